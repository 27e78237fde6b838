using System;

namespace SageUnity
{
    /// <summary>Carries frames between one <c>SageClient</c> and one bridge. Called on the game's thread only, and never blocks.</summary>
    public interface ISageTransport : IDisposable
    {
        /// <summary>Sends one frame. The array is the transport's to keep.</summary>
        void Send(byte[] frame);

        /// <summary>
        /// Copies the next frame into <paramref name="buffer"/> and returns its length. Returns 0 when there is none, and
        /// minus its length, leaving it queued, when the buffer is too small. Allocates nothing while idle.
        /// </summary>
        int Receive(byte[] buffer);
    }
}

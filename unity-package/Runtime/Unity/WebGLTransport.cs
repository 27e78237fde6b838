#if UNITY_WEBGL && !UNITY_EDITOR
namespace SageUnity
{
    /// <summary>Reaches a bridge in the player's own page.</summary>
    internal sealed class WebGLTransport : ISageTransport
    {
        private readonly int handle;

        internal WebGLTransport(SageOptions options)
        {
            handle = WebGLHooks.SageUnity_Open(options.BridgeUrl ?? "");
        }

        public void Send(byte[] frame) => WebGLHooks.SageUnity_Send(handle, frame, frame.Length);

        public int Receive(byte[] buffer) => WebGLHooks.SageUnity_Receive(handle, buffer, buffer.Length);

        public void Dispose() => WebGLHooks.SageUnity_Close(handle);
    }
}
#endif

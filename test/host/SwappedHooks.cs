using System.Text;
using UnityStandIns;

namespace SageUnity
{
    /// <summary>
    /// Takes the place of the package's extern declarations, which .NET WebAssembly cannot link without a native build.
    /// The jslib gets what IL2CPP would give it: addresses in the WebAssembly heap.
    /// </summary>
    internal static class WebGLHooks
    {
        internal static unsafe int SageUnity_Open(string bridgeUrl)
        {
            fixed (byte* text = Encoding.UTF8.GetBytes(bridgeUrl + "\0"))
            {
                return StandInPlayer.Jslib.Call(nameof(SageUnity_Open), (int)text);
            }
        }

        internal static void SageUnity_Send(int handle, byte[] frame, int length) => Call(nameof(SageUnity_Send), handle, frame, length);

        internal static int SageUnity_Receive(int handle, byte[] buffer, int capacity) => Call(nameof(SageUnity_Receive), handle, buffer, capacity);

        internal static void SageUnity_Close(int handle) => StandInPlayer.Jslib.Call(nameof(SageUnity_Close), handle);

        private static unsafe int Call(string function, int handle, byte[] bytes, int length)
        {
            fixed (byte* address = bytes)
            {
                return StandInPlayer.Jslib.Call(function, handle, (int)address, length);
            }
        }
    }
}

#if UNITY_WEBGL && !UNITY_EDITOR
using System.Runtime.InteropServices;

namespace SageUnity
{
    /// <summary>The functions of SageUnityHooks.jslib. IL2CPP passes a byte array as a pointer to its own storage.</summary>
    internal static class WebGLHooks
    {
        [DllImport("__Internal")]
        internal static extern int SageUnity_Open(string bridgeUrl);

        [DllImport("__Internal")]
        internal static extern void SageUnity_Send(int handle, byte[] frame, int length);

        [DllImport("__Internal")]
        internal static extern int SageUnity_Receive(int handle, byte[] buffer, int capacity);

        [DllImport("__Internal")]
        internal static extern void SageUnity_Close(int handle);
    }
}
#endif

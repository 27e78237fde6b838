using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageClient
    {
        private SageKeys keys;

        /// <summary>Keys, phrases, signatures and hashes. They need no chain.</summary>
        public SageKeys Keys => keys ??= new SageKeys(this);

        /// <summary>A bridge that has stopped took its keys with it, so none is started for this.</summary>
        internal void ReleaseKey(ulong handle)
        {
            if (channel != null && channel.ClosedWith == null)
            {
                Send(Methods.KeysDispose(handle), null, null, channel);
            }
        }
    }
}

namespace SageUnity
{
    public static partial class Sage
    {
        /// <inheritdoc cref="SageClient.Keys"/>
        public static SageKeys Keys => Client.Keys;
    }
}

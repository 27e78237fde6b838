namespace SageUnity
{
    public sealed partial class UnmovedAsset
    {
        /// <summary>Why it stayed, such as a full inventory or the season's filter.</summary>
        public SageError Error => SageError.From(Failure, null);
    }
}

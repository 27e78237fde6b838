namespace SageUnity
{
    public sealed partial class TournamentInfo
    {
        /// <summary>A copy of its schedule and rewards.</summary>
        public TournamentConfig Config => TournamentConfig.From(Settings);
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageTransition
    {
        private readonly SageTransition[] parts;

        private SageTransition(SageTransition[] parts) : this("Batch", parts.SelectMany(part => part?.Inputs ?? Array.Empty<AssetId>()).Distinct().ToArray())
        {
            this.parts = parts;
            Game = parts.FirstOrDefault(part => part?.Game != null)?.Game;
        }

        /// <summary>Several moves under one signature, in this order. If one fails, none happens. Each pays the season's fee.</summary>
        public static SageTransition Batch(params SageTransition[] moves) => new SageTransition((SageTransition[])moves?.Clone() ?? Array.Empty<SageTransition>());

        internal IReadOnlyList<Move> ToMoves(SageClient client, SageValue payment)
        {
            if (parts == null)
            {
                return new[] { ToMove(client, payment) };
            }

            if (parts.Length == 0 || arguments.Items.Count > 0 || extraByName != null || Extra != null)
            {
                throw new SageException(SageErrorCode.InvalidArgument, "A batch needs at least one move, and takes no arguments or Extra of its own.");
            }

            return parts.SelectMany(part => Wire.Required(part).ToMoves(client, payment)).ToArray();
        }
    }
}

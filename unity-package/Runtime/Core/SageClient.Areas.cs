using System;
using System.Collections.Generic;
using SageUnity.Protocol;
using SageUnity.Scale;

namespace SageUnity
{
    public sealed partial class SageClient
    {
        private SageWorld world;
        private SageMarket market;
        private SageSeasons seasons;
        private SageTournaments tournaments;
        private SageAffiliates affiliates;
        private SageNfts nfts;
        private SageOrganizer organizer;

        /// <summary>Live views of anyone's assets.</summary>
        public SageWorld World => world ??= new SageWorld(this);

        /// <summary>Selling and buying assets.</summary>
        public SageMarket Market => market ??= new SageMarket(this);

        /// <summary>Seasons, with their fees and schedules.</summary>
        public SageSeasons Seasons => seasons ??= new SageSeasons(this);

        /// <summary>Tournaments, with their rankings and rewards.</summary>
        public SageTournaments Tournaments => tournaments ??= new SageTournaments(this);

        /// <summary>Players who bring in others, and share their fees.</summary>
        public SageAffiliates Affiliates => affiliates ??= new SageAffiliates(this);

        /// <summary>Turning assets into NFTs and back.</summary>
        public SageNfts Nfts => nfts ??= new SageNfts(this);

        /// <summary>The calls of whoever runs the game.</summary>
        public SageOrganizer Organizer => organizer ??= new SageOrganizer(this);

        /// <summary>For an answer whose items come in frames of their own, so that no frame takes long to read.</summary>
        internal SageOperation<TWhole> Gather<TItem, TEnd, TWhole>(Request<TEnd, IReadOnlyList<TItem>> request, Func<IReadOnlyList<TItem>, TEnd, TWhole> finish)
        {
            var items = new List<TItem>();
            Action ReadItems(ScaleReader reader)
            {
                IReadOnlyList<TItem> more = request.ReadUpdate(reader);
                return () => items.AddRange(more);
            }

            return Send(request, ReadItems, null, null).Map(end => finish(items, end));
        }

        /// <summary>For a stream whose updates may take several frames. <paramref name="assemble"/> gives false until one is whole.</summary>
        internal SageSubscription Watch<TPart, TWhole>(Request<SageVoid, TPart> request, Action<TWhole> onUpdate, Func<TPart, (bool IsWhole, TWhole Update)> assemble)
        {
            var subscription = new SageSubscription();
            Action ReadPart(ScaleReader reader)
            {
                TPart part = request.ReadUpdate(reader);
                return () =>
                {
                    (bool isWhole, TWhole whole) = subscription.IsActive ? assemble(part) : default;
                    if (isWhole)
                    {
                        subscription.Deliver(onUpdate, whole);
                    }
                };
            }

            subscription.Follow(onUpdate == null ? SageOperation<SageVoid>.Failed(SageErrorCode.InvalidArgument, "The handler is null.") : Send(request, ReadPart, null, null));
            return subscription;
        }
    }

    public static partial class Sage
    {
        /// <inheritdoc cref="SageClient.World"/>
        public static SageWorld World => Client.World;

        /// <inheritdoc cref="SageClient.Market"/>
        public static SageMarket Market => Client.Market;

        /// <inheritdoc cref="SageClient.Seasons"/>
        public static SageSeasons Seasons => Client.Seasons;

        /// <inheritdoc cref="SageClient.Tournaments"/>
        public static SageTournaments Tournaments => Client.Tournaments;

        /// <inheritdoc cref="SageClient.Affiliates"/>
        public static SageAffiliates Affiliates => Client.Affiliates;

        /// <inheritdoc cref="SageClient.Nfts"/>
        public static SageNfts Nfts => Client.Nfts;

        /// <inheritdoc cref="SageClient.Organizer"/>
        public static SageOrganizer Organizer => Client.Organizer;
    }
}

using System.Numerics;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    public class AffiliateAndNftTests
    {
        [Fact]
        public void AnUplineSharesTheFeesThatHaveARule() => Run(async world =>
        {
            var (chain, alice, bob) = await world.GuildHall();
            TestPlayer charlie = await world.Player(chain, "//Charlie");
            SageAffiliates affiliates = charlie.Client.Affiliates;
            SageOrganizer organizer = alice.Client.Organizer;
            await Refused("AffiliatorNotFound", affiliates.Join(0));
            Assert.Equal((0u, 1u, 1u), (await alice.Client.Affiliates.Enable(), await bob.Client.Affiliates.Enable(), await bob.Client.Affiliates.Enable()));
            await Refused("CannotAffiliateSelf", bob.Client.Affiliates.Join(1));
            await bob.Client.Affiliates.Join(0);
            await affiliates.Join(1);
            await Refused("CannotAffiliateAlreadyAffiliatedAccount", affiliates.Join(0));
            Assert.Equal([bob.Address, alice.Address], (await affiliates.Status()).Upline);
            AffiliateStatus middle = await affiliates.Status(bob.Address);
            Assert.Equal((1u, 1u, false), (middle.AffiliateId, middle.AffiliateCount, middle.IsBlocked));
            Assert.Equal((bob.Address, null), (await affiliates.Find(1), await affiliates.Find(2)));

            AffiliateFee enlisting = AffiliateFee.Transition(Transitions.Enlist(10));
            await organizer.SetAffiliateRule(enlisting, [20, 5]);
            await organizer.SetAffiliateRule(AffiliateFee.Upgrade, [50]);
            await Refused("ExtrinsicAlreadyHasRule", organizer.SetAffiliateRule(enlisting, [1]));
            await Refused("BadOrigin", bob.Client.Organizer.SetAffiliateRule(AffiliateFee.Buy, [100]));
            Assert.Equal([20, 5], await alice.Client.Affiliates.RuleFor(AffiliateFee.Transition(SageTransition.Named("enlist").WithArguments(10))));
            Assert.Empty(await affiliates.RuleFor(AffiliateFee.Buy));
            await Fails(SageErrorCode.InvalidArgument, affiliates.RuleFor(null));

            BigInteger before = await BalanceOf(bob.Client, bob.Address);
            await Enlist(charlie, 10);
            await Enlist(charlie, 11);
            await charlie.Client.Inventory.Upgrade();
            Assert.Equal(before + 2_000_000 + 2_000_000, await BalanceOf(charlie.Client, bob.Address));

            await organizer.ClearAffiliateRule(enlisting);
            await organizer.RemoveAffiliation(charlie.Address);
            Assert.Empty(await alice.Client.Affiliates.RuleFor(enlisting));
            Assert.Empty((await alice.Client.Affiliates.Status(charlie.Address)).Upline);
        });

        [Fact]
        public void AnAssetBecomesAnNftAndComesBack() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageNfts nfts = bob.Client.Nfts, service = alice.Client.Nfts;
            AssetId id = await Enlist(bob);
            await Refused("NoServiceAccount", nfts.Prepare(id));
            await alice.Client.Organizer.SetNftService(alice.Address);
            await Refused("AssetUnprepared", service.SetUrl(id, "ipfs://early"));
            await nfts.Prepare(id);
            Assert.Equal((NftState.Preparing, true), ((await nfts.Status(id)).State, bob.Client.Inventory.Find(id).IsLocked));
            await Refused("AssetAlreadyPrepared", nfts.Prepare(id));
            await Refused("AssetLockedByOtherApplication", bob.Client.Inventory.Unlock(id));
            await Refused("CollectionIdNotSet", nfts.Store(id));
            await alice.Client.Organizer.SetNftCollection(4);
            await Refused("EmptyIpfsUrl", nfts.Store(id));
            await Refused("BadOrigin", nfts.SetUrl(id, "ipfs://forged"));

            await service.SetUrl(id, "ipfs://archer");
            NftInfo info = await service.Status(id);
            Assert.Equal((NftState.Prepared, "ipfs://archer", 4u, alice.Address), (info.State, info.Url, info.Collection, info.Service));
            await nfts.Store(id);
            Assert.Equal(NftState.Stored, (await nfts.Status(id)).State);
            await nfts.Recover(id);
            Assert.Equal((NftState.None, false), ((await nfts.Status(id)).State, bob.Client.Inventory.Find(id).IsLocked));

            await nfts.Prepare(id);
            await nfts.Unprepare(id);
            Assert.Equal((NftState.None, true), ((await nfts.Status(id)).State, bob.Client.Inventory.Find(id).IsLocked));
            await Refused("NftOutsideOfChain", nfts.Recover(id));
        });

        [Fact]
        public void EachAreaSaysWhetherTheChainHasIt() => Run(async world =>
        {
            string address = await AddressOf("//NoSage");
            TestPlayer player = await world.Player(await world.RealRuntime(address), "//NoSage");
            SageClient client = player.Client;
            SageArea[] areas = [client.Inventory, client.Market, client.Seasons, client.Tournaments, client.Affiliates, client.Nfts, client.Organizer];
            Assert.DoesNotContain(areas, area => area.IsSupported);
            await Fails(SageErrorCode.NotSupported, client.Inventory.Read(1));
            await Fails(SageErrorCode.NotSupported, client.Inventory.Transfer(1, address));
            await Fails(SageErrorCode.NotSupported, client.Market.Browse());
            await Fails(SageErrorCode.NotSupported, client.Market.Buy(1, 1));
            await Fails(SageErrorCode.NotSupported, client.Market.Watch(_ => { }).Ready);
            await Fails(SageErrorCode.NotSupported, client.Seasons.Current());
            await Fails(SageErrorCode.NotSupported, client.Tournaments.ClaimReward(1, 0));
            await Fails(SageErrorCode.NotSupported, client.Affiliates.Find(0));
            await Fails(SageErrorCode.NotSupported, client.Nfts.Prepare(1));
            await Fails(SageErrorCode.NotSupported, client.Organizer.SetOpen(true, true));
            Assert.Empty(await player.Wallet.Prompts());

            await client.Connect(await world.Devnet(GuildGame));
            Assert.DoesNotContain(areas, area => !area.IsSupported);
            await client.Disconnect();
            Assert.False(client.Market.IsSupported);
            await Fails(SageErrorCode.NotConnected, client.Market.Browse());
        });
    }
}

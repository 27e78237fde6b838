using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Guild;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.SageSuite
{
    public class InventoryTests
    {
        [Fact]
        public void ATransferMovesAnAssetBetweenTwoLiveInventories() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            AssetId id = await Enlist(alice, 42);
            var heard = new List<string>();
            alice.Client.Inventory.AssetRemoved += asset => heard.Add($"gone {asset.Id}");
            bob.Client.Inventory.AssetAdded += asset => heard.Add($"came {asset.Id}");

            await alice.Client.Inventory.Transfer(id, bob.Address);
            Assert.Empty(alice.Client.Inventory);
            await Until(() => heard.Count == 2);
            Assert.Equal([$"came {id}", $"gone {id}"], heard.Order());
            Assert.Equal(42, bob.Client.Inventory.Find<Archer>(id).Skill);

            await Refused("FeatureLocked", bob.Client.Inventory.Transfer(id, alice.Address));
            await Refused("CannotTransferToSelf", bob.Client.Inventory.Transfer(id, bob.Address));
            await Refused("AssetNotOwned", alice.Client.Inventory.Transfer(id, bob.Address));
            int prompts = (await bob.Wallet.Prompts()).Length;
            Assert.Contains("checksum", (await Fails(SageErrorCode.InvalidAddress, bob.Client.Inventory.Transfer(id, alice.Address[..^1] + "Z"))).Message);
            await Fails(SageErrorCode.InvalidArgument, bob.Client.Inventory.Transfer(id, null));
            Assert.Equal(prompts, (await bob.Wallet.Prompts()).Length);
        });

        [Fact]
        public void ReadsAnyAssetAndAnyAccountsAssetsWithNoWallet() => Run(async world =>
        {
            var (chain, alice, bob) = await world.GuildHall();
            await chain.Rpc("dev_mint", new { count = 450, owner = alice.Address, kind = "Arrow" });
            AssetId archer = await Enlist(bob, 7);
            await alice.Client.Inventory.Lock(300);
            SageClient visitor = (await world.Browser()).Tab();
            await visitor.Connect(chain);

            AssetRecord read = await visitor.Inventory.Read(archer);
            Assert.Equal((bob.Address, 7), (read.Owner, read.As<Archer>().Skill));
            Assert.Equal([archer, 2], (await visitor.Inventory.Read([archer, 9999, 2])).Select(each => each.Id));
            IReadOnlyList<AssetRecord> owned = await visitor.Inventory.OwnedBy(alice.Address);
            Assert.Equal(Enumerable.Range(1, 450), owned.Select(each => (int)each.Id.Value));
            Assert.Equal([0u, 1u, 2u], owned.Select(each => each.Season.Value).Distinct());
            Assert.Equal(300, owned.Single(each => each.IsLocked).Id.Value);
            Assert.Equal(owned.Select(each => each.Id), alice.Client.Inventory.Select(each => each.Id));

            await Fails(SageErrorCode.AssetNotFound, visitor.Inventory.Read(9999));
            await Fails(SageErrorCode.InvalidAddress, visitor.Inventory.OwnedBy("nobody"));
            await Fails(SageErrorCode.InvalidArgument, visitor.Inventory.Read((AssetId[])null));
            await Fails(SageErrorCode.WalletNotConnected, visitor.Inventory.Status());
        });

        [Fact]
        public void ALockedAssetStaysInTheInventoryAndFreesItsSlot() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageInventory inventory = alice.Client.Inventory;
            AssetId id = await Enlist(alice);
            var locks = new List<bool>();
            inventory.AssetChanged += asset => locks.Add(asset.IsLocked);

            await inventory.Lock(id);
            Assert.Equal((alice.Address, 0), (inventory.Find(id).Owner, (await inventory.Status()).Count));
            await Refused("AssetLocked", alice.Client.Transition(Transitions.Coach(id)));
            await Refused("AssetLocked", inventory.Transfer(id, bob.Address));
            await Refused("AssetNotOwned", bob.Client.Inventory.Unlock(id));
            await inventory.Unlock(id);
            Assert.Equal([true, false], locks);
            Assert.Equal(24, (await inventory.Status()).FreeSlots);

            await alice.Client.Market.List(id, 5);
            await Refused("CannotLockAssetInTrade", inventory.Lock(id));
        });

        [Fact]
        public void CapacityGrowsTierByTier() => Run(async world =>
        {
            var (chain, alice, bob) = await world.GuildHall();
            await chain.Rpc("dev_mint", new { count = 25, owner = bob.Address });
            await Refused("MaxOwnershipReached", bob.Client.Transition(Transitions.Fletch()));
            await alice.Client.Inventory.Upgrade(beneficiary: bob.Address);
            await bob.Client.Transition(Transitions.Fletch());
            Assert.Equal(25, (await alice.Client.Inventory.Status()).Capacity);

            var tiers = new List<int>();
            for (InventoryStatus status; (status = await bob.Client.Inventory.Status()).NextCapacity != null; await bob.Client.Inventory.Upgrade(0))
            {
                tiers.Add(status.NextCapacity.Value);
            }

            Assert.Equal([75, 100, 150, 200], tiers);
            Assert.Equal(174, (await alice.Client.Inventory.Status(0, bob.Address)).FreeSlots);
            await Refused("MaxStorageTierReached", bob.Client.Inventory.Upgrade());
            await Refused("InvalidSeason", bob.Client.Inventory.Upgrade(7));
        });

        [Fact]
        public void AFeatureIsBoughtGivenOrEarned() => Run(async world =>
        {
            var (chain, alice, bob) = await world.GuildHall();
            SageInventory inventory = bob.Client.Inventory;
            await Refused("FeatureUnavailableInSeason", inventory.ClaimFeature(SageFeature.Trade));
            await alice.Client.Organizer.SetUnlockRule(0, SageFeature.Trade, new UnlockRule { Minted = 1, Forged = 1 });
            SeasonInfo season = await bob.Client.Seasons.Current();
            Assert.Null(season.RuleFor(SageFeature.Transfer));
            UnlockRule rule = season.RuleFor(SageFeature.Trade);

            AssetId id = await Enlist(bob);
            Assert.False(rule.IsMetBy(await inventory.Status()));
            await Refused("UnlockCriteriaNotFulfilled", inventory.ClaimFeature(SageFeature.Trade));
            await bob.Client.Transition(Transitions.Coach(id));
            Assert.True(rule.IsMetBy(await inventory.Status()));
            await inventory.ClaimFeature(SageFeature.Trade);
            InventoryStatus status = await inventory.Status();
            Assert.Equal((true, false), (status.CanTrade, status.CanTransfer));

            await inventory.UnlockFeature(SageFeature.Transfer);
            Assert.True((await inventory.Status()).CanTransfer);
            string charlie = await AddressOf("//Charlie");
            await inventory.UnlockFeature(SageFeature.Trade, 0, charlie);
            Assert.True((await inventory.Status(address: charlie)).CanTrade);
            await Refused("InvalidSeason", inventory.UnlockFeature(SageFeature.Trade, 9));
        });

        [Fact]
        public void FiltersAndSwitchesLimitTradeAndTransferApart() => Run(async world =>
        {
            var (_, alice, bob) = await world.GuildHall();
            SageClient client = alice.Client;
            AssetId novice = await Enlist(alice, 49), veteran = await Enlist(alice, 50);
            await client.Organizer.SetFilter(0, SageFeature.Trade, Filters.Veterans);
            SeasonInfo season = await client.Seasons.Current();
            Assert.Equal(("Veterans", true), (season.TradeFilter.Name, season.TransferFilter.IsNone));
            await Refused("AssetCannotBeTraded", client.Market.List(novice, 1));
            await client.Market.List(veteran, 1);
            await client.Organizer.SetFilter(0, SageFeature.Transfer, "veterans");
            await Refused("AssetCannotBeTransferred", client.Inventory.Transfer(novice, bob.Address));
            await Fails(SageErrorCode.InvalidArgument, client.Organizer.SetFilter(0, SageFeature.Trade, "novices"));

            await Refused("BadOrigin", bob.Client.Organizer.SetOpen(false, false));
            await client.Organizer.SetOpen(trade: false, transfer: true);
            OrganizerSettings settings = await bob.Client.Organizer.Settings();
            Assert.Equal((alice.Address, false, true), (settings.Organizer, settings.IsTradeOpen, settings.IsTransferOpen));
            await Refused("TradeClosed", bob.Client.Market.Buy(veteran, 1));

            await Refused("RequireSudo", bob.Client.Organizer.SetOrganizer(bob.Address));
            await client.Organizer.SetOrganizer(bob.Address);
            await bob.Client.Organizer.SetOpen(trade: true, transfer: false);
            await Refused("TransferClosed", client.Inventory.Transfer(novice, bob.Address));
        });

        [Fact]
        public void ABlocksTrafficFollowsWhatChangedAndNotTheInventorysSize() => Run(async world =>
        {
            async Task<(long Load, long Idle, long Change)> Measure(int assets)
            {
                TestChain chain = await world.Devnet(GuildGame);
                TestPlayer alice = await world.Player(chain);
                string bobAddress = await AddressOf("//Bob");
                await chain.Rpc("dev_mint", new { count = assets, owner = bobAddress, kind = "Archer" });
                await chain.Rpc("dev_mint", new { count = 1, owner = alice.Address, kind = "Arrow" });
                TestProxy metered = await TestProxy.Before(chain);
                TestPlayer bob = await world.Player(metered, "//Bob");
                long counted = 0;
                async Task<long> BytesUntil(Func<bool> isDone)
                {
                    await Until(isDone);

                    // The node answers in order, so after this nothing earlier is on its way.
                    await bob.Client.Chain.Storage("System", "Number");
                    long before = counted;
                    counted = await metered.Bytes();
                    return counted - before;
                }

                long load = await BytesUntil(() => bob.Client.Inventory.Count == assets);
                uint next = (await alice.Client.Devnet.AdvanceBlocks()).Number;
                long idle = await BytesUntil(() => bob.Client.Inventory.BlockNumber == next);
                await alice.Client.Transition(Transitions.Coach((AssetId)1));
                await Until(() => bob.Client.Inventory.Find<Archer>(1).Skill == 1);
                await bob.Client.Inventory.Lock(2);
                await bob.Client.Transition(Transitions.Coach((AssetId)3));
                await alice.Client.Inventory.Transfer((ulong)assets + 1, bobAddress);
                return (load, idle, await BytesUntil(() => bob.Client.Inventory.Count == assets + 1));
            }

            var small = await Measure(10);
            var large = await Measure(1000);
            Assert.True(large.Load > small.Load + 500_000, $"{small} {large}");
            Assert.True(large.Idle < small.Idle * 1.2 && large.Change < small.Change * 1.3, $"{small} {large}");
        });
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using System.Threading.Tasks;
using SageUnity;
using UnityEngine;

namespace Fair
{
    /// <summary>
    /// The market, transfers, seasons and a tournament, on a devnet in the browser. Add it to any object and press Play.
    /// You play both Alice and Bob. This file talks to the chain, and ArchersFair.Screen.cs draws.
    /// </summary>
    [AddComponentMenu("SAGE/Samples/Archers' Fair")]
    public sealed partial class ArchersFair : MonoBehaviour
    {
        private static readonly string[] Names = { "Alice", "Bob" };

        private readonly Dictionary<string, SageKey> keys = new Dictionary<string, SageKey>();
        private readonly List<SageSubscription> watches = new List<SageSubscription>();
        private SageSubscription balanceWatch;
        private IReadOnlyList<Archer> archers = Array.Empty<Archer>();
        private IReadOnlyList<MarketListing> listings = Array.Empty<MarketListing>();
        private SeasonInfo season;
        private TournamentInfo tournament;
        private BigInteger balance;
        private uint summerStart;
        private string playing;
        private string news = "Opening the fair...";
        private bool hasFailed;
        private bool isBusy;

        private string Rival => Names.First(name => name != playing);

        private void Start()
        {
            Application.runInBackground = true;
            Sage.Inventory.Changed += ReadInventory;
            Run(Open);
        }

        private void OnDestroy()
        {
            Sage.Inventory.Changed -= ReadInventory;
            balanceWatch?.Dispose();
            watches.ForEach(watch => watch.Dispose());
        }

        private void ReadInventory() => archers = Sage.Inventory.All<Archer>();

        private async Task<string> Open()
        {
            await Sage.Connect(Game.Devnet);
            foreach (var name in Names)
            {
                // Everyone knows these development keys. Real players connect a wallet or a guest account.
                keys[name] = await Sage.Keys.FromUri("//" + name);
            }

            await PlayAs("Alice");
            summerStart = await FairSetup.Organize();
            watches.Add(Sage.Market.Watch(market => listings = market.OrderBy(listing => listing.Price).ThenBy(listing => listing.Id).ToList()));
            watches.Add(Sage.Seasons.Watch(current => season = current));
            watches.Add(Sage.Tournaments.Watch(current => tournament = current, FairSetup.Spring));

            await Recruit();
            await Recruit();
            await Sell(archers[0]);
            await PlayAs("Bob");
            return "Welcome, Bob. Recruit an archer, or buy the one that Alice is selling.";
        }

        private async Task<string> PlayAs(string name)
        {
            var account = await Sage.Wallet.Connect(keys[name]);
            playing = name;
            balanceWatch?.Dispose();
            balanceWatch = Sage.Chain.WatchStorage("System", "Account", info => balance = info["data"]["free"].AsInteger(), account.Address);
            await Sage.Inventory.Load();
            return $"You are {name} now.";
        }

        private static async Task<string> Recruit()
        {
            var result = await Sage.Transition(Transitions.Recruit());
            return $"Archer #{result.Minted<Archer>().Id} signed up for {Money(result.Fee)}.";
        }

        private static async Task<string> Train(Archer archer)
        {
            var trained = (await Sage.Transition(Transitions.Train(archer))).Mutated<Archer>();
            return $"Archer #{archer.Id} now has skill {trained.Skill}.";
        }

        private static async Task<string> Sell(Archer archer)
        {
            await Unlock(SageFeature.Trade, archer);
            var price = FairSetup.Tokens(archer.Skill);
            await Sage.Market.List(archer, price);
            return $"Archer #{archer.Id} is for sale at {Money(price)}.";
        }

        private static async Task<string> Unlist(Archer archer)
        {
            await Sage.Market.Unlist(archer);
            return $"Archer #{archer.Id} is off the market.";
        }

        private static async Task<string> Buy(MarketListing listing)
        {
            var cost = await Sage.Market.EstimateBuy(listing.Id);
            var purchase = await Sage.Market.Buy(listing);
            return $"Bought archer #{listing.Id} for {Money(purchase.Price)}, and {Money(cost.Total - cost.Price)} in fees.";
        }

        private async Task<string> Give(Archer archer)
        {
            await Unlock(SageFeature.Transfer, archer);
            await Sage.Inventory.Transfer(archer, keys[Rival].Address);
            return $"Gave archer #{archer.Id} to {Rival}.";
        }

        /// <summary>Selling and giving are unlocked once for each season, and it is the asset's season that counts.</summary>
        private static async Task Unlock(SageFeature feature, Archer archer)
        {
            var status = await Sage.Inventory.Status(Sage.Inventory.Find(archer).Season);
            if (!(feature == SageFeature.Trade ? status.CanTrade : status.CanTransfer))
            {
                await Sage.Inventory.UnlockFeature(feature, status.Season);
            }
        }

        private static async Task<string> Claim(TournamentPrize prize)
        {
            await Sage.Tournaments.ClaimReward(prize.Id, FairSetup.Spring);
            return $"Claimed {Money(prize.Reward)} for archer #{prize.Id}.";
        }

        private static async Task<string> SkipTo(uint block)
        {
            var header = await Sage.Devnet.AdvanceBlocks((int)(block - Sage.Inventory.BlockNumber));
            return $"Skipped to block {header.Number}.";
        }

        private async void Run(Func<Task<string>> action)
        {
            isBusy = true;
            try
            {
                (news, hasFailed) = (await action(), false);
            }
            catch (SageException failure)
            {
                (news, hasFailed) = (failure.Error.ToString(), true);
            }
            finally
            {
                isBusy = false;
            }
        }

        private static string Money(BigInteger amount) => Sage.Chain.Info?.FormatAmount(amount, fractionDigits: 2) ?? "";

        private string NameOf(string address) => keys.FirstOrDefault(key => key.Value.Address == address).Key ?? "Nobody";
    }
}

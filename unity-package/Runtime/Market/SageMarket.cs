using System;
using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Selling and buying assets. Prices are in the native token's smallest unit.</summary>
    public sealed class SageMarket : SageArea
    {
        internal SageMarket(SageClient client) : base(client, "sage") { }

        /// <summary>Puts an asset up for sale, or changes its price. The player must have unlocked <see cref="SageFeature.Trade"/> in the asset's season.</summary>
        public SageOperation<TransactionReceipt> List(AssetId id, BigInteger price, TransactionOptions options = null) => Submit(options, "set_asset_price", id, price);

        /// <summary>Takes an asset off the market.</summary>
        public SageOperation<TransactionReceipt> Unlist(AssetId id, TransactionOptions options = null) => Submit(options, "remove_asset_price", id);

        /// <summary>An asset's listing, or null if it is not for sale.</summary>
        public SageOperation<MarketListing> Find(AssetId id) => Client.Start(Methods.MarketFind(id));

        /// <summary>The first page of listings, in the chain's own order, which is neither by id nor by price.</summary>
        /// <param name="query">Which listings. By default, all.</param>
        /// <param name="pageSize">How many a page holds. It may be as large as <see cref="int.MaxValue"/>.</param>
        public SageOperation<MarketPage> Browse(MarketQuery query = null, int pageSize = 100) => pageSize > 0
            ? PageAfter(MarketQuery.SearchOf(query), pageSize, null)
            : SageOperation<MarketPage>.Failed(SageErrorCode.InvalidArgument, "A page holds at least one listing, not " + pageSize + ".");

        /// <summary>Reports the listings that match now, and again after each block that changes them.</summary>
        public SageSubscription Watch(Action<MarketView> onChange, MarketQuery query = null)
        {
            var view = new MarketView();
            return Client.Watch(Methods.MarketWatch(MarketQuery.SearchOf(query)), onChange, delta => (view.Apply(delta), view));
        }

        /// <summary>Buys a listing, unless its price has risen. See <see cref="Buy(AssetId, BigInteger, TransactionOptions)"/>.</summary>
        public SageOperation<MarketPurchase> Buy(MarketListing listing, TransactionOptions options = null) => listing != null
            ? Buy(listing.Id, listing.Price, options)
            : SageOperation<MarketPurchase>.Failed(SageErrorCode.InvalidArgument, "The listing is null.");

        /// <summary>
        /// Buys an asset, or fails with <see cref="SageErrorCode.PriceRaised"/> or <see cref="SageErrorCode.NotForSale"/>.
        /// The price is checked before the wallet's prompt and again before sending. The chain itself has no limit,
        /// so a rise between that check and the purchase's block is paid: <see cref="MarketPurchase.Price"/> tells.
        /// </summary>
        /// <param name="id">The asset.</param>
        /// <param name="maxPrice">The price that the player saw.</param>
        /// <param name="options">How to pay the season's fee, and send.</param>
        public SageOperation<MarketPurchase> Buy(AssetId id, BigInteger maxPrice, TransactionOptions options = null) =>
            Client.Start(() => Methods.MarketBuy(BuyCall(id, options), id, maxPrice, Client.SendOptionsOf(options))).Map(receipt =>
            {
                SageValue sale = receipt.Events.First(each => each.Name == "AssetTraded").Fields;
                return new MarketPurchase(receipt, Client.Inventory.Find(id), sale["from"].AsText(), sale["price"].AsInteger());
            });

        /// <summary>What buying an asset would cost now: its price and both fees.</summary>
        public SageOperation<CostEstimate> EstimateBuy(AssetId id, TransactionOptions options = null) => Client.Estimate(BuyCall(id, options), options);

        private SageCall BuyCall(AssetId id, TransactionOptions options) => Call("buy_asset", id, options?.Payment);

        private SageOperation<MarketPage> PageAfter(MarketSearch search, int size, string cursor) => Client.Gather(
            Methods.MarketBrowse(search, size, cursor),
            (IReadOnlyList<MarketListing> listings, MarketPageEnd end) =>
                new MarketPage(listings, end.BlockNumber, end.Cursor == null ? null : () => PageAfter(search, size, end.Cursor)));
    }
}

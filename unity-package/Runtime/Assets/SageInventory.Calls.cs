using System.Collections.Generic;
using System.Linq;
using System.Numerics;
using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageInventory
    {
        /// <summary>Reads any asset from the chain, whoever owns it. Fails with <see cref="SageErrorCode.AssetNotFound"/> if there is none.</summary>
        public SageOperation<AssetRecord> Read(AssetId id) => Read(new[] { id }).Map(
            found => found.Count > 0 ? found[0] : throw new SageException(SageErrorCode.AssetNotFound, "There is no asset " + id + "."));

        /// <summary>Reads the assets that exist among these ids, in their order and all at one block.</summary>
        public SageOperation<IReadOnlyList<AssetRecord>> Read(IEnumerable<AssetId> ids) => Client.Gather(Methods.AssetsRead(ids?.ToArray()), (found, _) => found);

        /// <summary>Reads any account's assets in every season, locked ones included, in the order of their ids.</summary>
        public SageOperation<IReadOnlyList<AssetRecord>> OwnedBy(string address) => Client.Gather(Methods.AssetsOwnedBy(address), (found, _) => found);

        /// <summary>What an asset holds of one token. Zero on a chain whose assets hold no funds.</summary>
        /// <param name="id">The asset.</param>
        /// <param name="payment">See <see cref="SagePayment"/>. By default, the native token.</param>
        public SageOperation<BigInteger> Funds(AssetId id, SageValue payment = null) => Client.Start(Methods.AssetsFunds(id, payment));

        /// <summary>A player's capacity, unlocked features and counts.</summary>
        /// <param name="season">By default, the current one.</param>
        /// <param name="address">By default, the playing account.</param>
        public SageOperation<InventoryStatus> Status(uint? season = null, string address = null) => Client.Start(Methods.PlayerStatus(address, season));

        /// <summary>Pays for the next tier of capacity.</summary>
        /// <param name="season">By default, the current one.</param>
        /// <param name="beneficiary">Who gets the room. By default, the playing account.</param>
        /// <param name="options">How to pay and send.</param>
        public SageOperation<TransactionReceipt> Upgrade(uint? season = null, string beneficiary = null, TransactionOptions options = null) =>
            Client.Chain.Submit(UpgradeCall(season, beneficiary, options), options);

        /// <summary>What <see cref="Upgrade"/> would cost.</summary>
        public SageOperation<CostEstimate> EstimateUpgrade(uint? season = null, string beneficiary = null, TransactionOptions options = null) =>
            Client.Estimate(UpgradeCall(season, beneficiary, options), options);

        /// <summary>Gives an asset away, with its funds. The player must have unlocked <see cref="SageFeature.Transfer"/> in the asset's season.</summary>
        public SageOperation<TransactionReceipt> Transfer(AssetId id, string to, TransactionOptions options = null) =>
            Client.Chain.Submit(TransferCall(id, to, options), options);

        /// <summary>What <see cref="Transfer"/> would cost.</summary>
        public SageOperation<CostEstimate> EstimateTransfer(AssetId id, string to, TransactionOptions options = null) =>
            Client.Estimate(TransferCall(id, to, options), options);

        /// <summary>Keeps an asset out of transitions, sales and transfers, and frees its slot.</summary>
        public SageOperation<TransactionReceipt> Lock(AssetId id, TransactionOptions options = null) => Submit(options, "lock_asset", id);

        /// <summary>Undoes <see cref="Lock"/>. It needs a free slot in the asset's season.</summary>
        public SageOperation<TransactionReceipt> Unlock(AssetId id, TransactionOptions options = null) => Submit(options, "unlock_asset", id);

        /// <summary>Pays the season's fee to unlock a feature. The chain may charge again for one that is unlocked: see <see cref="Status"/>.</summary>
        /// <param name="feature">The feature.</param>
        /// <param name="season">The season of the assets that it is for. By default, the current one.</param>
        /// <param name="beneficiary">Who gets it. By default, the playing account.</param>
        /// <param name="options">How to pay and send.</param>
        public SageOperation<TransactionReceipt> UnlockFeature(SageFeature feature, uint? season = null, string beneficiary = null, TransactionOptions options = null) =>
            InSeason(season, id => Client.Chain.Submit(FeatureCall(feature, id, beneficiary, options), options));

        /// <summary>What <see cref="UnlockFeature"/> would cost.</summary>
        public SageOperation<CostEstimate> EstimateUnlockFeature(SageFeature feature, uint? season = null, string beneficiary = null, TransactionOptions options = null) =>
            InSeason(season, id => Client.Estimate(FeatureCall(feature, id, beneficiary, options), options));

        /// <summary>Unlocks a feature with no season's fee, for a player who meets the season's <see cref="UnlockRule"/>.</summary>
        public SageOperation<TransactionReceipt> ClaimFeature(SageFeature feature, uint? season = null, TransactionOptions options = null) =>
            InSeason(season, id => Submit(options, "unlock_feature", "OneselfFree", feature.ToValue(), id, SageValue.None));

        private SageCall UpgradeCall(uint? season, string beneficiary, TransactionOptions options) =>
            Call("upgrade_asset_inventory", beneficiary, SageValue.FromOptional(season), options?.Payment);

        private SageCall TransferCall(AssetId id, string to, TransactionOptions options) => Call("transfer_asset", to, id, options?.Payment);

        private SageCall FeatureCall(SageFeature feature, uint season, string beneficiary, TransactionOptions options) => Call(
            "unlock_feature", SageValue.Variant(beneficiary == null ? "OneselfPaying" : "OtherPaying", beneficiary), feature.ToValue(), season, options?.Payment);
    }
}

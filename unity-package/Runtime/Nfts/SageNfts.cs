using System.Text;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>Turning assets into NFTs and back: the player prepares one, the game's service uploads it, and the player stores it.</summary>
    public sealed class SageNfts : SageArea
    {
        internal SageNfts(SageClient client) : base(client, "nfts") { }

        /// <summary>How far an asset has come.</summary>
        public SageOperation<NftInfo> Status(AssetId id) => Client.Start(Methods.NftsRead(id));

        /// <summary>Locks an asset, and pays the service to upload it.</summary>
        public SageOperation<TransactionReceipt> Prepare(AssetId id, TransactionOptions options = null) => Submit(options, "prepare_asset", id);

        /// <summary>Withdraws the request. The chain leaves the asset locked, and has no call that then unlocks it.</summary>
        public SageOperation<TransactionReceipt> Unprepare(AssetId id, TransactionOptions options = null) => Submit(options, "unprepare_asset", id);

        /// <summary>For the service's account: records where a prepared asset was uploaded.</summary>
        public SageOperation<TransactionReceipt> SetUrl(AssetId id, string url, TransactionOptions options = null) =>
            Submit(options, "prepare_ipfs", id, url == null ? null : Encoding.UTF8.GetBytes(url));

        /// <summary>Mints the NFT of an asset that the service has uploaded. The asset stays locked.</summary>
        public SageOperation<TransactionReceipt> Store(AssetId id, TransactionOptions options = null) => Submit(options, "store_prepared_as_nft", id);

        /// <summary>Burns the NFT, and unlocks the asset.</summary>
        public SageOperation<TransactionReceipt> Recover(AssetId id, TransactionOptions options = null) => Submit(options, "recover_asset_from_nft", id);
    }
}

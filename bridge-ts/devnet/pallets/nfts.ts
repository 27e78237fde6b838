// NFT transfer. The devnet has no pallet that holds NFTs, so an asset's entry in `NftStatuses` stands for its NFT.
import { utf8 } from "../../schema/bytes.ts";
import type { VariantValue } from "../../schema/value.ts";
import type { AssetId } from "../rules-module.ts";
import { type Account, type Calls, type Execution, ensureRoot, signer } from "../runtime/execution.ts";
import { refuse } from "../runtime/failure.ts";
import { transferNative } from "./balances.ts";
import { ensureOrganizer } from "./sage/accounts.ts";
import { ensureOwner, lockAsset, unlockAsset } from "./sage/inventory.ts";
import { isOpen } from "./sage/market.ts";

const NFT_LOCK = utf8("sage/nft");
const PREPARATION_FEE = 1_000_000_000n;

type OneAsset = { asset_id: AssetId };

export const nftCalls: Calls = {
  set_collection_id(block, origin, { collection_id }: { collection_id: number }) {
    ensureOrganizer(block, origin);
    block.nfts.set("CollectionId", [], collection_id);
    block.nfts.emit("CollectionIdSet", collection_id);
  },
  set_service_account({ nfts }, origin, { service_account }: { service_account: Account }) {
    ensureRoot(origin);
    nfts.set("ServiceAccount", [], service_account);
    nfts.emit("ServiceAccountSet", service_account);
  },
  prepare_asset(block, origin, { asset_id: id }: OneAsset) {
    const { nfts } = block;
    const owner = signer(origin);
    nfts.ensure(!nfts.has("Preparation", id), "AssetAlreadyPrepared");
    ensureOpen(block);
    lockAsset(block, NFT_LOCK, owner, id);
    transferNative(block, owner, serviceOf(block), PREPARATION_FEE, true);
    nfts.set("Preparation", [id], new Uint8Array());
    nfts.emit("PreparedAvatar", id);
  },
  unprepare_asset(block, origin, { asset_id: id }: OneAsset) {
    ensureOwner(block, signer(origin), id);
    ensureOpen(block);
    preparedUrl(block, id);
    block.nfts.remove("Preparation", id);
    block.nfts.emit("UnpreparedAvatar", id);
  },
  prepare_ipfs(block, origin, { asset_id: id, url }: OneAsset & { url: Uint8Array }) {
    if (signer(origin) !== serviceOf(block)) refuse("BadOrigin");
    ensureOpen(block);
    preparedUrl(block, id);
    block.nfts.ensure(url.length > 0, "EmptyIpfsUrl");
    block.nfts.set("Preparation", [id], url);
    block.nfts.emit("PreparedIpfsUrl", url);
  },
  store_prepared_as_nft(block, origin, { asset_id: id }: OneAsset) {
    const { nfts } = block;
    ensureOwner(block, signer(origin), id);
    const collection = collectionOf(block);
    nfts.ensure(preparedUrl(block, id).length > 0, "EmptyIpfsUrl");
    nfts.remove("Preparation", id);
    nfts.set("NftStatuses", [collection, id], "Stored");
    nfts.emit("ItemStored", collection, id, origin);
  },
  recover_asset_from_nft(block, origin, { asset_id: id }: OneAsset) {
    const { nfts } = block;
    unlockAsset(block, NFT_LOCK, signer(origin), id);
    const collection = collectionOf(block);
    const status = nfts.get<VariantValue | undefined>("NftStatuses", collection, id);
    nfts.ensure(status?.$variant === "Stored", "NftOutsideOfChain");
    nfts.remove("NftStatuses", collection, id);
    nfts.emit("ItemRestored", collection, id, origin);
  },
};

function ensureOpen(block: Execution): void {
  block.nfts.ensure(isOpen(block, "transfer"), "NftTransferClosed");
}

function serviceOf({ nfts }: Execution): Account {
  return nfts.get<Account | undefined>("ServiceAccount") ?? nfts.fail("NoServiceAccount");
}

function collectionOf({ nfts }: Execution): number {
  return nfts.get<number | undefined>("CollectionId") ?? nfts.fail("CollectionIdNotSet");
}

function preparedUrl({ nfts }: Execution, id: AssetId): Uint8Array {
  return nfts.get<Uint8Array | undefined>("Preparation", id) ?? nfts.fail("AssetUnprepared");
}

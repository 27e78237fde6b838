import { Keyring } from "@polkadot/keyring";
import { witness } from "./witness.ts";

// Each is higher than the last, to replace one that a reorganisation has left waiting with the same nonce.
let tip = 1000;

/** Alice sends a new price, with a tip that puts it ahead of any purchase in the pool. */
export async function sellerReprices(url: string, id: number, price: number) {
  const api = await witness(url);
  const alice = new Keyring({ type: "sr25519" }).addFromUri("//Alice");
  await api.tx.sage.setAssetPrice(id, price).signAndSend(alice, { nonce: -1, era: 0, tip: tip++ });
}

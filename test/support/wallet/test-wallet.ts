// An injected wallet that signs with the polkadot-js extension's own code, and misbehaves to order.
// It runs in Node and, bundled, in a page.
import RequestBytesSign from "@polkadot/extension-base/background/RequestBytesSign";
import RequestExtrinsicSign from "@polkadot/extension-base/background/RequestExtrinsicSign";
import { Keyring } from "@polkadot/keyring";
import { TypeRegistry } from "@polkadot/types";
import { compactAddLength, hexToU8a, u8aConcat, u8aToHex } from "@polkadot/util";
import { cryptoWaitReady } from "@polkadot/util-crypto";

export interface TestAccount {
  uri: string;
  type?: "sr25519" | "ed25519" | "ecdsa" | "ethereum";
  genesisHash?: string;
}

/**
 * What the player, or the wallet, does with one prompt. `hold` waits for `release`. `retip` returns a whole signed
 * transaction with another tip, and `swapCall` one with another call. `{ answer }` and `{ error }` are given as they are.
 */
export type Reaction =
  "approve" | "refuse" | "ignore" | "hold" | "retip" | "swapCall" | { answer: unknown } | { error: string };

export interface TestWalletOptions {
  id?: string;
  accounts?: (string | TestAccount)[];
  /** Milliseconds before it appears. */
  injectAfter?: number;
  /** For the next prompts of any kind, in order. After them it approves. */
  reactions?: Reaction[];
  /** The extension's own is 3000. */
  rateLimit?: number;
  /** Refuses to sign a transaction until it has been given the chain's metadata. */
  needsMetadata?: boolean;
}

export interface Prompt {
  kind: "enable" | "signPayload" | "signRaw" | "metadata";
  // biome-ignore lint/suspicious/noExplicitAny: whatever the page sent
  payload: any;
}

export interface TestWallet {
  prompts: Prompt[];
  react(...reactions: Reaction[]): void;
  /** Forgets the reactions that no prompt has met. */
  clearReactions(): void;
  /** Answers the oldest held prompt. */
  release(reaction?: Reaction): void;
  setAccounts(accounts: (string | TestAccount)[]): void;
  subscriberCount(): number;
}

const RETIP = 7n;

export function injectTestWallet(host: { injectedWeb3?: object }, options: TestWalletOptions = {}): TestWallet {
  const { id = "polkadot-js", injectAfter, rateLimit = 0 } = options;
  const reactions = [...(options.reactions ?? [])];
  const prompts: Prompt[] = [];
  const held: ((reaction: Reaction) => void)[] = [];
  const subscribers = new Set<(accounts: unknown) => void>();
  const keyring = new Keyring();
  const pairs = new Map();
  let accounts = options.accounts ?? ["//Alice"];
  let knownMetadata: object[] = [];
  let lastSignedAt = 0;

  const keys = async () => {
    await cryptoWaitReady();
    return accounts.map((account) => {
      const { uri, type = "sr25519", genesisHash } = typeof account === "string" ? { uri: account } : account;
      if (!pairs.has(type + uri)) pairs.set(type + uri, keyring.createFromUri(uri, {}, type));
      const pair = pairs.get(type + uri);
      return {
        pair,
        listed: { address: pair.address, name: uri.startsWith("//") ? uri.slice(2) : "Key", type, genesisHash },
      };
    });
  };
  const list = async (anyType = false) =>
    (await keys()).map(({ listed }) => listed).filter(({ type }) => anyType || type !== "ethereum");

  const ask = async (kind: Prompt["kind"], payload: unknown, approve: (reaction: Reaction) => unknown) => {
    prompts.push({ kind, payload });
    let reaction = reactions.shift() ?? "approve";
    if (reaction === "hold") reaction = await new Promise<Reaction>((resolve) => held.push(resolve));
    if (reaction === "ignore") return new Promise(() => {});
    if (reaction === "refuse")
      throw new Error(kind === "enable" ? "Connection request was rejected by the user." : "Cancelled");
    if (typeof reaction === "string") return approve(reaction);
    if ("error" in reaction) throw new Error(reaction.error);
    return reaction.answer;
  };

  const pairFor = async (address: string) => {
    const found = (await keys()).find(({ listed }) => listed.address === address);
    if (!found) throw new Error("Unable to find keypair");
    if (Date.now() - lastSignedAt < rateLimit) throw new Error("Rate limit exceeded. Try again later.");
    lastSignedAt = Date.now();
    return found.pair;
  };

  const injected = {
    accounts: {
      get: list,
      subscribe(subscriber) {
        subscribers.add(subscriber);
        list().then(subscriber);
        return () => subscribers.delete(subscriber);
      },
    },
    metadata: {
      get: async () => knownMetadata,
      provide: (definition) =>
        ask("metadata", definition, () => {
          knownMetadata = [{ genesisHash: definition.genesisHash, specVersion: definition.specVersion }];
          return true;
        }),
    },
    signer: {
      async signRaw(payload) {
        const pair = await pairFor(payload.address);
        return ask("signRaw", payload, () => ({
          id: 1,
          ...new RequestBytesSign(payload).sign(new TypeRegistry(), pair),
        }));
      },
      async signPayload(payload) {
        if (options.needsMetadata && knownMetadata.length === 0)
          throw new Error("Unable to find metadata for this chain");
        const pair = await pairFor(payload.address);
        return ask("signPayload", payload, (reaction) => ({ id: 1, ...signPayload(payload, pair, reaction) }));
      },
    },
  };

  const inject = () => {
    const provider = { version: "0.62.3", enable: (appName) => ask("enable", appName, () => injected) };
    host.injectedWeb3 = { ...host.injectedWeb3, [id]: provider };
  };
  if (injectAfter) setTimeout(inject, injectAfter);
  else inject();

  return {
    prompts,
    react: (...more) => void reactions.push(...more),
    clearReactions: () => void reactions.splice(0),
    release: (reaction = "approve") => held.shift()?.(reaction),
    setAccounts(next) {
      accounts = next;
      for (const subscriber of subscribers) list().then(subscriber);
    },
    subscriberCount: () => subscribers.size,
  };
}

let registry: TypeRegistry | undefined;

function signPayload(asked, pair, reaction: Reaction) {
  // As the extension does for a chain whose metadata it lacks.
  registry ??= new TypeRegistry();
  registry.setSignedExtensions(asked.signedExtensions);
  registry.register({ ExtrinsicSignature: pair.type === "ethereum" ? "EthereumSignature" : "MultiSignature" });
  const changes = {
    retip: { tip: `0x${RETIP.toString(16).padStart(32, "0")}` },
    swapCall: { method: `${asked.method.slice(0, -2)}0101` },
  };
  const payload = { ...asked, ...changes[reaction as string] };
  const { signature } = new RequestExtrinsicSign(payload).sign(registry, pair);
  if (reaction === "approve") return { signature };
  const extra = registry.createType(JSON.stringify(registry.getSignedExtensionTypes()), payload).toU8a();
  const body = u8aConcat([0x84, 0], pair.addressRaw, hexToU8a(signature), extra, hexToU8a(payload.method));
  return { signature, signedTransaction: u8aToHex(compactAddLength(body)) };
}

// What a baseline gives to WithBaseline.cs.

export interface Library {
  connect(endpoint: string): Promise<void>;
  /** Every listing, in pages of at most `PAGE_SIZE`. */
  market(onPage: (page: Row[]) => void): Promise<void>;
  ownedBy(address: string): Promise<Row[]>;
}

/** Named as C# names them, since Newtonsoft is quicker on an exact match. */
export interface Row {
  Id: number;
  Owner: string;
  Price?: string;
  Hero: Record<string, unknown>;
}

export const PAGE_SIZE = 1000;

export function heroRow({ level, experience, health, attack, defence, born }, role: string, dna: string): Row["Hero"] {
  return {
    Level: level,
    Experience: experience,
    Health: health,
    Attack: attack,
    Defence: defence,
    Born: born,
    Role: role,
    Dna: dna,
  };
}

async function walletAddress(): Promise<string> {
  const wallet = await globalThis.injectedWeb3["polkadot-js"].enable("Bench");
  return (await wallet.accounts.get())[0].address;
}

export function offer({ connect, market, ownedBy }: Library): void {
  globalThis.baseline = {
    connect,
    market: (onPage: (json: string) => void) => market((page) => onPage(JSON.stringify(page))),
    async inventory(endpoint: string) {
      const [address] = await Promise.all([walletAddress(), connect(endpoint)]);
      return JSON.stringify(await ownedBy(address));
    },
  };
}

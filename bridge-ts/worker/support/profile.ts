import type { Store } from "./store.ts";

/** The stored records of one player of a site. */
export interface Profile {
  store: Store;
  key(kind: string, name?: string): string;
}

/** The game may change `settings.profile` at any time. */
export function openProfile(store: Store, settings: { profile: string }): Profile {
  return { store, key: (kind, name = "") => `${kind}/${encodeURIComponent(settings.profile)}/${name}` };
}

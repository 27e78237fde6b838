import type { TypeDef, TypeId } from "./types.ts";

export type Hasher =
  "Identity" | "Blake2_128" | "Blake2_256" | "Blake2_128Concat" | "Twox128" | "Twox256" | "Twox64Concat";

export interface StorageItem {
  name: string;
  /** Empty for a plain value. */
  keys: { hasher: Hasher; type: TypeId }[];
  value: TypeId;
  /** What an absent entry reads as. Absent where the entry is optional. */
  fallback?: Uint8Array;
  docs?: string[];
}

export interface Constant {
  name: string;
  type: TypeId;
  value: Uint8Array;
  docs?: string[];
}

export interface Pallet {
  name: string;
  index: number;
  storagePrefix: string;
  storage: StorageItem[];
  constants: Constant[];
  calls?: TypeId;
  events?: TypeId;
  errors?: TypeId;
  docs?: string[];
}

export interface SignedExtension {
  name: string;
  /** Sent in the extrinsic. */
  extra: TypeId;
  /** Signed, but not sent. */
  implicit: TypeId;
}

export interface RuntimeMethod {
  name: string;
  inputs: { name: string; type: TypeId }[];
  output: TypeId;
  docs?: string[];
}

/** A runtime, as its metadata describes it. */
export interface ChainModel {
  metadataVersion: number;
  types: TypeDef[];
  pallets: Pallet[];
  extrinsic: {
    versions: number[];
    address: TypeId;
    call: TypeId;
    signature: TypeId;
    extensions: SignedExtension[];
  };
  /** Empty in V14, which does not describe them. */
  apis: { name: string; methods: RuntimeMethod[] }[];
}

// A transaction's lifetime, as sp_runtime::generic::Era encodes it.
import { ScaleWriter } from "../../schema/scale/writer.ts";

/** The transaction can be in the blocks after `birth`, up to and including `death`. */
export interface Lifetime {
  birth: number;
  death: number;
}

export const IMMORTAL_ERA: Uint8Array = Uint8Array.of(0);

/** Longer periods round their start, which would need another block's hash. */
const LONGEST_PERIOD = 4096;

export function periodFor(blocks: number): number {
  return Math.min(LONGEST_PERIOD, 2 ** Math.ceil(Math.log2(Math.max(4, blocks))));
}

export function mortalEra(birth: number, period: number): Uint8Array {
  return new ScaleWriter().integer((Math.log2(period) - 1) | ((birth % period) << 4), 2).finish();
}

/** For an era that was signed when the chain had reached block `current`. */
export function lifetimeOf(era: Uint8Array | undefined, current: number): Lifetime {
  const [low = 0, high = 0] = era ?? [];
  if (low === 0) return { birth: current, death: Number.MAX_SAFE_INTEGER };
  const period = 2 << (low & 15);
  const phase = (((high << 8) | low) >> 4) * Math.max(period >> 12, 1);
  const birth = Math.floor((Math.max(current, phase) - phase) / period) * period + phase;
  return { birth, death: birth + period - 1 };
}

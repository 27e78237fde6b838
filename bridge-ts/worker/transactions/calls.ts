// Calls as values, to pallets that are named by role.
import { type Value, variant } from "../../schema/value.ts";

export const callOf = (role: string, name: string, ...args: Value[]): Value => variant(`@${role}`, variant(name, args));

/** All of them happen, or none. */
export const batchOf = (calls: Value[]): Value => callOf("utility", "batch_all", calls);

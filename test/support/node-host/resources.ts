// What the running test has made, by the ids that C# holds.

interface Resource {
  close?(): unknown;
}

const resources = new Map<string, Resource>();
let nextId = 0;

/** What escaped the bridge, and in a browser would have been an uncaught error. Any of these fails the test. */
export const faults: unknown[] = [];

export function keep(made: object, id = `resource-${nextId++}`): string {
  resources.set(id, made);
  return id;
}

export function resource<T>(id: string): T {
  if (!resources.has(id)) throw new Error(`There is no ${id}.`);
  return resources.get(id) as T;
}

export async function releaseAll() {
  const all = [...resources.values()].reverse();
  resources.clear();
  for (const each of all) await each.close?.();
}

/** As `flat()`, which with `flatMap` is over ten times slower, for code that runs for every building. */
export function flattened<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const items: Item[] = [];
  for (const list of lists) for (let i = 0; i < list.length; i++) items.push(list[i]);
  return items;
}

/** Whether two lists hold the very same objects. Sites are never changed in place, so this tells what an edit left alone. */
export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Positions in order, each once. A typed array sorts them many times quicker than a list does. */
export function ascending(positions: readonly number[]): number[] {
  const sorted = new Int32Array(positions).sort();
  const distinct: number[] = [];
  for (let i = 0; i < sorted.length; i++)
    if (i === 0 || sorted[i] !== sorted[i - 1]) distinct.push(sorted[i]);
  return distinct;
}

/** The list under a key, which is added if it is new. */
export function listIn<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  return lists.get(key) ?? lists.set(key, []).get(key)!;
}

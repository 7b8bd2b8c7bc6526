const byTag = new Intl.Collator('en', { numeric: true }).compare;
const before = (tag: string): string => tag.replace(/(?<=^[BP])\d+$/, (number) => String(Number(number) - 1));

/** Each tag once and in order, with those that follow on gathered: B1, B2 and B7 make two runs. */
export function runsOf(tags: readonly string[]): string[][] {
  const runs: string[][] = [];
  for (const tag of [...new Set(tags)].sort(byTag)) {
    if (runs.at(-1)?.at(-1) === before(tag)) runs.at(-1)!.push(tag);
    else runs.push([tag]);
  }
  return runs;
}

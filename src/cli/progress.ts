/** Work that ends sooner than this shows no progress. */
const QUIET_MS = 1500;

/** Runs work to its end. On a terminal it shows how far it has come, on a line that it then clears. */
export function withProgress<Result>(label: string, work: Generator<number, Result>): Result {
  const { stderr } = process;
  const start = performance.now();
  let shown = '';
  try {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      const line = `${label}: ${Math.floor(100 * step.value)}%. Ctrl+C stops it.`;
      if (stderr.isTTY && line !== shown && performance.now() - start > QUIET_MS)
        stderr.write(`\r${(shown = line)}`);
    }
  } finally {
    if (shown) stderr.write(`\r${' '.repeat(shown.length)}\r`);
  }
}

/** A signal that aborts with `signal`, or after a time. `AbortSignal.any` would need Safari 17.4. */
export function withDeadline(signal: AbortSignal, timeout_ms: number): AbortSignal {
  const both = new AbortController();
  for (const each of [signal, AbortSignal.timeout(timeout_ms)]) {
    if (each.aborted) both.abort(each.reason);
    each.addEventListener('abort', () => both.abort(each.reason), { signal: both.signal });
  }
  return both.signal;
}

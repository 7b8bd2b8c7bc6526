import type { JSX } from 'preact';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';

/** Starts a long analysis, once the results are up to date and nothing else is running. */
export function RunButton({ run, children }: { run: () => Promise<unknown>; children: string }): JSX.Element {
  const { results, notices } = useMapState();
  return (
    <Button
      look="primary"
      disabled={results.stale.value || notices.tasks.value.length > 0}
      onClick={() => void run()}
    >
      {children}
    </Button>
  );
}

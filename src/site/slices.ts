/** Far under the 50 ms at which a page is felt to stall, since a collection of garbage may fall in any turn. */
const TURN_MS = 5;

/** Lets the page draw and take input. A timer would do, but waits a second in a hidden tab. */
export function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** The turn after the page's next drawing. In a hidden tab it waits until the tab is shown. */
export function afterFrame(): Promise<void> {
  return new Promise(requestAnimationFrame).then(nextTurn);
}

export interface Pace {
  signal?: AbortSignal;
  progress?: (share: number) => void;
}

/** Visits every item without holding the thread for long. Throws once `signal` is aborted. */
export async function eachInTurns<Item>(
  items: readonly Item[],
  visit: (item: Item, index: number) => void,
  { signal, progress }: Pace = {},
): Promise<void> {
  let began = performance.now();
  for (let index = 0; index < items.length; index++) {
    visit(items[index], index);
    if (performance.now() - began < TURN_MS) continue;
    progress?.(index / items.length);
    await nextTurn();
    signal?.throwIfAborted();
    began = performance.now();
  }
}

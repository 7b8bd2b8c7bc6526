import { expose, wrap } from 'comlink';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Sliced } from '../../src/map/worker/sliced.js';

function echo() {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const [sizes, heard]: [number[], unknown[]] = [[], []];
  port2.addEventListener('message', ({ data }) => sizes.push(JSON.stringify(data).length));
  expose((value: unknown) => (heard.push(value), value), new Sliced(port2));
  return { send: wrap<(value: unknown) => unknown>(new Sliced(port1)), sizes, heard };
}

const rows = (length: number) => Array.from({ length }, (_, n) => (n % 7 ? { n } : null));

test('whatever is sent comes back the same, and is not changed', async () => {
  const { send } = echo();
  const list = fc.nat(900).map(rows);
  const map = list.map((items) => new Map(items.map((item, n) => [3 * n, item])));
  const message = fc.record({ list, inner: fc.record({ map, few: fc.array(list, { maxLength: 3 }) }) });
  await fc.assert(
    fc.asyncProperty(fc.oneof(list, map, message), async (value) => {
      const before = structuredClone(value);
      expect(await send(value)).toEqual(before);
      expect(value).toEqual(before);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a large site crosses in small messages, and a later one does not overtake it', async () => {
  const { send, sizes, heard } = echo();
  const site = { features: rows(20_000) };
  await Promise.all([send(site), send('next')]);
  expect(heard).toEqual([site, 'next']);
  expect(Math.max(...sizes)).toBeLessThan(JSON.stringify(site).length / 50);
});

test('what cannot be copied is refused, and spoils nothing after it', async () => {
  const { send } = echo();
  await expect(send([...rows(600), { not: () => 'data' }])).rejects.toThrow(/clone/);
  expect(await send(rows(500))).toEqual(rows(500));
});

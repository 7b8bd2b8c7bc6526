import { expect, it } from 'vitest';
import { jonesBuilding } from './jones.js';

const { figures, category } = jonesBuilding();

it.each(figures)("Jones's building, within one in a hundred: $name", ({ ours, recomputed }) => {
  expect(Math.abs(ours / recomputed - 1)).toBeLessThanOrEqual(0.01);
});

it("Jones's building is slightly damaged, as he finds", () => expect(category).toBe(2));

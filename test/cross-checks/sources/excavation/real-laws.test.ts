import { describe, expect, test } from 'vitest';
import { boxOf } from '../../../../src/geo/shapes.js';
import { ACTIONS } from '../../../../src/risk/actions.js';
import { realRings } from '../../../support/real-outlines.js';
import { hasSharedData } from '../../../support/shared-data.js';
import { rectangle, sketch } from '../../../support/sketch.js';
import { actionsRound, expectNoCliffs, expectNoRelief } from '../../../sources/excavation/laws-checks.js';
import { changeBetween, deepened, groundOf, GROUNDS, nudged } from '../../../sources/excavation/laws.js';

describe.skipIf(!hasSharedData)('the laws on a real outline', () => {
  const designs = () =>
    realRings().map((ring, i) => ({ ring, depth_m: [8, 12, 16][i % 3], inputs: GROUNDS[i % 2] }));

  test('no vertex of any has a cliff', () => {
    expectNoCliffs(
      designs().flatMap((design) =>
        design.ring.map((_, i) => changeBetween([design], [nudged(design, i, 2.4 * i)], 20)),
      ),
    );
  });

  test.each(Array.from({ length: 18 }, (_, i) => i))('%i', (i) => {
    const design = designs()[i];
    const { ring } = design;

    const [west, , east] = boxOf(ring);
    const north = Math.max(...ring.map(([, y]) => y));
    const trench = { ...design, ring: rectangle(west, north - 0.5, east, north + 1), depth_m: 1 };
    const { loss, peak } = changeBetween([design], [design, trench]);
    expect(loss * peak).toBeLessThanOrEqual(groundOf([trench]).peak);

    expect(changeBetween([design], [deepened(design, 1.02)]).change).toBeLessThanOrEqual(0.05);
    expectNoRelief(design);

    const [own, deeper] = [design, deepened(design, 1.15)].map((each) => actionsRound(each, design));
    own.forEach((action, n) => expect(ACTIONS.indexOf(action) - ACTIONS.indexOf(deeper[n])).toBeLessThan(2));
    expect(actionsRound({ ...design, ring: ring.toReversed() }, design, sketch([151.2, -33.9], i))).toEqual(
      own,
    );
  });
});

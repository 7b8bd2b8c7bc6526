import { signedArea, type Polygon } from '../../../geo/shapes.js';
import { roundnessOf, simplified } from '../../../geo/outline.js';
import { remember } from '../../../site/memo.js';
import { parabola } from '../troughs/shapes.js';
import type { Shaft } from '../types.js';
import type { Method } from './method.js';
import { SOIL } from './soil-class.js';
import type { Citation } from './working.js';

const GCG: Citation = { source: "GCG's rule for Crossrail", mark: 'second-hand' };

/** The diameters, in metres, at which the rule gives a reach of one depth and of two. */
const [NARROW_M, WIDE_M] = [10, 25];
/** Of the depth, for a narrow shaft. The peak grows with the diameter, up to a wide one's. */
const NARROW_PEAK = 0.0006;
/** An octagon is round enough, and a hexagon is not. */
const ROUND_FROM = 0.94;

export const shaftOf = remember<Polygon, void, Shaft>(([outer, ...holes]) => {
  const area_m2 = Math.abs(signedArea(outer));
  const roundness = roundnessOf(simplified(outer));
  return {
    diameter_m: 2 * Math.sqrt(area_m2 / Math.PI),
    isRound: holes.length === 0 && roundness >= ROUND_FROM,
  };
});

export const roundShaft: Method = {
  name: 'round-shaft',
  label: 'Round shaft',
  description:
    'What was measured round circular shafts in stiff clay, whose ring holds the ground far better than a straight wall.',
  mark: 'second-hand',
  trough: 'parabolic',
  isEvenAllRound: true,
  suits: ({ shaft, closed: hasNoCorners }) => shaft?.isRound ?? hasNoCorners,
  essentials: [SOIL],
  factors: [],
  needs: [],
  peak(work) {
    const { inputs, setting } = work;
    const { depth_m, shaft = { diameter_m: setting.width_m, isRound: setting.closed } } = setting;
    if (!shaft.isRound) {
      work.warn(
        'danger',
        'shaft-not-round',
        'The method is for a round shaft, and this outline is not round. A straight wall can move several times as much: choose another method.',
      );
    }
    if (inputs.choice(SOIL, 'stiff-clay') !== 'stiff-clay') {
      work.warn(
        'caution',
        'shaft-other-soil',
        'The rule for round shafts is from stiff clay. Soft clay and sand can move much more.',
      );
    }
    const diameter_m = work.check(
      work.step('Diameter', shaft.diameter_m, 'm', 'D, of a circle with the same area', {
        source: 'The outline',
        mark: 'ours',
      }),
      {
        code: 'shaft-diameter-range',
        label: 'The diameter',
        unit: 'm',
        range: [NARROW_M, WIDE_M],
        basis: 'the rule gives a reach for',
      },
      'The nearer end of that range is used for the reach.',
    );
    const held_m = Math.min(WIDE_M, diameter_m);
    const settlement_mm = work.step(
      'Peak settlement',
      (1000 * NARROW_PEAK * depth_m * held_m) / NARROW_M,
      'mm',
      'δv = 0.0006 H × D/10 m, at most 0.0015 H',
      GCG,
    );
    const reach_m = work.step(
      'Reach',
      depth_m * (1 + Math.max(0, held_m - NARROW_M) / (WIDE_M - NARROW_M)),
      'm',
      "H at D = 10 m, to 2H at D = 25 m, in New & Bowers' parabola",
      GCG,
    );
    const shape = parabola(reach_m);
    return { settlement_mm, shape: { ...shape, horizontal: shape } };
  },
};

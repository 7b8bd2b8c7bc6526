import type { Lever, Limiting } from '../../field/limiting.js';
import { indicesOf, nameOf } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { stagesOf } from '../excavation/inputs.js';
import { isDewatered } from '../excavation/methods/other-causes.js';
import { Working } from '../excavation/methods/working.js';
import { DUG_KINDS } from '../excavation/trench/inputs.js';
import { Drawdown } from './drawdown.js';
import { DRAWDOWN } from './inputs.js';
import { readProfile } from './read-profile.js';

function leversOf(parts: Drawdown[], site: Site): Lever[] {
  // An excavation in several pieces has one drawdown.
  const levers = new Map<number, Lever>();
  for (const { feature, index, drawdown_m, origin } of parts.flatMap(({ cones }) => cones)) {
    // The water outside a pit is not drawn below its floor.
    const floor_m = stagesOf(feature.properties).at(-1)!.depth_m;
    const ceiling = Math.min(DRAWDOWN.max, Math.max(drawdown_m, floor_m));
    levers.set(index, {
      feature: index,
      name: nameOf(feature, index),
      ids: [...(levers.get(index)?.ids ?? []), origin.id],
      estimate: drawdown_m,
      start: drawdown_m,
      ceiling,
      // Built at its largest, so that its parts hold every asset and every other pit that it could reach.
      base: ceiling,
      distanceTo: () => Infinity,
    });
  }
  const drainedWithAnother = DUG_KINDS.flatMap((kind) => indicesOf(site, kind)).filter(
    (index) => isDewatered(site.features[index].properties) && !levers.has(index),
  );
  return [...levers.values()].map((lever) => ({ ...lever, overrules: drainedWithAnother }));
}

export const limiting: Limiting<Drawdown> = {
  input: DRAWDOWN,
  words: {
    unit: 'm',
    piece: 'drawdown',
    figure: 'fall',
    short: 'drawdown',
    label: 'Drawdown outside the wall',
    may: 'The groundwater just outside the wall may fall by up to',
    note: "The drawdown's reach follows the fall, unless you gave one.",
  },
  leversOf,
  partAt({ cones, bedrock, times }, valueOf) {
    const changed = cones.map((cone) => {
      const drawdown_m = valueOf(cone.origin.id) ?? cone.drawdown_m;
      // A reach that is not given follows the fall.
      const profileOf = readProfile(new Working(cone.feature.properties), drawdown_m, cone.polygon);
      return { ...cone, drawdown_m, profileOf };
    });
    return new Drawdown(changed, bedrock, times);
  },
};

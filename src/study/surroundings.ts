import { withParts } from '../field/ground.js';
import { lonLatBox } from '../geo/plane.js';
import { grown, type Box } from '../geo/shapes.js';
import { pipeMarginOf } from '../risk/pipes/assess.js';
import { dugPitsOf } from '../risk/rules/jurisdiction.js';
import type { Site } from '../site/types.js';
import { Study } from './study.js';
import { spreadsOf } from './uncertainty/spreads.js';

/** Past the widest case that the chances are worked out for. */
const DEVIATIONS = 3;
/** For the neighbours that a plan shows, and for all but the longest drag on a pipe. */
const MARGIN_M = 200;

/** Longitude and latitude boxes outside which no building or pipe can bear on a site's results or chances. Those for pipes alone are wider. */
export function surroundingsOf(given: Site, kind?: 'building' | 'pipe'): Box[] {
  const { site, ground, jurisdiction } = new Study(given);
  const { byCause } = spreadsOf(
    site,
    ground.parts.map(({ cause }) => cause),
  );
  const widest = withParts(
    ground,
    ground.parts.map((part) => {
      const { peak, width } = byCause.get(part.cause)!;
      return part.scaled(() => ({ peak: Math.exp(DEVIATIONS * peak), width: Math.exp(DEVIATIONS * width) }));
    }),
  );
  const boxes = [
    ...widest.reach,
    ...ground.reach,
    ...dugPitsOf(ground).map((pit) => jurisdiction.areaOf(pit, kind ?? 'building')),
  ];
  const margin_m = kind === 'pipe' ? pipeMarginOf() : MARGIN_M;
  const holds = (outer: Box, inner: Box): boolean =>
    inner.every((side, i) => (i < 2 ? side >= outer[i] : side <= outer[i]));
  return boxes
    .filter((box, i) => !boxes.slice(0, i).some((earlier) => holds(earlier, box)))
    .map(
      (box) => lonLatBox(grown(box, margin_m), ground.plane).map((side) => Number(side.toFixed(6))) as Box,
    );
}

import type { Ground } from '../../field/ground.js';
import type { Estimate, Wall } from '../../sources/excavation/types.js';
import { merged, setProperties } from '../../site/features.js';
import type { Properties, Site, WallOverride } from '../../site/types.js';
import { setWallInputs } from '../overrides.js';
import { asLimit } from './at-limit.js';
import type { Allowable, WallEdit } from './types.js';

const TRACED_POINTS = 60;

export function horizontalRatio({ settlement_mm, horizontal_mm }: Estimate): number {
  return settlement_mm > 0 ? Number((horizontal_mm / settlement_mm).toPrecision(4)) : 1;
}

/** Inputs that keep a wall's trough when its method no longer picks it. */
function troughInputs({ trough }: Estimate): Properties {
  if (trough.name === 'parabolic') return { trough: trough.name, trough_reach_m: trough.reach_m };
  if (trough.name !== 'boone') return { trough: trough.name };
  // Boone's shape comes out of his method's own working, so it is traced.
  const trough_points = Array.from({ length: TRACED_POINTS + 1 }, (_, i) => {
    const distance_m = (trough.reach_m * i) / TRACED_POINTS;
    return [distance_m, i < TRACED_POINTS ? trough.share(distance_m) : 0].map((value) =>
      Number(value.toFixed(5)),
    );
  });
  return { trough: 'custom', trough_points };
}

/** Gives a wall a known peak, with its own shapes and its own ratio of horizontal movement to settlement. */
export function editFor(wall: Wall, peak_mm: number, { plane }: Ground): WallEdit {
  return {
    wall: { feature: wall.feature, override: wall.override, line: wall.line.map(plane.unproject) },
    inputs: {
      method: 'given',
      max_settlement_mm: peak_mm,
      max_horizontal_mm: Number((peak_mm * horizontalRatio(wall.estimate)).toPrecision(8)),
      ...troughInputs(wall.estimate),
    },
  };
}

/** The site that the result came from, with all its works at their limits. One that nothing limits keeps its own. */
export function applyAllowable(
  site: Site,
  { edits, feature_edits = [] }: Pick<Allowable, 'edits' | 'feature_edits'>,
): Site {
  return feature_edits.reduce(
    (edited, { feature, inputs }) => setProperties(edited, feature, asLimit(inputs)),
    edits.reduce((edited, { wall, inputs }) => setWallInputs(edited, wall, asLimit(inputs)), site),
  );
}

const WRITTEN = [
  'method',
  'max_settlement_mm',
  'max_horizontal_mm',
  'trough',
  'trough_reach_m',
  'trough_points',
  'at_limit',
  'peak_spread',
];

/** A pit's walls without the peaks that limits or a fit gave them. Undefined when nothing else is left. */
export function withoutOwnPeaks(overrides: readonly WallOverride[]): WallOverride[] | undefined {
  const cleared = Object.fromEntries(WRITTEN.map((key) => [key, undefined]));
  const left = overrides
    .map((override) => (override.max_settlement_mm == null ? override : merged(override, cleared)))
    .filter((override) => Object.keys(override).some((key) => key !== 'at' && key !== 'facing_deg'));
  return left.length > 0 ? left : undefined;
}

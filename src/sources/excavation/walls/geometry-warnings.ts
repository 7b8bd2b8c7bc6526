import { warning, type Warning } from '../../../site/notes.js';
import { phrase, quantity, type Wording } from '../../../site/wording.js';
import { MAX_DEPTH_RATIO, MIN_DEPTH_RATIO } from '../along-wall.js';
import { methodNamed } from '../methods/methods.js';
import { roundShaft } from '../methods/round-shaft.js';
import { isTrench } from '../trench/inputs.js';
import type { Estimate, Wall, WallSetting } from '../types.js';
import type { PlacedWall } from './identify.js';

/** Where a wall's shape lies outside the papers. */
export function geometryWarnings(
  wall: PlacedWall,
  { depth_m, length_m, shaft, share = 1, properties }: WallSetting,
  { method }: Estimate,
  { between_m }: Pick<Wall, 'between_m'>,
): Warning[] {
  const warnings = [...wall.warnings];
  if (methodNamed(method).isEvenAllRound) return warnings;
  const add = (code: string, level: Warning['level'], message: Wording): void =>
    void warnings.push(warning(level, code, message));
  const range = `Roboski & Finno's data (${MIN_DEPTH_RATIO} to ${MAX_DEPTH_RATIO.toFixed(2)})`;
  const slenderness = depth_m / between_m;
  const ratio = quantity('depth_ratio', slenderness);
  if (!wall.side.corners) {
    add(
      'no-corners',
      'note',
      'The wall has no corners, so it moves by its peak all round. Ring action, which stiffens a round shaft, is not counted.',
    );
  } else if (wall.span.shielded) {
    add(
      'behind-restraint',
      'caution',
      "Movement behind a piled structure is outside the method. It is taken to fall from the corner's share of the peak to half of that.",
    );
  } else if (isTrench(properties) && !(slenderness >= MIN_DEPTH_RATIO && slenderness <= MAX_DEPTH_RATIO)) {
    // With no figure in it, a site with many trenches says this once.
    add(
      'trench-out-of-range',
      'caution',
      `A trench's depth over the length of its sides or ends lies outside ${range}, so the movement near its ends is a rough guide.`,
    );
  } else if (slenderness < MIN_DEPTH_RATIO) {
    add(
      'long-wall',
      'caution',
      phrase`Depth over length is ${ratio}, below ${range}. The corners' relief is that of the longest wall in their range.`,
    );
  } else if (slenderness > MAX_DEPTH_RATIO) {
    add(
      'short-wall',
      'caution',
      phrase`Depth over length is ${ratio}, above ${range}. The wall takes the middle of the curve of the shortest wall in their range${share < 0.995 ? ', and a share of its peak that goes by its length' : ''}.`,
    );
  }
  if (shaft?.isRound && !methodNamed(method).peakIsGiven) {
    add(
      'round-outline',
      'note',
      `The outline is round, and methods for straight walls overstate round shafts by 2.6 times and more. In stiff clay, the method “${roundShaft.label}” suits it better.`,
    );
  }
  if (wall.spans.length > 1 && !wall.span.shielded) {
    add(
      'restrained',
      'note',
      phrase`A piled structure acts as a corner, and shortens the wall from ${quantity('side', wall.side.length, 'm')} to ${quantity('length', length_m, 'm')}.`,
    );
  }
  if (wall.restraintIgnored) {
    add(
      'restraint-ignored',
      'caution',
      'The piled structure beside this wall is ignored: it leaves no free length between two corners. The movement is that of free ground.',
    );
  }
  if (wall.side.corners?.some((corner) => corner.turn < 0)) {
    add('re-entrant', 'note', 'The wall ends at a re-entrant corner, which is taken to give no relief.');
  }
  return warnings;
}

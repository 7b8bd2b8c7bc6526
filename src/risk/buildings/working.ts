import type { SourceMark, Step } from '../../site/notes.js';
import { phrase, quantity, worded, type Wording } from '../../site/wording.js';
import type { BuildingResult } from '../types.js';
import { isByBeam, type Worst } from './governing.js';
import { deepBeam, E_OVER_G } from './strain.js';
import { BAY_M } from './survey.js';

export function workingOf(result: BuildingResult, worst: Worst): Step[] {
  const { building, principal, beam } = worst;
  const [bayNote, beamNote] = isByBeam(worst) ? ['', ' (governs)'] : [' (governs)', ''];
  const percentFrom =
    (source: string, mark: SourceMark) =>
    (label: string, ratio: number | null, equation: Wording): Step => ({
      ...worded({ label, equation }),
      value: 100 * (ratio ?? 0),
      unit: '%',
      source,
      mark,
    });
  const ours = percentFrom('Settlemap', 'ours');
  const movement = [
    ours('Tilt', result.tilt, 'slope of the chord, on the steepest line'),
    ours(
      'Steepest slope',
      result.max_slope,
      phrase`over a bay of ${quantity('bay', BAY_M, 'm')}, or half the line`,
    ),
  ];
  if (result.damage_category === null) return movement;

  const cording = percentFrom('Son & Cording', 'second-hand');
  const burland = percentFrom('Mair, Taylor & Burland', 'second-hand');
  const { zone } = beam;
  const strains = deepBeam(zone, building.height_m, building.structure);
  const section = zone.kind === 'hogging' ? 't = H, I = H³/3' : 't = H/2, I = H³/12';
  const length = quantity('length', zone.to_m - zone.from_m, 'm');
  return [
    ...movement,
    ours('Angular distortion', result.angular_distortion, 'largest |slope − tilt|'),
    ours('Distortion in the worst bay, β', principal.distortion, '|slope − tilt|'),
    ours('Horizontal tension in that bay, e', principal.tension, 'stretch / bay'),
    cording(`Principal strain${bayNote}`, principal.value, 'e/2 + √((e/2)² + (β/2)²)'),
    burland(
      `Deflection ratio in the worst zone (${zone.kind === 'hogging' ? 'arching' : 'sagging'}), r`,
      zone.deflection_ratio,
      phrase`Δ/L, L = ${length}`,
    ),
    burland('Horizontal strain in that zone, e', zone.horizontal_strain, 'stretch / L'),
    burland(
      'Bending strain',
      strains.bending,
      `r / (L/12t + 3IE/2tLHG), ${section}, E/G = ${E_OVER_G[building.structure]}`,
    ),
    burland('Diagonal strain', strains.diagonal, 'r / (1 + HL²G/18IE)'),
    burland(
      `Tensile strain${beamNote}`,
      beam.value,
      'larger of bending + e and 0.35e + √((0.65e)² + diagonal²)',
    ),
  ];
}

import { bandOf, gradeOf, PRINCIPAL_STRAIN_BREAKS, TENSILE_STRAIN_BREAKS } from '../categories.js';
import type { DamageCategory, GoverningCheck } from '../types.js';
import type { Building } from './attributes.js';
import { deepBeam } from './strain.js';
import type { Survey } from './survey.js';

const BAND_STEPS = 48;

/** The worst of each of a building's two checks. */
export interface Worst {
  building: Building;
  principal: NonNullable<Survey['principal']>;
  beam: NonNullable<Survey['beam']>;
}

export function isByBeam({ principal, beam }: Worst): boolean {
  return gradeOf(beam.value, TENSILE_STRAIN_BREAKS) > gradeOf(principal.value, PRINCIPAL_STRAIN_BREAKS);
}

/** The worse check's strain, on a scale on which each category is 1 wide. */
export function gradeOfWorst({ principal, beam }: Worst): number {
  return Math.max(
    gradeOf(beam.value, TENSILE_STRAIN_BREAKS),
    gradeOf(principal.value, PRINCIPAL_STRAIN_BREAKS),
  );
}

/** Each limit as a curve. The point's own stretch is among its samples, so no chord cuts the point off its band. */
function bandsOf(
  limits: readonly number[],
  own: number,
  distortionAt: (limit: number, stretch: number) => number,
): GoverningCheck['bands'] {
  return limits.map((limit) =>
    Array.from({ length: BAND_STEPS + 1 }, (_, i) => limit * (1 - (i / BAND_STEPS) ** 2))
      .concat(own > 0 && own < limit ? own : [])
      .sort((a, b) => b - a)
      .map((stretch) => [distortionAt(limit, stretch), stretch]),
  );
}

function byBay({ principal: { value, distortion, tension, from_m, to_m } }: Worst): GoverningCheck {
  return {
    check: 'bay',
    measure: 'Angular distortion',
    source: 'Son & Cording',
    category: bandOf(value, PRINCIPAL_STRAIN_BREAKS) as DamageCategory,
    distortion,
    stretch: tension,
    strain: value,
    from_m,
    to_m,
    bands: bandsOf(PRINCIPAL_STRAIN_BREAKS, tension, (limit, e) => 2 * Math.sqrt(limit * (limit - e))),
  };
}

function byBeam({ beam: { value, zone }, building }: Worst): GoverningCheck {
  const { bending, diagonal } = deepBeam(
    { ...zone, deflection_ratio: 1 },
    building.height_m,
    building.structure,
  );
  const stretch = Math.max(0, zone.horizontal_strain);
  // The chart has no room for a squeeze, so its effect on the strain goes into the width of the bands.
  const widening =
    zone.horizontal_strain < 0 ? (Math.max(bending, diagonal) * zone.deflection_ratio) / value : 1;
  const ratioAt = (limit: number, e: number): number =>
    widening * Math.min((limit - e) / bending, Math.sqrt((limit - e) * (limit + 0.3 * e)) / diagonal);
  return {
    check: 'beam',
    measure: 'Deflection ratio',
    source: 'Mair, Taylor & Burland',
    category: bandOf(value, TENSILE_STRAIN_BREAKS) as DamageCategory,
    distortion: zone.deflection_ratio,
    stretch,
    strain: value,
    from_m: zone.from_m,
    to_m: zone.to_m,
    bands: bandsOf(TENSILE_STRAIN_BREAKS, stretch, ratioAt),
  };
}

export function governingOf(worst: Worst): GoverningCheck {
  return isByBeam(worst) ? byBeam(worst) : byBay(worst);
}

import type { UnitSystem } from '../../site/units.js';
import type { MovementProfile, WallDetail } from '../../study/types.js';
import { distanceAxis, movementAxis } from './axis.js';
import { chart } from './chart.js';
import { peakText, profileCurves, profileKey, profileValues } from './movement.js';
import { AXIS_HEIGHT, Plot, plotArea } from './plot.js';

function wallChart(
  profile: MovementProfile,
  where: string,
  { result }: WallDetail,
  units: UnitSystem,
): string {
  const plot = new Plot(
    plotArea(0, 116),
    distanceAxis(profile.distance_m, `Distance ${where} the wall`, units),
    movementAxis(profileValues(profile), 'Movement', units),
    'down',
  );
  return chart(
    `${result.name}: settlement ${where} the wall, with a peak of ${peakText(profile.settlement_mm, units)}`,
    plot.bottom + AXIS_HEIGHT,
    [plot.grid(), plot.axis(), profileCurves(plot, profile, units)],
    profileKey(profile, 'Towards the wall'),
  );
}

export function wallAlongChart(detail: WallDetail, units: UnitSystem): string {
  return wallChart(detail.along, 'along', detail, units);
}

export function wallBehindChart(detail: WallDetail, units: UnitSystem): string {
  return wallChart(detail.behind, 'behind', detail, units);
}

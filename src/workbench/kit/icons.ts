import {
  Building2,
  ChartSpline,
  Circle,
  Construction,
  Drill,
  Fence,
  LandPlot,
  MapPin,
  Pentagon,
  Shovel,
  Spline,
  Square,
  TrainFrontTunnel,
  Waypoints,
  type LucideIcon,
} from 'lucide-preact';
import type { Shape, Tool } from '../../map/draw/tools.js';
import type { Kind } from '../../site/types.js';
import { sourceKindOf } from '../../sources/kinds.js';

const OF_SHAPE: Record<Shape, LucideIcon> = {
  rectangle: Square,
  polygon: Pentagon,
  circle: Circle,
  line: Spline,
  point: MapPin,
  segment: ChartSpline,
};
const OF_KIND: Partial<Record<Kind, LucideIcon>> = {
  excavation: Shovel,
  trench: Construction,
  tunnel: TrainFrontTunnel,
  restraint: Fence,
  borehole: Drill,
  lot: LandPlot,
  building: Building2,
  pipe: Waypoints,
};

/** A kind with no icon of its own takes its geometry's. */
export function kindIcon(kind: Kind = ''): LucideIcon {
  return OF_KIND[kind] ?? OF_SHAPE[sourceKindOf(kind)?.geometries[0] ?? 'polygon'];
}

/** A kind's several tools are told apart by their shapes. */
export function toolIcon({ kind = '', shape }: Tool): LucideIcon {
  const several = (sourceKindOf(kind)?.tools.length ?? 1) > 1;
  return (several ? undefined : OF_KIND[kind]) ?? OF_SHAPE[shape];
}

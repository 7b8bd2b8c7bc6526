import type { Position } from 'geojson';
import type { Box } from '../shapes.js';

function widthOf([west, , east]: Box): number {
  return east >= west ? east - west : east - west + 360;
}

/** In square degrees. */
export function sizeOf(area: Box): number {
  return widthOf(area) * (area[3] - area[1]);
}

export function middleOf(area: Box): [x: number, y: number] {
  const x = area[0] + widthOf(area) / 2;
  return [area[2] < area[0] && x > 180 ? x - 360 : x, (area[1] + area[3]) / 2];
}

export function covers(area: Box, [lon, lat]: Position, margin_deg = 0): boolean {
  if (!(lat >= area[1] - margin_deg && lat <= area[3] + margin_deg)) return false;
  return (lon - area[0] + margin_deg + 720) % 360 <= widthOf(area) + 2 * margin_deg;
}

/** 600 km, which takes zone 33 to the east of Norway and zone 32 to the heel of Italy. */
const BEYOND_ZONE_DEG = 5.4;

/** Where a grid may be in use. A country often keeps to one UTM zone, far past the area that the register gives it. */
export function nationalReach(name: string, area: Box, latitude: number): Box {
  if (!/\b(UTM|MGA)\b/.test(name)) return area;
  const sideways = BEYOND_ZONE_DEG / Math.max(0.2, Math.cos((latitude * Math.PI) / 180));
  return [area[0] - sideways, area[1] - BEYOND_ZONE_DEG, area[2] + sideways, area[3] + BEYOND_ZONE_DEG];
}

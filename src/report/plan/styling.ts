import { displayFrom, type Display } from '../../presentation/drawing/display.js';
import { colouringsOf, type Styling } from '../../presentation/drawing/styling.js';
import type { Look } from '../../presentation/scales/scale.js';
import type { Findings } from '../../study/types.js';

/** The state of the map's Layers list. What is not given is as the map has it at first. */
export type PlanLayers = Partial<Pick<Display, 'hidden' | 'opacity' | 'labels' | 'drawdown' | 'bedrock'>>;

/** With no basemap to show through, fills are solid, and so are exactly the legend's colours. */
export const PRINTED: PlanLayers = { hidden: ['zone', 'boreholes'], opacity: { surface: 1, buildings: 1 } };

/** Flat, and of the settlement, whatever else the map shows. Its scale is not known until it has a frame. */
export function planStyling(
  findings: Findings,
  look: Look,
  measure: Display['measure'],
  layers = PRINTED,
): Styling {
  const display = displayFrom({ ...layers, measure, surface: 'settlement', extruded: false });
  return { display, look, metresPerPixel: 1, ...colouringsOf(findings, display, look) };
}

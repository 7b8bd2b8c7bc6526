import { isShown, type MapLayer } from '../../presentation/drawing/display.js';
import { ofKind } from '../../presentation/drawing/items.js';
import type { Design, Scene } from '../../presentation/drawing/scene.js';
import type { Styling } from '../../presentation/drawing/styling.js';
import { actionScale } from '../../presentation/scales/actions.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { ruleLineLegend } from '../../presentation/scales/rules.js';
import { swatch, type Legend, type Look } from '../../presentation/scales/scale.js';
import { boreholeLegend, boreLegend, isolineScale } from '../../presentation/scales/underground.js';
import type { Summary } from '../../study/types.js';

export const marksLegend = (look: Look): Legend => ({
  ...actionScale(look),
  title: 'Marks (B building, P pipe)',
});

/** A legend for each layer that is shown and holds something. */
export function legendsOf(scene: Scene, design: Design, summary: Summary, styling: Styling): Legend[] {
  const { display, look } = styling;
  const { ink, muted } = PALETTES[look.theme];
  const { rule_lines = [], source_layers = [] } = scene;
  const when = (layer: MapLayer, count: number, legend: Legend): Legend | false =>
    count > 0 && isShown(display, layer) && legend;
  const key = (title: string, labels: string[], colour: string, hatched = true): Legend => {
    const classes = labels.map((label) => ({ ...swatch(label, colour), hatched }));
    return { title, symbol: 'line', classes, extras: [] };
  };
  const isMarked = scene.marks.some(({ layer }) => isShown(display, layer));
  const fills = styling.buildings.legend;
  // The marks' legend has the same colours, and with the rules' there is no room to say them twice.
  const isSaidByMarks = display.measure === 'action' && isMarked && rule_lines.length > 0;
  const others = { ...fills, title: 'Other buildings', classes: fills.classes.slice(0, 1) };
  const brought = source_layers.filter(({ features }) => features.length > 0).map(({ label }) => label);
  return [
    when('surface', 1, styling.ground),
    when('drawdown', scene.drawdown.length, isolineScale('drawdown', scene.drawdown, look)),
    when('bedrock', scene.bedrock.length, isolineScale('bedrock', scene.bedrock, look)),
    when('tunnels', scene.bores.length, boreLegend(look)),
    when('excavations', brought.length, key('The works', brought, muted, false)),
    when('boreholes', ofKind(design, 'borehole').length, boreholeLegend(look)),
    when('rules', rule_lines.length, ruleLineLegend(rule_lines, look)),
    when('buildings', summary.buildings.total, isSaidByMarks ? others : fills),
    isMarked && marksLegend(look),
    when('pipes', summary.pipes.total, styling.pipes.legend),
    when(
      'excavations',
      ofKind(design, 'restraint').length,
      key('Restraints', ['Piled structure, as a corner'], ink),
    ),
  ].filter((legend) => legend !== false);
}

import { bandOf, UTILISATION_BREAKS } from '../../risk/categories.js';
import { memoByOwner } from '../../site/memo.js';
import type { SiteFeature } from '../../site/types.js';
import { actionScale, type ActionMark } from '../scales/actions.js';
import type { Look } from '../scales/scale.js';
import { ISOLINE_KINDS, isolineScale } from '../scales/underground.js';
import { arrowsOf, chevronsOf } from './arrows.js';
import { isShown } from './display.js';
import * as items from './items.js';
import { labelsOf } from './labels.js';
import type { LabelGroup } from './placer.js';
import type { Scene, SceneMark, SceneStretch, Subject } from './scene.js';
import { areas, dots, lines, type Entry, type Line, type Lines, type Paint, type Shape } from './shapes.js';
import { paintsOf, type Styling } from './styling.js';

export type DrawnMark = SceneMark & { mark: ActionMark };

export interface Drawing {
  /** From the bottom up. Those of hidden layers are among them, so that the map can keep them ready. */
  shapes: Shape[];
  /** Over the shapes, and only of the layers that are shown. Both are in the order in which they choose their places. */
  marks: DrawnMark[];
  labels: LabelGroup[];
}

/** The more a pipe is strained, the bolder its line. */
const PIPE_WIDTHS_PX = [1.1, 1.5, 3.2, 4.5];
/** From how far off monitoring points are named, and how many. */
const POINT_NAMES = { urgent_m_px: 1.5, others_m_px: 0.2, most: 300 };
const NONE: never[] = [];
const drawnMarks = memoByOwner<DrawnMark[]>();

/** A line that the user has drawn or chosen, which must read over any colour. */
export function stroked(
  look: Look,
  [id, layer]: [string, Entry['layer']],
  outlines: Line[],
  colour: Paint,
  width: number,
  dash?: Lines['dash'],
): Shape[] {
  const casing = [paintsOf(look)('surface', 230), 2.5] as const;
  return lines(id, layer, outlines, colour, width, { casing, dash, hasRoundEnds: !dash, isInput: true });
}

/** A site's own streets, blocks, parks and water: the whole basemap when offline. */
function backdrop(context: SiteFeature[], { look, ground }: Styling): Shape[] {
  const [paint, { fills, streets, others }] = [paintsOf(look), items.backdropOf(context)];
  // A green park would read as heave.
  const park = ground.breaks[0] < 0 ? 'block' : 'park';
  return [
    areas('areas', 'context', fills, ({ fill }) => paint(fill === 'park' ? park : fill), { styledBy: park }),
    ...lines('streets', 'context', streets, paint('street'), ({ width_m }) => width_m, {
      leastWidth: 1,
      casing: [paint('line'), 0.7],
    }),
    ...lines('lines', 'context', others, paint('muted', 170), 1),
  ];
}

function unmoved(key: string, features: SiteFeature[], { look }: Styling, hasResults: boolean): Shape[] {
  const [paint, { blocks, pipes }] = [paintsOf(look), items.unmovedOf(features)];
  const style = { outline: paint('muted', 70), solid: 'building' } as const;
  // With no results to stand back from, the network is what there is to see.
  const colour = hasResults ? paint('pipeOutOfReach') : paint('muted', 170);
  return [
    ...lines(`other-pipes-${key}`, 'pipes', pipes, colour, 1.2, { lies: 'level' }),
    areas(`other-buildings-${key}`, 'buildings', blocks, paint('outOfReach'), style),
  ];
}

function results(scene: Scene, { display, look, buildings, pipes, metresPerPixel }: Styling): Shape[] {
  const paint = paintsOf(look);
  const [level, draped] = [{ lies: 'level' }, { lies: 'draped' }] as const;
  const cased = (alpha: number, extra: number): { casing: [Paint, number] } => ({
    casing: [paint('surface', alpha), extra],
  });
  const blocks = items.blocksOf(scene.buildings, display.extruded);
  const { driven, edges } = items.linesOfBores(scene.bores);
  const brought = items.broughtBy(scene.source_layers ?? NONE);
  // Over another quantity, the settlement's contours would be misread as its own.
  const { down, up } = items.contoursBySign(display.surface === 'settlement' ? scene.contours : NONE);
  const arrows = display.surface === 'horizontal' ? arrowsOf(scene.surface, metresPerPixel) : NONE;
  const { calm, exposed, strained } = items.stretchesByRisk(scene.stretches);
  const pipe = { ...draped, styledBy: pipes };
  const pipeColour = (stretch: SceneStretch): Paint => pipes.of(stretch).rgb;
  const pipeWidth = ({ utilisation }: SceneStretch): number =>
    PIPE_WIDTHS_PX[bandOf(utilisation ?? 0, UTILISATION_BREAKS)];
  return [
    areas('buildings', 'buildings', blocks, (block) => buildings.of(block).rgb, {
      styledBy: buildings,
      outline: paint('pit', 170),
      hatch: {
        colour: paint('surface', 170),
        covers: (block) => block.result.status !== 'part' && !!buildings.of(block).hatched,
      },
      solid: 'building',
    }),
    // Bores are to their true width: dashed, as they are underground, and shaded as far as they are driven.
    lines('tunnels', 'tunnels', driven, paint('ink', 48), (bore) => bore.diameter_m, {
      ...level,
      leastWidth: 2.5,
    }),
    lines('bore-edges', 'tunnels', edges, paint('ink', 230), 1.2, {
      ...level,
      ...cased(200, 0),
      dash: [5, 3],
    }),
    lines('bore-arrows', 'tunnels', chevronsOf(scene.bores, metresPerPixel), paint('surface'), 1.6, level),
    areas('source-areas', 'excavations', brought.areas, paint('muted', 45)),
    lines('source-lines', 'excavations', brought.lines, paint('muted'), 1.2, cased(150, 1.4)),
    dots('source-points', 'excavations', items.dotItems(brought.points, paint('muted'), 3), paint('surface')),
    lines('zone', 'zone', items.edgesOf(scene.zone), paint('accent', 200), 1.3, { ...draped, dash: [5, 4] }),
    lines('contours', 'contours', down, paint('ink', 120), 0.9, draped),
    lines('heave-contours', 'contours', up, paint('ink', 120), 0.9, { ...draped, dash: [5, 2.5] }),
    lines('arrows', 'surface', arrows, paint('ink'), 1.3, {
      ...draped,
      ...cased(190, 1.9),
      hasRoundEnds: true,
    }),
    lines('pipes', 'pipes', calm, pipeColour, pipeWidth, pipe),
    lines('exposed-pipes', 'pipes', exposed, pipeColour, 2, { ...pipe, ...cased(235, 1), dash: [5, 4] }),
    lines('strained-pipes', 'pipes', strained, pipeColour, pipeWidth, { ...pipe, ...cased(235, 1.8) }),
    ...ISOLINE_KINDS.toReversed().map((kind) => {
      const own = display[kind] ? scene[kind] : NONE;
      const dash = kind === 'drawdown' ? ([6, 3] as const) : undefined;
      const scale = isolineScale(kind, own, look);
      return lines(kind, kind, own, ({ level_m }) => scale.of(level_m).rgb, 1.7, { ...level, dash });
    }),
    lines('rules', 'rules', scene.rule_lines ?? NONE, paint('rule'), 1.8, {
      ...level,
      ...cased(170, 1.7),
      dash: [5, 3],
    }),
  ].flat();
}

function inputs({ design, scene }: Subject, { display, look }: Styling): Shape[] {
  const paint = paintsOf(look);
  const ink = paint('ink');
  const outlined = (id: string, own: SiteFeature[], width: number, isDashed = design.isBroken): Shape[] =>
    isDashed
      ? stroked(look, [`dashed-${id}`, 'excavations'], items.outlineItems(own), ink, width, [4, 3])
      : stroked(look, [id, 'excavations'], items.outlineItems(own), ink, width);
  const restraints = display.extruded ? NONE : items.ofKind(design, 'restraint');
  const pits = display.extruded && !design.isBroken ? NONE : items.ofKind(design, 'excavation');
  const plain = items.plainOf(design, scene).map(({ feature }) => feature);
  // Hollow, since a filled dot is the mark for a survey.
  const boreholes = items.dotItems(items.ofKind(design, 'borehole'), paint('surface'), 3);
  return [
    areas('restraint-fills', 'excavations', items.areaItems(restraints), paint('muted', 150), {
      isInput: true,
    }),
    ...outlined('restraints', restraints, 1.5, true),
    ...outlined('outlines', pits, 1.5),
    ...outlined('plain', plain, 3),
    dots('plain-points', 'excavations', items.dotItems(plain, ink, 5), ink, true),
    dots('boreholes', 'boreholes', boreholes, ink, true),
  ];
}

function pointNames({ readings }: Subject, { look, metresPerPixel }: Styling): LabelGroup {
  const paint = paintsOf(look);
  const labels = (readings?.labels ?? NONE)
    .filter(
      ({ isUrgent }) => metresPerPixel <= (isUrgent ? POINT_NAMES.urgent_m_px : POINT_NAMES.others_m_px),
    )
    .slice(0, POINT_NAMES.most);
  const style = { size: 10, colour: paint('ink'), halo: paint('surface'), clearance: 11 };
  return { id: 'point-names', layer: 'readings', labels, ...style };
}

/** What is drawn, on the map and on paper alike: in which layer, order and style. */
export function drawingOf(subject: Subject, styling: Styling): Drawing {
  const [{ scene }, { display, look }] = [subject, styling];
  const paint = paintsOf(look);
  const shapes: Shape[] = [
    ...backdrop(subject.context ?? NONE, styling),
    { type: 'surface', id: 'surface', layer: 'surface' },
    areas('pits', 'excavations', scene ? items.floorsOf(scene.pits) : NONE, paint('pit'), { solid: 'pit' }),
    ...(subject.unmoved ?? NONE).flatMap(({ key, features }) => unmoved(key, features, styling, !!scene)),
    ...(subject.highlights ?? NONE),
    ...(scene ? results(scene, styling) : NONE),
    ...inputs(subject, styling),
    dots('readings', 'readings', subject.readings?.dots ?? NONE, paint('ink')),
  ];
  const all = scene?.marks ?? NONE;
  const marks = drawnMarks(all, [display.hidden.join(), look.theme], () => {
    const { of } = actionScale(look);
    return all
      .filter(({ layer }) => isShown(display, layer))
      .map((each) => ({ ...each, mark: of(each.action)! }));
  });
  const labels = [pointNames(subject, styling), ...labelsOf(subject, styling)];
  return { shapes, marks, labels: labels.filter(({ layer }) => isShown(display, layer)) };
}

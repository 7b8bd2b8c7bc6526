import type { Position } from 'geojson';
import type { LocalPlane } from '../../geo/plane.js';
import {
  boxOf,
  grown,
  nearestOnLine,
  overlaps,
  positionsOf,
  type Box,
  type Point,
} from '../../geo/shapes.js';
import type { Site } from '../../site/types.js';
import type { Findings } from '../../study/types.js';
import { el, render, type Content } from '../../presentation/markup.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { plainWorksOf } from '../../presentation/design.js';
import { drawingOf } from '../../presentation/drawing/list.js';
import { designOf, sceneOf } from './contents.js';
import { Frame } from './frame.js';
import { shapesMarkup } from './shapes.js';
import { planStyling, PRINTED, type PlanLayers } from './styling.js';

const MOST_NEIGHBOURS = 120;
const LAYERS: PlanLayers = { ...PRINTED, hidden: ['surface', 'contours', 'zone', 'rules', 'boreholes'] };

/** Small plans that each show one asset, its neighbours and the nearest works. */
export class Locator {
  private readonly neighbours: { feature: number; box: Box }[];
  private readonly works: Position[][];

  constructor(
    private readonly site: Site,
    private readonly findings: Findings,
    private readonly plane: LocalPlane,
  ) {
    this.neighbours = Array.from(findings.buildings.keys(), (feature) => ({
      feature,
      box: boxOf(positionsOf(site.features[feature].geometry)),
    }));
    const plain = plainWorksOf(site).map(([, { geometry }]) => positionsOf(geometry));
    // A point is a line of no length.
    this.works = [
      ...findings.walls.map(({ line }) => line),
      ...plain.filter((line) => line.length > 0).map((line) => [line[0], ...line]),
    ];
  }

  /** `focus` is what must be in view, in longitude and latitude. An asset with no place has no plan. */
  svg(
    asset: number,
    description: string,
    focus: Position[],
    [width, height]: number[],
    draw: (frame: Frame) => Content,
  ): string {
    if (focus.length === 0) return '';
    const { site, findings } = this;
    const area = { x: 0, y: 0, width, height };
    const frame = new Frame(this.plane, this.boxAround(focus), area);
    const near = this.neighbours.filter(({ box }) => overlaps(frame.degrees, box)).slice(0, MOST_NEIGHBOURS);
    const features = [asset, ...near.map(({ feature }) => feature)].map((index) => site.features[index]);
    const whole = sceneOf(site, findings);
    const own = <Item extends { index: number }>(items: Item[]): Item[] =>
      items.filter(({ index }) => index === asset);
    const scene = {
      ...whole,
      buildings: own(whole.buildings),
      stretches: own(whole.stretches),
      contours: [],
      marks: [],
    };
    const styling = planStyling(findings, { theme: 'light', units: 'metric' }, 'damage_category', LAYERS);
    const { shapes } = drawingOf(
      { scene, design: designOf(site), unmoved: [{ key: 'near', features }] },
      styling,
    );
    return render(
      el(
        'svg',
        { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': description },
        shapesMarkup(shapes, findings.surface, frame, styling),
        draw(frame),
        el('rect', { ...area, fill: 'none', stroke: PALETTES.light.line, 'stroke-width': 2 }),
      ),
    );
  }

  private boxAround(focus: Position[]): Box {
    const points = focus.map(this.plane.project);
    const apart = (line: Position[]): number => nearestOnLine(focus[0] as Point, line as Point[]).distance;
    const gaps = this.works.map(apart);
    const nearest = this.works[gaps.indexOf(gaps.reduce((least, gap) => Math.min(least, gap)))];
    const box = boxOf([...points, nearestOnLine(points[0], nearest.map(this.plane.project)).point]);
    return grown(box, 8 + 0.2 * Math.max(box[2] - box[0], box[3] - box[1]));
  }
}

import { LocalPlane } from '../../geo/plane.js';
import {
  boxOf,
  distance,
  grown,
  nearestOnLine,
  positionsOf,
  type Box,
  type Point,
} from '../../geo/shapes.js';
import { plainWorksOf } from '../../presentation/design.js';
import { areaItems, dotItems } from '../../presentation/drawing/items.js';
import { drawingOf } from '../../presentation/drawing/list.js';
import type { Label, LabelGroup } from '../../presentation/drawing/placer.js';
import type { Scene } from '../../presentation/drawing/scene.js';
import { areas, dots, type Shape } from '../../presentation/drawing/shapes.js';
import { paintsOf } from '../../presentation/drawing/styling.js';
import { el, render } from '../../presentation/markup.js';
import { rankingOf, type Ranking } from '../../presentation/ranking.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { rgbOf } from '../../presentation/scales/scale.js';
import { FONT_FAMILY } from '../../presentation/text.js';
import { kindOf } from '../../site/features.js';
import type { SiteFeature } from '../../site/types.js';
import type { MonitoringPoint } from '../../study/monitoring/types.js';
import { northArrow, scaleBar } from '../layout/bearings.js';
import { contentsOf, designOf, sceneOf } from '../plan/contents.js';
import { Frame } from '../plan/frame.js';
import { letteringMarkup, placeOnPage } from '../plan/lettering.js';
import { shapesMarkup } from '../plan/shapes.js';
import { planStyling, PRINTED, type PlanLayers } from '../plan/styling.js';
import type { Picture } from './fields.js';
import type { Basis } from './site-values.js';
import { streetNames } from './street-names.js';

const WIDTH = 680;
const HEIGHTS = { letter: 460, least: 340, most: 720 };
const LEAST_MARGIN_M = 15;
/** A letter shows the whole of works up to this long, and the nearest part of longer ones. */
const WHOLE_WORKS_M = 350;
/** The scripts of Inter, which is the only font that Node has. */
const UNPRINTABLE = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{P}\p{Nd}\s]/u;
const LOOK = { theme: 'light', units: 'metric' } as const;
const LAYERS: PlanLayers = { ...PRINTED, hidden: ['surface', 'zone', 'rules', 'boreholes'] };
const [palette, paint] = [PALETTES.light, paintsOf(LOOK)];

/** What a plan adds to the streets, the buildings and the works. */
interface Overlay {
  results?: Pick<Scene, 'marks' | 'stretches'>;
  shapes: Shape[];
  labels?: LabelGroup[];
}

function lettered(id: string, labels: Label[], look: Partial<LabelGroup>): LabelGroup {
  return {
    id,
    layer: 'context',
    labels,
    size: 11,
    colour: paint('ink'),
    halo: paint('surface'),
    isLight: true,
    ...look,
  };
}

const withMargin = (box: Box): Box =>
  grown(box, LEAST_MARGIN_M + 0.08 * Math.max(box[2] - box[0], box[3] - box[1]));

/** Plans with no words but street names and tags, so that they suit a document in any language. */
export class Plans {
  private readonly plane: LocalPlane;
  private readonly ranking: Ranking;
  private readonly works: Point[][];

  constructor(private readonly basis: Basis) {
    const { study, findings } = basis;
    this.plane = new LocalPlane(findings.surface.origin);
    this.ranking = rankingOf(findings);
    const plain = plainWorksOf(study.site).map(([, { geometry }]) => positionsOf(geometry));
    // A point is a line of no length.
    this.works = [...findings.pits.coordinates.map(([outline]) => outline), ...plain]
      .filter((line) => line.length > 0)
      .map((line) => [line[0], ...line].map(this.plane.project));
  }

  /** One building and the works. It tells nothing of how any other building fares. */
  ofNeighbour({ geometry }: SiteFeature): Picture | null {
    const own = positionsOf(geometry).map(this.plane.project);
    if (own.length === 0) return null;
    const [nearest] = this.works
      .map((line) => ({ line, ...nearestOnLine(own[0], line) }))
      .sort((a, b) => a.distance - b.distance);
    const [west, south, east, north] = boxOf(nearest.line);
    const isWhole = distance([west, south], [east, north]) < WHOLE_WORKS_M;
    const shapes = [
      areas('own', 'buildings', areaItems([{ geometry }]), paint('accent', 230), { outline: paint('ink') }),
      dots('own-point', 'buildings', dotItems([{ geometry }], paint('accent'), 8), paint('surface')),
    ];
    return this.drawn([...own, ...(isWhole ? nearest.line : [nearest.point])], HEIGHTS.letter, { shapes });
  }

  /** The works, each building and pipe that needs action with its mark and tag, and the monitoring points. */
  ofSite(points: Pick<MonitoringPoint, 'id' | 'at'>[]): Picture {
    const { marks, stretches } = sceneOf(this.basis.study.site, this.basis.findings);
    const focus = [...marks, ...points].map(({ at }) => this.plane.project(at));
    const tagged = areaItems(marks.map(({ feature }) => feature));
    const spots = points.map(({ at }) => ({ at, colour: paint('accent'), radius: 3.5 }));
    const whole = [...this.works.flat(), ...focus];
    const [west, south, east, north] = withMargin(boxOf(whole));
    const height = Math.round(
      Math.max(HEIGHTS.least, Math.min(HEIGHTS.most, (WIDTH * (north - south)) / (east - west))),
    );
    return this.drawn(whole, height, {
      results: { marks, stretches },
      shapes: [
        areas('tagged', 'buildings', tagged, [...rgbOf(palette.action[0]), 70], { outline: paint('ink') }),
        dots('points', 'readings', spots, paint('surface')),
      ],
      labels: [
        lettered(
          'points',
          points.map(({ id, at }) => ({ text: id, at })),
          { size: 9.5, colour: paint('accent'), clearance: 5 },
        ),
      ],
    });
  }

  private drawn(focus: Point[], height: number, { results, shapes, labels = [] }: Overlay): Picture {
    const { study, findings, units } = this.basis;
    const { site } = study;
    const size = { width: WIDTH, height };
    const area = { x: 0, y: 0, ...size };
    const frame = new Frame(this.plane, withMargin(boxOf(focus)), area);
    const metresPerPixel = 1 / frame.unitsPerMetre;
    const styling = {
      ...planStyling(findings, { ...LOOK, units }, 'damage_category', LAYERS),
      metresPerPixel,
    };
    const { context = [], assets } = contentsOf(site, findings, this.ranking, frame, styling.display);
    const features = assets!().filter((feature) => kindOf(feature) === 'building');
    const scene = {
      ...sceneOf(site, findings),
      buildings: [],
      stretches: [],
      contours: [],
      marks: [],
      ...results,
    };
    const drawing = drawingOf(
      { scene, design: designOf(site), context, unmoved: [{ key: 'all', features }] },
      styling,
    );
    // The map has a pit under the buildings that stand in it, which would hide the works from a neighbour.
    const order = ({ id, layer }: Shape): number =>
      layer === 'context' ? 0 : id.startsWith('other-') ? 1 : 2;
    const streets = lettered('streets', streetNames(context), {
      spacing: 700,
      offLimits: findings.pits.coordinates,
    });
    const words = [...labels, streets].map((group) => ({
      ...group,
      labels: group.labels.filter(({ text }) => !UNPRINTABLE.test(text)),
    }));
    const svg = el(
      'svg',
      {
        xmlns: 'http://www.w3.org/2000/svg',
        ...size,
        viewBox: `0 0 ${size.width} ${size.height}`,
        'font-family': FONT_FAMILY,
        fill: palette.ink,
      },
      shapesMarkup(
        [...drawing.shapes.toSorted((a, b) => order(a) - order(b)), ...shapes],
        findings.surface,
        frame,
        styling,
      ),
      letteringMarkup(placeOnPage({ marks: drawing.marks, labels: words }, frame), words, styling),
      scaleBar(area, metresPerPixel, 0, units, palette),
      northArrow(area, 0, 0, palette),
      el('rect', { ...area, fill: 'none', stroke: palette.muted }),
    );
    return { svg: render(svg), ...size };
  }
}

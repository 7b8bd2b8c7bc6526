import {
  boxOf,
  lengthOf,
  middleOf,
  overlaps,
  pointAlong,
  polygonsOf,
  positionsOf,
} from '../../geo/shapes.js';
import { kindOf, nameOf } from '../../site/features.js';
import { remember } from '../../site/memo.js';
import { isNamedForOwner } from '../../site/owners.js';
import type { SiteFeature } from '../../site/types.js';
import { formatQuantity } from '../../site/units.js';
import { isWorks } from '../../sources/kinds.js';
import { addressOf } from '../address.js';
import { boreholeText, pointsOf } from '../design.js';
import { ruleLineText } from '../rules.js';
import { levelText } from '../scales/ground.js';
import { PALETTES } from '../scales/palette.js';
import { rgbOf } from '../scales/scale.js';
import { ISOLINE_KINDS, isolineText } from '../scales/underground.js';
import { truncated } from '../text.js';
import { halfwayAlong, roomiestPoint } from './anchors.js';
import { isShown, type MapLayer } from './display.js';
import { backdropOf, ofKind, outlinesOf, plainOf } from './items.js';
import type { Label, LabelGroup } from './placer.js';
import type { Subject } from './scene.js';
import { paintsOf, type Styling } from './styling.js';

const SIZE = 11;
const ISOLINE_WORDS = { drawdown: 'Water down', bedrock: 'Rock' };
/** In metres to the pixel. Farther out, a name is many times the size of its building, or hides its street. */
const FARTHEST = { assets: 2.5, streets: 1.9, boreholes: 0.35 };
/** More boreholes than this give only their depths, and only from close to, unless the rock is being looked at. */
const FEW_BOREHOLES = 15;
const MOST_NAMED_STREETS = 400;
const MOST_OBSTACLES = 1000;

const shortened = (name: string, width = 190): string => truncated(name, SIZE, width);

function pitNames({ pits }: Subject, { display, look }: Styling): Label[] {
  if (!pits || display.extruded) return [];
  const depths = new Map<number, number>();
  for (const { feature, depth_m } of pits.walls)
    depths.set(feature, Math.max(depth_m, depths.get(feature) ?? 0));
  const all = Array.from(depths, ([index, depth_m]) => {
    const feature = pits.site.features[index];
    return { index, depth_m, feature, box: boxOf(positionsOf(feature.geometry)) };
  });
  return all.map(({ index, depth_m, feature, box }) => {
    // A pit's depth must not be written across a deeper one within it.
    const deeper = all.flatMap((pit) => (pit.depth_m > depth_m && overlaps(pit.box, box) ? pit.feature : []));
    const { at, outline } = roomiestPoint(feature, deeper) ?? {};
    const name = shortened(nameOf(feature, index));
    const depth = `${formatQuantity(depth_m, 'm', look.units)} deep`;
    return { text: `${name}\n${depth}`, brief: depth, at, outline };
  });
}

function assetNames({ assets }: Subject, { display, metresPerPixel }: Styling): Label[] {
  if (!assets || !display.labels || metresPerPixel > FARTHEST.assets) return [];
  return assets().flatMap((feature) => {
    const { properties, geometry } = feature;
    const name = isNamedForOwner(properties) ? '' : properties.name;
    const text =
      (typeof name === 'string' || typeof name === 'number' ? String(name) : '') || addressOf(properties);
    const isDrawn = isShown(display, kindOf(feature) === 'pipe' ? 'pipes' : 'buildings');
    if (!text || !isDrawn || positionsOf(geometry).length === 0) return [];
    return { text: shortened(text, 135), at: halfwayAlong(geometry) ?? middleOf(geometry) };
  });
}

function boreholeNames({ design }: Subject, { display, look, metresPerPixel }: Styling): Label[] {
  const boreholes = ofKind(design, 'borehole');
  const isFew = boreholes.length <= FEW_BOREHOLES;
  return (isFew || metresPerPixel <= FARTHEST.boreholes || display.bedrock ? boreholes : []).flatMap(
    (feature) =>
      pointsOf(feature.geometry).map((at) => ({
        text: boreholeText(feature, look.units, isFew || display.labels),
        at,
      })),
  );
}

const streetNames = remember((context: SiteFeature[], _: void): Label[] =>
  backdropOf(context)
    .streets.filter(({ name }) => typeof name === 'string')
    .slice(0, MOST_NAMED_STREETS)
    .map(({ name, line }) => ({ text: shortened(String(name)), line })),
);

/** All that may be written on a drawing, but the tags, in the order in which it chooses its places. */
export function labelsOf(subject: Subject, styling: Styling): LabelGroup[] {
  const [{ scene, design, context }, { display, look, metresPerPixel }] = [subject, styling];
  const { bores = [], rule_lines = [], contours = [], buildings = [] } = scene ?? {};
  const [paint, palette] = [paintsOf(look), PALETTES[look.theme]];
  // Against a pit's dark fill words would be half lost, and a building that stands up would cut through them.
  const standing = display.extruded && buildings.length <= MOST_OBSTACLES ? buildings : [];
  const offLimits = [scene?.pits ?? null, ...standing.map(({ feature }) => feature.geometry)].flatMap(
    polygonsOf,
  );
  // The ground that moves has figures of its own.
  const shunned = scene?.zone.coordinates;
  const usual = { size: SIZE, colour: paint('ink'), halo: paint('surface'), spacing: 700, offLimits };
  const group = (id: string, layer: MapLayer, labels: Label[], more?: Partial<LabelGroup>): LabelGroup => {
    return { id, layer, labels, ...usual, ...more };
  };

  const tunnels = bores
    .filter(({ side }) => side !== 'right')
    .map(({ name, line }) => ({ text: shortened(name), line, at: pointAlong(line, lengthOf(line) / 2) }));
  const plain = plainOf(design, scene).flatMap(({ index, feature }) => {
    const [[line], text] = [outlinesOf(feature.geometry), shortened(nameOf(feature, index))];
    return isWorks(feature)
      ? { text, line, at: halfwayAlong(feature.geometry) ?? middleOf(feature.geometry) }
      : [];
  });
  const distances = rule_lines.map((rule) => ({ text: ruleLineText(rule, look.units), line: rule.line }));
  const levels = (display.surface === 'settlement' ? contours : []).map(({ settlement_mm, line }) => ({
    text: levelText(settlement_mm, look.units),
    line,
  }));
  const isolines = ISOLINE_KINDS.filter((kind) => display[kind]).map((kind) => {
    const labels = (scene?.[kind] ?? []).map(({ level_m, line }) => ({
      text: `${ISOLINE_WORDS[kind]} ${isolineText(level_m, look)}`,
      line,
    }));
    return group(`${kind}-labels`, kind, labels, { colour: rgbOf(palette[kind][1]) });
  });
  const streets =
    context && !display.extruded && metresPerPixel <= FARTHEST.streets ? streetNames(context) : [];
  const onPit = { size: 11.5, colour: rgbOf(PALETTES.dark.ink), halo: paint('pit'), offLimits: [], shunned };
  const neighbours =
    buildings.length <= MOST_OBSTACLES
      ? buildings.flatMap(({ feature }) => polygonsOf(feature.geometry))
      : [];
  const ofBorehole = { size: 10.5, colour: rgbOf(palette.bedrock[1]), clearance: 7, isInput: true };
  const ofStreet = { colour: paint('muted'), halo: paint('street'), isLight: true, shunned };
  return [
    group('pit-names', 'excavations', pitNames(subject, styling), { ...onPit, neighbours }),
    group('tunnel-names', 'tunnels', tunnels),
    group('plain-names', 'excavations', plain, { offLimits: [], isInput: true }),
    group('rule-labels', 'rules', distances, { colour: paint('rule'), spacing: 1200 }),
    group('contour-labels', 'contours', levels, { spacing: 480 }),
    ...isolines,
    group('asset-names', 'labels', assetNames(subject, styling), {
      size: 10.5,
      clearance: 0,
      offLimits: [],
    }),
    group('borehole-labels', 'boreholes', boreholeNames(subject, styling), ofBorehole),
    group('street-names', 'context', streets, ofStreet),
  ];
}

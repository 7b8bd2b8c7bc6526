import type { BuildContext, Built, BuildingLoad } from '../../field/source.js';
import { boxOf, grown, overlaps, type Point } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { ascending, sameItems } from '../../site/lists.js';
import type { SiteFeature } from '../../site/types.js';
import { phrase, quantity, type Wording } from '../../site/wording.js';
import { buildDigs } from './build-digs.js';
import type { Dig } from './dig.js';
import { mayLink } from './levels/links.js';
import { DUG_KINDS } from './trench/inputs.js';
import { groupsOf, readPits, type Pit } from './walls/pits.js';
import { restraintOutlines } from './walls/spans.js';

const MAX_EXCAVATIONS = 2000;

/** Pits that may act as one, with all that their parts were built from. */
interface Batch {
  pits: Pit[];
  restraints: SiteFeature[];
  usesBuildings: boolean;
  parts: Dig[];
}

export interface BuiltDigs extends Built {
  parts: Dig[];
  batches: Batch[];
}

function stageNames(pits: Pit[]): Wording[] {
  if (pits.length === 0) return [];
  const { stages } = pits.reduce((most, pit) => (pit.stages.length > most.stages.length ? pit : most));
  const depthsAgree = pits.every((pit) => pit.stages === stages);
  return stages.map(({ name, depth_m }, i) => {
    if (name) return name;
    if (i === stages.length - 1) return 'Full depth';
    return depthsAgree ? phrase`Stage ${i + 1}, ${quantity('depth', depth_m, 'm')}` : `Stage ${i + 1}`;
  });
}

/** Turns a site's excavations, trenches and restraints into digs. */
export function buildExcavations(context: BuildContext, previous?: BuiltDigs): BuiltDigs {
  const { site, plane, indicesOf } = context;
  const indices = ascending(DUG_KINDS.flatMap((kind) => indicesOf(kind)));
  if (indices.length > MAX_EXCAVATIONS) {
    throw inputError(
      'too-many-excavations',
      `The site has ${indices.length} excavations. Split it into sites of ${MAX_EXCAVATIONS} or fewer.`,
    );
  }
  const before = previous?.batches ?? [];
  const pitsBefore = before.flatMap((batch) => batch.pits);
  const excavations = indices.map((index) => {
    const kept = pitsBefore.filter((pit) => pit.index === index && pit.feature === site.features[index]);
    return kept.length > 0 ? kept : readPits(site.features[index], index, plane);
  });
  const restraints = indicesOf('restraint').map((index) => {
    const feature = site.features[index];
    const outlines = restraintOutlines(plane.polygons(feature.geometry), plane.lines(feature.geometry));
    return { feature, outlines, box: boxOf(outlines.flat()) };
  });

  const batches = groupsOf(excavations, mayLink).map((pits): Batch => {
    const near = restraints.filter(({ box }) =>
      pits.some((pit) => overlaps(box, grown(pit.box, pit.depth_m))),
    );
    const features = near.map(({ feature }) => feature);
    const kept = before.find((old) => sameItems(old.pits, pits) && sameItems(old.restraints, features));
    if (kept && !(kept.usesBuildings && context.buildingsChanged)) return kept;

    const batch: Batch = { pits, restraints: features, usesBuildings: false, parts: [] };
    const find = ({ line }: { line: Point[] }, distance_m: number): BuildingLoad[] => {
      batch.usesBuildings = true;
      return context.footprintsIn(grown(boxOf(line), distance_m));
    };
    const outlines = near.flatMap((restraint) => restraint.outlines);
    batch.parts = buildDigs(pits, outlines, plane, find);
    return batch;
  });
  return { parts: batches.flatMap(({ parts }) => parts), stages: stageNames(excavations.flat()), batches };
}

import { withParts, type Ground } from '../../field/ground.js';
import type { Sampling } from '../../risk/types.js';
import { warning } from '../../site/notes.js';
import { worded } from '../../site/wording.js';
import { SOURCES } from '../../sources/table.js';
import { neighbourhoodsOf, type Asset } from '../allowable/assets.js';
import { targetOf } from '../allowable/target.js';
import type { Study } from '../study.js';
import { CEILINGS, CENTRED } from './centre.js';
import { combined } from './combine.js';
import { normalDraws } from './sampler.js';
import { spreadsOf } from './spreads.js';
import { Tally } from './tally.js';
import type { Uncertainty } from './types.js';
import { VariedCause } from './varied-cause.js';
import { uncertainTunnels, uncertainWalls } from './works.js';

/** Away from the best estimate, steps four times as long are as good. */
const COARSE = { refine: 0.25 };
/** The share of the work that is assessing, and not counting. */
const ASSESSING = 0.9;
const TALLIED_AT_ONCE = 500;

const ASSUMED = warning(
  'caution',
  'spreads-assumed',
  "The chances follow from the spreads, which are an assumption and not a measured scatter. They cover only how much each cause moves the ground and how widely, with all the works of one cause erring the same way. Heave, the assets' own condition and all that is not modelled are left out.",
);
const APART = warning(
  'note',
  'causes-drawn-apart',
  'Each cause has its own spreads and is drawn apart from the others, so all are seldom at their worst together. Ground that is softer than thought would raise them all at once.',
);
const ROCK_FIXED = warning(
  'caution',
  'bedrock-not-varied',
  'The depth to rock is not varied. A step in the rock that no borehole found could damage a building that has no chance of it here.',
);

/** Low, best and high results, and each asset's chance of missing the site's target. Yields its progress, from 0 to 1. */
export function* uncertainty(study: Study): Generator<number, Uncertainty> {
  const { site, ground } = study;
  const target = targetOf(site);
  const known = SOURCES.map(({ cause }) => cause);
  const spreads = spreadsOf(
    site,
    known.filter((cause) => ground.timeline.some((phase) => phase.cause === cause)),
  );
  // Draws go by the table of sources, so that adding a cause to a site leaves the others' as they were.
  const draws = normalDraws(2 * known.length, spreads.samples, spreads.seed);
  const causes = [...spreads.byCause].map(
    ([cause, spread]) => new VariedCause(cause, ground, spread, draws.slice(2 * known.indexOf(cause))),
  );
  const isCentred = causes.some((cause) => cause.isCentred);

  const widest = causes.flatMap((cause) => cause.widestParts());
  const places = neighbourhoodsOf(site, withParts(ground, widest));
  const measured = (
    on: Ground,
    sampling?: Sampling,
    only: (asset: Asset) => boolean = () => true,
  ): Map<Asset, number[] | null> =>
    new Map(
      places.flatMap((place) => {
        const assets = place.near(on.parts).filter(only);
        return place.measure(assets, on, sampling).map((measures, i) => [assets[i], measures] as const);
      }),
    );
  const assets = places.flatMap((place) => place.assets);
  const best = new Map(
    places.flatMap((place) =>
      place.measure(place.assets, ground).map((measures, i) => [place.assets[i], measures] as const),
    ),
  );
  const medianParts = causes.flatMap((cause) => cause.partsAt(0, 0));
  const median = isCentred ? measured(withParts(ground, medianParts)) : best;

  const total = causes.reduce((sum, { nodes }) => sum + nodes.length, 0);
  const runs = causes.map((): (typeof best)[] => []);
  for (const [c, cause] of causes.entries()) {
    for (const [n, node] of cause.nodes.entries()) {
      yield (ASSESSING * runs.flat().length) / total;
      const isMedian = causes.length === 1 && n === cause.middle;
      const isNeeded = (asset: Asset): boolean => node[0] === 0 || !cause.isLinearFor(asset);
      runs[c].push(isMedian ? median : measured(cause.aloneAt(...node), COARSE, isNeeded));
    }
  }

  const tally = new Tally(spreads.samples);
  for (const [i, asset] of assets.entries()) {
    if (i % TALLIED_AT_ONCE === 0) yield ASSESSING + ((1 - ASSESSING) * i) / assets.length;
    const own = best.get(asset);
    const moving = causes
      .map((cause, c) => ({ cause, runs: runs[c].map((run) => run.get(asset) ?? null) }))
      .filter((each) => each.runs.some((run) => run?.some((value) => value !== 0)));
    if (!own || moving.length === 0) continue;
    const drawn = own.map((_, measure) => {
      const byCause = moving.map((each) => each.cause.drawn(asset, each.runs, measure));
      if (causes.length === 1) return byCause[0];
      const alone = moving.map((each) => each.runs[each.cause.middle]?.[measure] ?? 0);
      return combined(byCause, alone, median.get(asset)?.[measure] ?? 0);
    });
    tally.add(asset, own, drawn, target.limits[asset.class]);
  }
  return {
    ...worded({ target: target.words }),
    inputs: [...spreads.inputs, ...target.inputs],
    walls: uncertainWalls(study, spreads.byCause.get('excavation')),
    tunnels: uncertainTunnels(study, spreads.byCause.get('tunnel')),
    ...tally.totals(),
    warnings: [
      ASSUMED,
      ...(causes.some((cause) => cause.isCentred && !cause.hasCeilings) ? [CENTRED] : []),
      ...(causes.some((cause) => cause.hasCeilings) ? [CEILINGS] : []),
      ...(causes.length > 1 ? [APART] : []),
      ...(spreads.byCause.has('dewatering') ? [ROCK_FIXED] : []),
    ],
  };
}

import { withParts, type Ground } from '../../field/ground.js';
import type { Scaling } from '../../field/part.js';
import type { Sampling } from '../../risk/types.js';
import { worded } from '../../site/wording.js';
import type { Wall } from '../../sources/excavation/types.js';
import { nameOf } from '../../site/features.js';
import type { Warning } from '../../site/notes.js';
import { neighbourhoodsOf } from '../allowable/assets.js';
import { targetOf } from '../allowable/target.js';
import type { Study } from '../study.js';
import { CENTRED, centreOf } from './centre.js';
import { normalPairs } from './sampler.js';
import { HIGH_Z, peakSpreadOf, spreadsOf, type Spreads } from './spreads.js';
import { axisOf, drawnValues } from './table.js';
import { Tally } from './tally.js';
import type { Range, UncertainWall, Uncertainty } from './types.js';

// The assets are assessed at these standard deviations only, and each drawn case is read from between them.
const WIDTH_NODES = [-2.7, -1.8, -0.9, 0, 0.9, 1.8, 2.7];
const PEAK_NODES = [-1.6, 0, 1.6];
/** Away from the best estimate, steps four times as long are as good. */
const COARSE = { refine: 0.25 };

const ASSUMED: Warning = {
  code: 'spreads-assumed',
  level: 'caution',
  message:
    "The chances follow from the spreads, which are an assumption and not a measured scatter. They cover only the peak and the trough's width, with every wall and every other cause erring the same way. Heave, the assets' own condition and all that is not modelled are left out.",
};

function uncertainWall(wall: Wall, spreads: Spreads, { site }: Study): UncertainWall {
  const { id, feature, name, estimate } = wall;
  const spread = peakSpreadOf({ ...wall, properties: wall.setting.properties }, spreads);
  const around = (best: number, deviation: number, centre = 1): Range => {
    const factor = Math.exp(HIGH_Z * deviation);
    return { low: (best * centre) / factor, best, high: best * Math.max(1, centre * factor) };
  };
  return {
    id,
    feature,
    name,
    excavation: nameOf(site.features[feature], feature),
    max_settlement_mm: around(
      estimate.settlement_mm,
      spread,
      centreOf({ method: estimate.method, properties: wall.setting.properties }),
    ),
    reach_m: around(estimate.trough.reach_m, spreads.width),
    fitted: spread < spreads.peak,
  };
}

/** Low, best and high results, and each asset's chance of missing the site's target. Yields its progress, from 0 to 1. */
export function* uncertainty(study: Study): Generator<number, Uncertainty> {
  const { site, ground } = study;
  const [target, spreads] = [targetOf(site), spreadsOf(site)];
  const { walls, workings } = ground.stages[ground.stages.length - 1];
  const spreadById = new Map(workings.map((piece) => [piece.id, peakSpreadOf(piece, spreads)]));
  const centreById = new Map(workings.map((piece) => [piece.id, centreOf(piece)]));
  const isCentred = [...centreById.values()].some((centre) => centre !== 1);
  const widest = Math.max(0, ...spreadById.values());
  const groundAt = (peakZ: number, widthZ: number): Ground => {
    const scalingOf = (id: string): Scaling => ({
      peak: (centreById.get(id) ?? 1) * Math.exp(peakZ * (spreadById.get(id) ?? widest)),
      width: Math.exp(widthZ * spreads.width),
    });
    return withParts(
      ground,
      ground.parts.map((part) => part.scaled(scalingOf)),
    );
  };

  // When every piece of every cause scales alike, each measure is in proportion to the peak, and one run gives all.
  const isLinear =
    widest === 0 ||
    ([...spreadById.values()].every((spread) => spread === widest) &&
      ground.parts.every((part) => part.proportional));
  const peakNodes = isLinear ? [0] : PEAK_NODES;
  const widthNodes = spreads.width > 0 ? WIDTH_NODES : [0];
  const places = neighbourhoodsOf(site, groundAt(0, widthNodes[widthNodes.length - 1]));
  const assets = places.flatMap((place) => place.assets);
  const runs: (number[] | null)[][][] = [];
  const measured = (on: Ground, sampling?: Sampling): (number[] | null)[] =>
    places.flatMap((place) => place.measure(place.assets, on, sampling));
  const best = measured(ground);
  for (const widthZ of widthNodes) {
    runs.push([]);
    for (const peakZ of peakNodes) {
      yield (0.9 * runs.flat().length) / (widthNodes.length * peakNodes.length);
      const isMiddle = widthZ === 0 && peakZ === 0;
      runs[runs.length - 1].push(
        isMiddle && !isCentred ? best : measured(groundAt(peakZ, widthZ), isMiddle ? {} : COARSE),
      );
    }
  }
  yield 0.9;

  const [peakDraws, widthDraws] = normalPairs(spreads.samples, spreads.seed);
  const factorAt = (z: number): number => Math.exp(z * widest);
  const peakAxis = axisOf(isLinear ? [0, 1] : peakNodes.map(factorAt), peakDraws.map(factorAt));
  const widthAxis = axisOf(widthNodes, widthDraws);
  const drawnFor = (asset: number, measure: number): Float64Array => {
    const table = runs.map((row) => [
      ...(isLinear ? [0] : []),
      ...row.map((run) => run[asset]?.[measure] ?? 0),
    ]);
    return drawnValues(table, widthAxis, peakAxis);
  };

  const tally = new Tally(spreads.samples);
  assets.forEach((asset, i) => {
    const own = best[i];
    if (!own || runs.flat().every((run) => run[i]?.every((value) => value === 0))) return;
    tally.add(
      asset,
      own,
      own.map((_, measure) => drawnFor(i, measure)),
      target.limits[asset.class],
    );
  });
  return {
    ...worded({ target: target.words }),
    inputs: [...spreads.inputs, ...target.inputs],
    walls: walls.filter((wall) => !wall.shielded).map((wall) => uncertainWall(wall, spreads, study)),
    ...tally.totals(),
    warnings: isCentred ? [ASSUMED, CENTRED] : [ASSUMED],
  };
}

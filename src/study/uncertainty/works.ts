import { nameOf } from '../../site/features.js';
import { worksUnknowns } from '../fit/unknowns.js';
import type { Study } from '../study.js';
import { centreOf } from './centre.js';
import { HIGH_Z, pieceSpread, type Spread } from './spreads.js';
import type { Range, UncertainTunnel, UncertainWall } from './types.js';

function around(best: number, deviation: number, centre = 1): Range {
  const factor = Math.exp(HIGH_Z * deviation);
  return { low: (best * centre) / factor, best, high: best * Math.max(1, centre * factor) };
}

export function uncertainWalls({ site, ground }: Study, assumed?: Spread): UncertainWall[] {
  if (!assumed) return [];
  const walls = ground.stages[ground.stages.length - 1].walls.filter((wall) => !wall.shielded);
  return walls.map(({ id, feature, name, estimate, setting: { properties } }) => {
    const spread = pieceSpread({ feature, name, properties }, 'excavation', assumed);
    const centre = centreOf({ method: estimate.method, properties }, 'excavation', spread);
    return {
      id,
      feature,
      name,
      excavation: nameOf(site.features[feature], feature),
      max_settlement_mm: around(estimate.settlement_mm, spread.peak, centre),
      reach_m: around(estimate.trough.reach_m, spread.width),
      fitted: spread.peak < assumed.peak,
    };
  });
}

export function uncertainTunnels({ ground }: Study, assumed?: Spread): UncertainTunnel[] {
  if (!assumed) return [];
  const tunnels = worksUnknowns(ground).filter(({ cause }) => cause === 'tunnel');
  return tunnels.map(({ workings, design }) => {
    const spread = pieceSpread(workings, 'tunnel', assumed);
    return {
      id: workings.id,
      feature: workings.feature,
      name: workings.name,
      volume_loss_percent: around(design.size, spread.peak, centreOf(workings, 'tunnel', spread)),
      trough_width_k: around(design.width, spread.width),
      fitted: spread.peak < assumed.peak,
    };
  });
}

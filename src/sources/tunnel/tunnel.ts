import type { Workings } from '../../field/part.js';
import type { LocalPlane } from '../../geo/plane.js';
import { inputError, within } from '../../site/errors.js';
import { labelOf, nameOf } from '../../site/features.js';
import type { SiteFeature } from '../../site/types.js';
import { phrase, quantity } from '../../site/wording.js';
import { isDewatered } from '../excavation/methods/other-causes.js';
import { OURS, Working, type Citation } from '../excavation/methods/working.js';
import {
  AXIS_DEPTH,
  DIAMETER,
  FACE_CHAINAGE,
  TROUGH_WIDTH,
  TUNNEL_SOIL,
  TUNNELLING,
  TWIN_SPACING,
  VOLUME_LOSS,
} from './inputs.js';
import { offset, routeOf, type Station } from './route.js';

export const METHOD = 'gaussian-trough';

const TROUGH: Citation = { source: "Peck 1969; O'Reilly & New 1982", mark: 'second-hand' };
const USUAL_LOSS_PERCENT = { 'closed-face': 1, 'mixed-face': 3, 'sprayed-lining': 1.5, 'open-face': 2 };
const SOFT_CLAY_LOSS_PERCENT = 2;

/** One tunnel feature, checked and in the local plane. */
export interface Tunnel {
  feature: SiteFeature;
  diameter_m: number;
  volume_loss_percent: number;
  trough_width_k: number;
  /** How far it is driven from its start. */
  driven_m: number;
  /** One bore, or the left and the right. Each is a list of lines. */
  bores: Station[][][];
  workings: Workings;
}

/** The ground lost, in cubic metres for each metre of one bore. */
export function lostVolume({
  volume_loss_percent,
  diameter_m,
}: Pick<Tunnel, 'volume_loss_percent' | 'diameter_m'>): number {
  return ((volume_loss_percent / 100) * Math.PI * diameter_m ** 2) / 4;
}

function lossAndWidth(work: Working): Pick<Tunnel, 'volume_loss_percent' | 'trough_width_k'> {
  const { inputs } = work;
  const usualLoss = (): number => {
    const way = inputs.choice(TUNNELLING);
    const isSoft = ['soft-clay', 'very-soft-clay'].includes(inputs.choice(TUNNEL_SOIL));
    work.warn(
      'note',
      'volume-loss-assumed',
      "The volume loss is our usual figure for this way of tunnelling. Movement is in proportion to it, so ask for the contract's own.",
    );
    return way === 'closed-face' && isSoft ? SOFT_CLAY_LOSS_PERCENT : USUAL_LOSS_PERCENT[way];
  };
  const usualWidth = (): number => (inputs.choice(TUNNEL_SOIL) === 'sand' ? 0.35 : 0.5);
  return {
    volume_loss_percent: work.optional(VOLUME_LOSS) ?? inputs.number(VOLUME_LOSS, usualLoss()),
    trough_width_k: work.optional(TROUGH_WIDTH) ?? inputs.number(TROUGH_WIDTH, usualWidth()),
  };
}

function checkCover(work: Working, depth_m: number, diameter_m: number): void {
  const [depth, diameter] = [quantity('depth', depth_m, 'm'), quantity('diameter', diameter_m, 'm')];
  const cover_m = depth_m - diameter_m / 2;
  if (cover_m <= 0) {
    throw inputError(
      'tunnel-breaks-surface',
      phrase`The tunnel breaks the surface: its centre is ${depth} deep and it is ${diameter} across. Give the depth to its centre, or draw an open cut as an excavation.`,
      { field: AXIS_DEPTH.key },
    );
  }
  if (cover_m < diameter_m) {
    work.warn(
      'caution',
      'shallow-tunnel',
      phrase`The tunnel has ${quantity('cover', cover_m, 'm')} of cover, less than its diameter of ${diameter}. So shallow a tunnel can collapse, or lift the ground, and the trough shows neither.`,
    );
  }
}

function checkSpacing(spacing_m: number, diameter_m: number): void {
  if (spacing_m > diameter_m) return;
  throw inputError(
    'bores-overlap',
    phrase`Twin bores ${quantity('diameter', diameter_m, 'm')} across would overlap at ${quantity('spacing', spacing_m, 'm')} apart. Give the distance between their centres, not the gap.`,
    { field: TWIN_SPACING.key },
  );
}

export function readTunnel(feature: SiteFeature, index: number, plane: LocalPlane): Tunnel {
  return within({ feature: index, label: labelOf(feature, index) }, () => {
    const work = new Working(feature.properties);
    const diameter_m = work.inputs.number(DIAMETER);
    const route = routeOf(feature, work.inputs, plane);
    const stations = route.flat();
    const shallowest = stations.reduce((least, each) => (each.depth_m < least.depth_m ? each : least));
    checkCover(work, shallowest.depth_m, diameter_m);
    const spacing_m = work.optional(TWIN_SPACING);
    if (spacing_m !== undefined) checkSpacing(spacing_m, diameter_m);
    const bores =
      spacing_m === undefined
        ? [route]
        : [0.5, -0.5].map((side) => route.map((line) => offset(line, side * spacing_m)));
    const driven_m = Math.min(
      stations[stations.length - 1].chainage_m,
      work.optional(FACE_CHAINAGE) ?? Infinity,
    );
    const ground = lossAndWidth(work);
    if (isDewatered(feature.properties)) {
      work.warn(
        'danger',
        'drawdown-on-tunnel',
        'A tunnel’s drawdown_m is not used, so the settlement from any lowered groundwater is missing. Give the drawdown to a shaft or a pit that is pumped, or remove it.',
      );
    }

    const z0 = work.step('Least depth to its centre', shallowest.depth_m, 'm', 'z0', OURS);
    const volume = work.step(
      'Ground lost, for each unit of length',
      lostVolume({ ...ground, diameter_m }),
      'm²',
      'Vs = VL π D²/4',
      TROUGH,
    );
    const i = work.step(
      'Distance to the steepest slope',
      ground.trough_width_k * z0,
      'm',
      'i = K z0',
      TROUGH,
    );
    work.step(
      'Peak settlement over one long bore',
      (1000 * volume) / (Math.sqrt(2 * Math.PI) * i),
      'mm',
      'Vs/(√(2π) i)',
      TROUGH,
    );

    const workings: Workings = {
      id: `${index}:tunnel`,
      feature: index,
      name: nameOf(feature, index),
      method: METHOD,
      properties: feature.properties,
      inputs: work.inputs.used,
      warnings: work.warnings,
      steps: () => work.steps,
      peaks: () => [],
    };
    return { feature, diameter_m, ...ground, driven_m, bores, workings };
  });
}

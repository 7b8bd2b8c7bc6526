import { inputError } from '../../../site/errors.js';
import type { Inputs } from '../../../site/inputs.js';
import { OURS, type Working } from '../methods/working.js';
import {
  FRICTION_ANGLE,
  LAYER_SOIL,
  SOIL_LAYERS,
  STRENGTH_RATIO,
  THICKNESS,
  UNDRAINED_STRENGTH,
  UNIT_WEIGHT,
  WATER_TABLE,
} from './soil-inputs.js';

export const WATER_KN_M3 = 9.81;
const HARD_GROUND_KPA = 300;
const LOOSE_SAND_DEG = 30;

export interface SoilLayer {
  top_m: number;
  soil: 'sand' | 'clay' | 'hard';
  unitWeight: number;
  /** Undrained strength is the larger of this and `strengthRatio` times the effective overburden. */
  strength_kpa: number;
  strengthRatio: number;
  /** In radians. */
  friction: number;
}

/** Level ground in layers, with still water. Stresses are in kPa, before any digging. */
export class SoilColumn {
  constructor(
    readonly layers: readonly SoilLayer[],
    readonly waterTable_m: number,
  ) {}

  /** The depths at which stress or strength changes its course. */
  get breaks(): number[] {
    return [...this.layers.map(({ top_m }) => top_m), this.waterTable_m];
  }

  layerAt(depth_m: number): SoilLayer {
    let i = this.layers.length - 1;
    while (i > 0 && this.layers[i].top_m > depth_m) i--;
    return this.layers[i];
  }

  totalStress(depth_m: number): number {
    const { layers } = this;
    let stress = 0;
    for (let i = 0; i < layers.length && layers[i].top_m < depth_m; i++) {
      stress +=
        layers[i].unitWeight * (Math.min(depth_m, layers[i + 1]?.top_m ?? Infinity) - layers[i].top_m);
    }
    return stress;
  }

  /** With `dug_m`, inside a pit that is kept dry to its floor. */
  waterPressure(depth_m: number, dug_m = 0): number {
    return WATER_KN_M3 * Math.max(0, depth_m - Math.max(dug_m, this.waterTable_m));
  }

  effectiveStress(depth_m: number, dug_m = 0): number {
    return this.totalStress(depth_m) - this.totalStress(dug_m) - this.waterPressure(depth_m, dug_m);
  }

  /** Clay keeps its undrained strength when unloaded; sand has only friction on what still lies above it. */
  shearStrength(depth_m: number, dug_m = 0): number {
    const layer = this.layerAt(depth_m);
    if (layer.soil === 'sand') return this.effectiveStress(depth_m, dug_m) * Math.tan(layer.friction);
    return Math.max(layer.strength_kpa, layer.strengthRatio * this.effectiveStress(depth_m));
  }

  hasClay(from_m: number, to_m: number): boolean {
    return this.layers.some(
      ({ soil, top_m }, i) =>
        soil === 'clay' && top_m < to_m && (this.layers[i + 1]?.top_m ?? Infinity) > from_m + 1e-9,
    );
  }
}

function readLayer(row: Inputs, soil: SoilLayer['soil'], top_m: number, usualWeight?: number): SoilLayer {
  const layer = {
    top_m,
    soil,
    unitWeight: row.number(UNIT_WEIGHT, usualWeight),
    strength_kpa: 0,
    strengthRatio: 0,
    friction: 0,
  };
  if (soil === 'sand') {
    return {
      ...layer,
      friction: (row.number({ ...FRICTION_ANGLE, min: 10 }, LOOSE_SAND_DEG) * Math.PI) / 180,
    };
  }
  if (soil === 'hard') return { ...layer, strength_kpa: row.number(UNDRAINED_STRENGTH, HARD_GROUND_KPA) };
  const [strength_kpa, strengthRatio] = [UNDRAINED_STRENGTH, STRENGTH_RATIO].map((input) =>
    row.has(input) ? row.number(input) : 0,
  );
  if (strength_kpa === 0 && strengthRatio === 0) {
    throw inputError(
      'clay-without-strength',
      `Clay needs a strength. Give ${UNDRAINED_STRENGTH.key} or ${STRENGTH_RATIO.key}.`,
    );
  }
  return { ...layer, strength_kpa, strengthRatio };
}

function readLayers(work: Working): SoilLayer[] {
  const { inputs, rowInputs } = work;
  const listed = rowInputs.length > 0;
  const usualWeight = work.optional(UNIT_WEIGHT);
  let top_m = 0;
  let number = 0;
  return inputs.table(SOIL_LAYERS, (row) => {
    const thickness_m = row.number(THICKNESS);
    const layer = readLayer(row, row.choice(LAYER_SOIL), top_m, usualWeight);
    top_m += thickness_m;
    number++;
    for (const used of listed ? [] : row.used) {
      rowInputs.push({
        ...used,
        key: `${SOIL_LAYERS.key}.${number}.${used.key}`,
        label: `Layer ${number}: ${used.label.toLowerCase()}`,
      });
    }
    return layer;
  });
}

/** The user's layers, or one clay all the way down, or null when no strength is given. */
export function profileOf(work: Working): SoilColumn | null {
  const { inputs } = work;
  const layers = inputs.has(SOIL_LAYERS) ? readLayers(work) : [];
  if (layers.length === 0) {
    if (!inputs.has(UNDRAINED_STRENGTH) && !inputs.has(STRENGTH_RATIO)) return null;
    layers.push(readLayer(inputs, 'clay', 0));
  }
  return new SoilColumn(layers, inputs.number(WATER_TABLE));
}

/** The user's unit weight, or else the mean of their layers down to `depth_m`, or else the usual one. */
export function unitWeightOf(work: Working, depth_m: number): number {
  const profile = work.inputs.has(UNIT_WEIGHT) || !work.inputs.has(SOIL_LAYERS) ? null : profileOf(work);
  if (!profile) return work.inputs.number(UNIT_WEIGHT);
  return work.step(
    UNIT_WEIGHT.label,
    profile.totalStress(depth_m) / depth_m,
    'kN/m³',
    'γ = mean of the layers dug',
    OURS,
  );
}

import { inputError } from '../../site/errors.js';
import { Inputs } from '../../site/inputs.js';
import { phrase, quantity } from '../../site/wording.js';
import type { Working } from '../excavation/methods/working.js';
import { LAYER_SOIL, THICKNESS, UNIT_WEIGHT, WATER_TABLE } from '../excavation/stability/soil-inputs.js';
import { effectiveStress, type Clay, type ClayLayer, type Stiffness } from './clay.js';
import {
  BEDROCK_DEPTH,
  CLAY_LAYERS,
  CLAY_PERMEABILITY,
  COMPRESSION_INDEX,
  CONSTRAINED_MODULUS,
  CRUST,
  DRAINAGE,
  MODULUS_NUMBER,
  OCR,
  RECOMPRESSION_INDEX,
  REFERENCE_STRESS,
  VOID_RATIO,
} from './inputs.js';

// NGI's figures for soft clay.
const USUAL_WATER_TABLE_M = 3;
const USUAL_UNIT_WEIGHT = 18.5;

/** The first that is given is the law. */
const LAWS = [CONSTRAINED_MODULUS, COMPRESSION_INDEX, MODULUS_NUMBER];

/** A layer takes from the whole what it does not give itself. */
function readStiffness(own: Inputs, whole: Inputs): Stiffness {
  const number = (input: typeof OCR, fallback?: number): number =>
    (own.has(input) ? own : whole).number(input, fallback);
  const law = LAWS.find((input) => own.has(input)) ?? LAWS.find((input) => whole.has(input));
  if (law === CONSTRAINED_MODULUS) return { law: 'modulus', modulus_kpa: 1000 * number(law) };
  if (law !== COMPRESSION_INDEX) {
    const reference_kpa = whole.has(REFERENCE_STRESS) ? whole.number(REFERENCE_STRESS) : 0;
    return { law: 'janbu', ocr: number(OCR), modulusNumber: number(MODULUS_NUMBER), reference_kpa };
  }
  const [cc, volume] = [number(law), 1 + number(VOID_RATIO)];
  const cr =
    (own.has(law) ? own : whole).has(RECOMPRESSION_INDEX) || own.has(RECOMPRESSION_INDEX)
      ? number(RECOMPRESSION_INDEX)
      : own.number(RECOMPRESSION_INDEX, cc / 10);
  if (cr > cc) {
    throw inputError(
      'indices-swapped',
      `${RECOMPRESSION_INDEX.key} is ${cr}, more than ${COMPRESSION_INDEX.key} at ${cc}. Clay is stiffer when reloaded, so the two may be swapped.`,
      { field: RECOMPRESSION_INDEX.key },
    );
  }
  return { law: 'index', ocr: number(OCR), compression: cc / volume, recompression: cr / volume };
}

/** The layers, and the top of the hard ground that they end in, if they do. */
function readLayers({ inputs, rowInputs }: Working): { layers: ClayLayer[]; hard_m?: number } {
  let [top_m, count] = [0, 0];
  let hard_m: number | undefined;
  const weightOf = (row: Inputs): number =>
    (row.has(UNIT_WEIGHT) ? row : inputs).number(UNIT_WEIGHT, USUAL_UNIT_WEIGHT);
  const layers = inputs.table(CLAY_LAYERS, (row): ClayLayer => {
    const soil = row.choice(LAYER_SOIL);
    const compresses = soil === 'clay' || LAWS.some((input) => row.has(input));
    const layer = {
      top_m,
      unitWeight: weightOf(row),
      stiffness: compresses ? readStiffness(row, inputs) : null,
    };
    hard_m = soil === 'hard' && !compresses ? (hard_m ?? top_m) : undefined;
    top_m += row.number(THICKNESS);
    count++;
    for (const used of row.used) {
      const label = `Layer ${count}: ${used.label[0].toLowerCase()}${used.label.slice(1)}`;
      rowInputs.push({ ...used, key: `${CLAY_LAYERS.key}.${count}.${used.key}`, label });
    }
    return layer;
  });
  if (layers.length > 0) return { layers, hard_m };
  return { layers: [{ top_m: 0, unitWeight: weightOf(inputs), stiffness: readStiffness(inputs, inputs) }] };
}

function checkReferenceStress(clay: Clay): void {
  clay.layers.forEach(({ top_m, stiffness }, i) => {
    if (stiffness?.law !== 'janbu' || stiffness.reference_kpa === 0) return;
    if ((clay.layers[i + 1]?.top_m ?? Infinity) <= clay.top_m) return;
    const yields = stiffness.ocr * effectiveStress(clay, Math.max(top_m, clay.top_m));
    if (stiffness.reference_kpa < yields) return;
    throw inputError(
      'reference-stress-too-high',
      phrase`${REFERENCE_STRESS.key} must be less than the ${quantity('yield', yields, 'kPa')} at which the top of the clay yields. Lower it, or leave it blank.`,
      { field: REFERENCE_STRESS.key },
    );
  });
}

/** With `isRockMapped`, boreholes or a raster say where the rock is. */
export function readClay(work: Working, isRockMapped: boolean): { clay: Clay; hard_m?: number } {
  const { inputs } = work;
  const { layers: listed, hard_m } = readLayers(work);
  // Where the hard ground is the rock, the layer above follows it down, or a buried valley would hold no clay.
  const isRock = hard_m && (isRockMapped || (work.optional(BEDROCK_DEPTH) ?? 0) <= hard_m);
  const layers = isRock ? listed.filter(({ top_m }) => top_m < hard_m) : listed;
  const isLayered = work.rowInputs.length > 0;
  const first = layers.find(({ stiffness }) => stiffness);
  if (!first) {
    work.warn(
      'caution',
      'no-clay',
      `No soil layer is clay or has a stiffness, so dewatering settles nothing. Give loose sand or peat a ${CONSTRAINED_MODULUS.key}.`,
    );
  }
  const crust_m = inputs.number(CRUST, isLayered ? (first?.top_m ?? 0) : undefined);
  const waterTable_m = inputs.number(WATER_TABLE, USUAL_WATER_TABLE_M);
  const clay: Clay = {
    layers,
    waterTable_m,
    top_m: Math.max(crust_m, waterTable_m),
    drainage: inputs.choice(DRAINAGE),
    permeability_m_s: inputs.number(CLAY_PERMEABILITY),
  };
  checkReferenceStress(clay);
  if (first && inputs.used.some(({ key, assumed }) => assumed && key === MODULUS_NUMBER.key)) {
    work.warn(
      'caution',
      'soft-clay-assumed',
      "Dewatering takes the ground to be soft clay like Oslo's, whatever soil the excavation names. Stiff clay and sand settle far less, and peat far more: give a stiffness from the site.",
    );
  }
  return { clay, hard_m };
}

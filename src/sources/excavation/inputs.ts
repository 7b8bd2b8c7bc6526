import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { Inputs, quote, readList, type NumberInput } from '../../site/inputs.js';
import type { Properties, StageInput, WallOverride } from '../../site/types.js';
import { phrase, quantity, type Wording } from '../../site/wording.js';
import { MAX_SETTLEMENT } from './methods/given.js';

const MAX_STAGES = 20;

export const DEPTH: NumberInput = {
  type: 'number',
  key: 'depth_m',
  label: 'Depth',
  unit: 'm',
  min: 0.1,
  max: 150,
  help: 'From the ground surface to the bottom of the pit, as a positive number.',
};

export const INFLECTION: NumberInput = {
  type: 'number',
  key: 'inflection_m',
  label: 'Inflection distance',
  unit: 'm',
  min: -200,
  max: 500,
  help: 'From the corner to where movement is half its peak. Leave it empty unless a survey has measured it.',
};

/** An excavation's stages from shallow to deep. The last is always its full depth. */
export function stagesOf(properties: Properties): StageInput[] {
  const depth = new Inputs(properties).number(DEPTH);
  const rows = readList(properties.stages, 'stages').map((row) => (isRecord(row) ? row : { depth_m: row }));
  const refuse = (code: string, problem: Wording): never => {
    throw inputError(code, problem, { field: 'stages' });
  };
  if (rows.length > MAX_STAGES)
    refuse('too-many-stages', `stages lists ${rows.length} stages. Keep to ${MAX_STAGES} or fewer.`);

  const stages = new Inputs({ stages: rows })
    .table(
      { type: 'table', key: 'stages', label: 'Stages', columns: [DEPTH, MAX_SETTLEMENT] },
      (row): StageInput => {
        const { name } = row.properties;
        return {
          depth_m: row.number(DEPTH),
          ...((typeof name === 'string' && name.trim()) || typeof name === 'number'
            ? { name: String(name) }
            : {}),
          ...(row.has(MAX_SETTLEMENT) ? { max_settlement_mm: row.number(MAX_SETTLEMENT) } : {}),
        };
      },
    )
    .sort((a, b) => a.depth_m - b.depth_m);

  const deepest = stages.at(-1)?.depth_m ?? 0;
  if (deepest > depth + 1e-6) {
    refuse(
      'stage-too-deep',
      phrase`A stage is ${quantity('stage', deepest, 'm', `${deepest} m`)} deep, below the excavation's ${quantity('depth', depth, 'm', `${depth} m`)}. Raise depth_m or remove that stage.`,
    );
  }
  return deepest < depth - 1e-6 ? [...stages, { depth_m: depth }] : stages;
}

export function overridesOf(properties: Properties): WallOverride[] {
  return readList(properties.walls, 'walls').map((entry, index) => {
    const at = isRecord(entry) ? entry.at : undefined;
    if (Array.isArray(at) && at.every(Number.isFinite) && Math.abs(at[0]) <= 360 && Math.abs(at[1]) <= 90) {
      return entry as WallOverride;
    }
    throw inputError(
      'bad-wall-anchor',
      `walls, entry ${index + 1}: "at" is ${quote(at)}. Give the [longitude, latitude] of a point on the wall.`,
      { field: 'walls' },
    );
  });
}

import { Inputs, quote, type NumberInput } from '../../site/inputs.js';
import { inputError, within } from '../../site/errors.js';
import type { SourceMark } from '../../site/notes.js';
import type { Settings } from '../../site/types.js';
import type { PipeCheck } from '../types.js';
import { JOINTS, MATERIALS, type Joint, type Material } from './materials.js';

export interface LimitRow {
  /** Its key in the site's `pipe_limits`. */
  id: string;
  label: string;
  mark: SourceMark;
  reasoning: string;
  /** Each column's `fallback` is this row's default. */
  columns: [NumberInput, NumberInput];
}

/** In the order of every list of checks, demands and limits. */
export const CHECKS = ['rotation', 'pull-out', 'tension', 'compression'] as const satisfies PipeCheck[];

/** A limit of zero means "no movement". These, too small to survey, stand in so that utilisation is finite. */
export const SMALLEST_LIMITS = [0.01, 0.1, 1, 1];

const BRACEGIRDLE = 'Bracegirdle and others, 1996.';

function jointRow(id: string, label: string, rotation: number, pullOut: number, ours?: string): LimitRow {
  return {
    ...sourceOf(ours),
    id,
    label,
    columns: [
      {
        type: 'number',
        key: 'rotation_deg',
        label: 'Rotation',
        unit: '°',
        min: 0,
        max: 45,
        fallback: rotation,
      },
      {
        type: 'number',
        key: 'pull_out_mm',
        label: 'Pull-out',
        unit: 'mm',
        min: 0,
        max: 500,
        fallback: pullOut,
      },
    ],
  };
}

function materialRow(id: Material, tension: number, compression: number, ours?: string): LimitRow {
  const strain = { type: 'number', unit: 'µε', min: 0, max: 100_000 } as const;
  return {
    ...sourceOf(ours),
    id,
    label: MATERIALS[id].label,
    columns: [
      { ...strain, key: 'tension_microstrain', label: 'Tension', fallback: tension },
      { ...strain, key: 'compression_microstrain', label: 'Compression', fallback: compression },
    ],
  };
}

function sourceOf(ours: string | undefined): Pick<LimitRow, 'mark' | 'reasoning'> {
  return ours ? { mark: 'ours', reasoning: ours } : { mark: 'second-hand', reasoning: BRACEGIRDLE };
}

export const PIPE_LIMITS: LimitRow[] = [
  jointRow('lead-gas-leaked', JOINTS['lead-gas-leaked'], 0, 0),
  jointRow('lead-gas', JOINTS['lead-gas'], 1, 10),
  jointRow('lead-water', JOINTS['lead-water'], 1.5, 15),
  jointRow('rubber-gasket', 'Rubber gasket, iron pipe', 2.5, 25),
  jointRow(
    'other-gasket',
    'Rubber gasket, other pipe',
    1,
    10,
    'Sockets vary and their condition is unknown, so they get the limits of the strictest sound iron joint.',
  ),
  jointRow(
    'mortar',
    JOINTS.mortar,
    0.25,
    2.5,
    'Mortar cracks where lead yields: a quarter of a sound gas joint.',
  ),
  materialRow('cast-iron', 100, 1200),
  materialRow('ductile-iron', 500, 700),
  materialRow(
    'steel',
    500,
    500,
    'Under half the yield strain of mild steel, leaving the rest for pressure and welds.',
  ),
  materialRow(
    'pe',
    5000,
    5000,
    'It yields at several percent. Half a percent allows for fittings and slow cracking.',
  ),
  materialRow('pvc', 2000, 2000, 'About 6 MPa of added stress, an eighth of its short-term strength.'),
  materialRow(
    'clay',
    100,
    400,
    'Brittle, so it gets the tension of grey iron. The compression is about 20 MPa.',
  ),
  materialRow(
    'concrete',
    100,
    400,
    'Concrete cracks at about this tension. The compression is about 12 MPa.',
  ),
  materialRow(
    'asbestos-cement',
    100,
    400,
    'Brittle, and weaker with age, so it gets the tension of grey iron. The compression is about 10 MPa.',
  ),
];

const ROWS = new Map(PIPE_LIMITS.map((row) => [row.id, row]));

/** Refuses a bad edit, since a misspelt limit that was silently ignored would pass a pipe that should fail. */
export function checkLimits(edits: Settings['pipe_limits']): void {
  for (const [id, cells] of Object.entries(edits ?? {})) {
    within({ label: `pipe_limits, row ${quote(id)}`, field: 'pipe_limits' }, () => {
      const row = ROWS.get(id);
      if (!row)
        throw inputError(
          'unknown-limit-row',
          `There is no such row. Use one of ${[...ROWS.keys()].join(', ')}.`,
        );
      const keys = row.columns.map(({ key }) => key);
      const stray = Object.keys(cells).find((key) => !keys.includes(key));
      if (stray !== undefined)
        throw inputError('unknown-limit', `It has no ${quote(stray)}. Use ${keys.join(' or ')}.`);
      for (const column of row.columns) new Inputs(cells).number(column);
    });
  }
}

export interface Limit {
  value: number;
  row: LimitRow;
  edited: boolean;
}

/** A pipe's limit for each check; null for the joints of a pipe that has none. */
export function limitsFor(
  material: Material,
  joint: Joint,
  edits: Settings['pipe_limits'],
): (Limit | null)[] {
  const isIron = material === 'cast-iron' || material === 'ductile-iron';
  return [joint === 'rubber-gasket' && !isIron ? 'other-gasket' : joint, material].flatMap((id) => {
    const row = ROWS.get(id);
    if (!row) return [null, null];
    const inputs = new Inputs(edits?.[id] ?? {});
    return row.columns.map((column): Limit | null => ({
      value: inputs.number(column),
      row,
      edited: inputs.has(column),
    }));
  });
}

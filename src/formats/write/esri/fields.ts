import { ACTION_WORDS } from '../../../risk/actions.js';
import { DAMAGE_NAMES, PIPE_CHECK_NAMES, PIPE_RISK_NAMES, RANKIN_NAMES } from '../../../risk/categories.js';
import { CROSSINGS } from '../../../risk/types.js';
import type { Column } from '../columns.js';
import { ownType } from '../fields.js';
import type { ShapeLayer } from '../shapes.js';

// What ArcGIS shows in place of a field's name, and in place of its codes.

const UNITS: Record<string, string> = { m: 'm', mm: 'mm', deg: '°', percent: '%', microstrain: 'µε' };
/** Those that their own words would not explain. */
const ALIASES: Record<string, string> = {
  pull_out_mm: 'Joint pull-out (mm)',
  tensile_microstrain: 'Tensile strain (µε)',
  compressive_microstrain: 'Compressive strain (µε)',
  span_microstrain: 'Bending strain over the span (µε)',
  psr: 'Plane strain ratio',
  fs_basal_heave: 'Factor of safety: basal heave',
  fs_slip_circle: 'Factor of safety: slip circle',
  fs_push_in: 'Factor of safety: push-in',
  utilisation: 'Share of its limit',
  utilisation_free_joints: 'Share of its limit, with free joints',
  rankin_category: 'First screen (Rankin)',
  assumed: 'Assumed values',
  worst_lon: 'Longitude of its worst spot',
  worst_lat: 'Latitude of its worst spot',
  trough_width_k: 'Trough width factor K',
};

const sentenceCase = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** "Largest settlement (mm)" for one of our fields. One of the user's keeps the name that they gave it. */
export function aliasOf({ key }: Column): string {
  if (!ownType(key)) return key;
  const words = key.replace(/^max_/, 'largest_').split('_');
  const unit = words.length > 1 && Object.hasOwn(UNITS, words.at(-1)!) && UNITS[words.pop()!];
  return ALIASES[key] ?? sentenceCase(words.join(' ')) + (unit ? ` (${unit})` : '');
}

export interface Domain {
  name: string;
  labels: Map<string | number, string>;
}

const domain = (name: string, labels: [string | number, string][]): Domain => ({
  name,
  labels: new Map(labels.map(([code, label]) => [code, sentenceCase(label)])),
});
const spelt = (codes: readonly string[]): [string, string][] =>
  codes.map((code) => [code, code.replaceAll('-', ' ')]);

const DAMAGE = domain('Damage', [...DAMAGE_NAMES.entries()]);
const DOMAINS: Record<string, Domain> = {
  action: domain('Action', [
    ...Object.entries(ACTION_WORDS).map(([code, { label }]): [string, string] => [code, label]),
    ['unknown', 'No answer yet'],
  ]),
  status: domain(
    'Status',
    spelt([
      'assessed',
      'out-of-reach',
      'overlaps-pit',
      'inside-pit',
      'on-piles',
      'open-roof',
      'part',
      'exposed',
      'invalid',
    ]),
  ),
  damage_category: DAMAGE,
  category_without_stretch: DAMAGE,
  category_surface: DAMAGE,
  category_toe: DAMAGE,
  rankin_category: domain(
    'FirstScreen',
    RANKIN_NAMES.map((name, i) => [i + 1, name]),
  ),
  risk: domain('PipeRisk', Object.entries(PIPE_RISK_NAMES)),
  governing_check: domain('PipeCheck', Object.entries(PIPE_CHECK_NAMES)),
  crossing: domain('Crossing', spelt(CROSSINGS)),
};
const YES_OR_NO = domain('YesOrNo', [
  [0, 'No'],
  [1, 'Yes'],
]);

/** None for a column of the user's that only shares a name with ours, as its values then show. */
export function domainOf(column: Column, { features }: ShapeLayer): Domain | undefined {
  if (column.type === 'boolean') return YES_OR_NO;
  const found = Object.hasOwn(DOMAINS, column.key) ? DOMAINS[column.key] : undefined;
  const fits = (cell: unknown): boolean => cell === null || found!.labels.has(cell as string | number);
  return found && features.every((feature) => fits(column.cell(feature))) ? found : undefined;
}

import type { Box } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { headerWords } from '../../site/header-words.js';
import { quote } from '../../site/inputs.js';
import type { LonLat } from '../../site/types.js';
import type { InputLayer, ReadOptions } from '../read/types.js';
import { columnsOf, unitInName } from './columns.js';
import { FIELDS, isLengthUnit, LENGTH_UNITS, type LengthUnit } from './fields.js';
import { checkMeanings } from './meanings.js';
import { defaultPlacement } from './place.js';
import { crsFor } from './plan.js';
import { mostlyNegative, planReadings } from './readings.js';
import type { DateOrder, HorizontalSign, ImportHints, LayerPlan, Sign } from './types.js';
import { planColumn } from './units.js';

/** The answers that the import step would ask for. Each is the command line's flag of the same name. */
export interface ImportOptions extends ImportHints, ReadOptions {
  layer?: string[];
  /** A column for each of Settlemap's fields, and for `x`, `y`, `end_x`, `end_y` or `wkt`. An empty name unsets a guess. */
  columns?: Record<string, string>;
  /** A unit for each of Settlemap's fields, and for the coordinates as `xy`. */
  units?: Record<string, string>;
  sign?: Sign;
  horizontalSign?: HorizontalSign;
  dates?: DateOrder;
  /** What readings are set against: `first`, a date, a column, or `none` for total movements. */
  baseline?: string;
  /** Where 0, 0 of a drawing with no CRS lies. */
  anchor?: LonLat;
  /** Degrees clockwise about `anchor`. */
  rotation?: number;
  /** Keeps only the buildings and pipes that touch these longitude and latitude boxes, such as `surroundingsOf` a site. */
  near?: readonly Box[];
  /** `columns` and `units` serve several files. A column that this one lacks is another's, and one that names its unit keeps it. */
  shared?: boolean;
}

/** "height_m=HGT,x=E" as an object. */
export function parsePairs(text: string): Record<string, string> {
  const pairs = text.split(/,(?=\s*\w+\s*=)/).map((pair) => {
    const [, key, value] = /^\s*(\w+)\s*=(.*)$/.exec(pair) ?? [];
    if (!key)
      throw inputError(
        'bad-option',
        `${quote(pair)} is not a pair. Write pairs as height_m=HGT,storeys=FLOORS.`,
      );
    return [key, value.trim()];
  });
  return Object.fromEntries(pairs);
}

function checkChoice(flag: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw inputError('bad-option', `--${flag} cannot take ${quote(value)}. Give one of: ${choices.join(' ')}`);
}

/** They come from a command line, so the types prove nothing. */
export function checkOptions(options: ImportOptions): void {
  const fields = Object.values(FIELDS).flat();
  const keysOf = (some: typeof fields): string[] => [...new Set(some.map(({ key }) => key))];
  for (const key in options.columns)
    checkChoice('columns', key, ['x', 'y', 'end_x', 'end_y', 'wkt', ...keysOf(fields)]);
  for (const [key, unit] of Object.entries(options.units ?? {})) {
    checkChoice('units', key, ['xy', ...keysOf(fields.filter((field) => field.unit))]);
    checkChoice('units', unit, Object.keys(LENGTH_UNITS));
  }
  const { near } = options;
  const isBox = (box: Box): boolean =>
    Array.isArray(box) && box.length === 4 && box[0] <= box[2] && box[1] <= box[3];
  if (near !== undefined && !(Array.isArray(near) && near.length > 0 && near.every(isBox)))
    throw inputError('bad-option', '"near" must list one or more boxes, each as [west, south, east, north].');
  if (options.meanings) checkMeanings(options.meanings);
  checkChoice('decimal', options.decimal, ['.', ',']);
  checkChoice('sign', options.sign, ['down-positive', 'down-negative']);
  checkChoice('horizontal-sign', options.horizontalSign, ['towards-positive', 'towards-negative']);
  checkChoice('dates', options.dates, ['day-first', 'month-first']);
}

/** A plan with the options laid over its guesses. */
export function answered(layer: InputLayer, guess: LayerPlan, options: ImportOptions): LayerPlan {
  const spelled = (name: string): string =>
    columnsOf(layer).find((each) => each === name) ??
    columnsOf(layer).find((each) => each.toLowerCase() === name.toLowerCase()) ??
    name;
  const unitFor = (key: string): LengthUnit | undefined => [options.units?.[key]].find(isLengthUnit);
  const plan = { ...guess, columns: { ...guess.columns }, decimal: options.decimal ?? guess.decimal };

  const named: Record<string, string | undefined> = Object.fromEntries(
    Object.entries(options.columns ?? {}).filter(
      ([, name]) => !options.shared || !name || columnsOf(layer).includes(spelled(name)),
    ),
  );
  const { x, y, end_x, end_y, wkt } = named;
  const end =
    end_x || end_y ? { endX: spelled(end_x ?? 'end_x'), endY: spelled(end_y ?? 'end_y') } : undefined;
  if (layer.table && (wkt || x || y || end))
    plan.coordinates = wkt ? { wkt: spelled(wkt) } : { x: spelled(x ?? 'x'), y: spelled(y ?? 'y'), ...end };
  plan.crs = crsFor(layer, plan, options);
  if (!layer.crs) plan.unit = unitFor('xy') ?? null;
  if (!plan.crs && options.anchor) {
    plan.placement = {
      ...defaultPlacement(layer, plan, options.anchor),
      origin: [0, 0],
      rotation_deg: options.rotation ?? 0,
    };
  }
  if (plan.becomes === 'skip' || plan.becomes === 'as-marked') return plan;

  for (const field of FIELDS[plan.becomes]) {
    const chosen = named[field.key];
    const column = chosen === undefined ? plan.columns[field.key]?.column : spelled(chosen);
    const unit = options.shared && column && unitInName(column) ? undefined : unitFor(field.key);
    if (column) plan.columns[field.key] = { ...planColumn(layer, field, column), ...(unit && { unit }) };
    else delete plan.columns[field.key];
    if (chosen === '') plan.unread = [...(plan.unread ?? []), field.key];
  }
  // A column that the user calls the cover is not the depth to the centre as well.
  if (plan.columns.depth_m?.column === plan.columns.cover_m?.column)
    delete plan.columns[named.cover_m === undefined ? 'cover_m' : 'depth_m'];
  if (plan.becomes === 'notice' && options.dates) plan.dateOrder = options.dates;
  if (plan.becomes !== 'reading') return plan;

  // A column under Settlemap's own name follows its convention, unless the values say otherwise.
  const settlement = plan.columns.settlement_mm;
  const ours =
    settlement &&
    [...new Set(headerWords(settlement.column))].join('_') === 'settlement_mm' &&
    !mostlyNegative(layer, [settlement]);
  const readings = planReadings(layer, plan.columns);
  // One --sign serves every file, and a level falls as it settles whatever that says.
  const isLevels = readings.baseline !== undefined;
  plan.readings = {
    ...readings,
    ...(options.baseline !== undefined && { baseline: spelled(options.baseline) }),
    seriesUnit: unitFor('settlement_mm') ?? readings.seriesUnit,
    sign: (isLevels ? null : options.sign) ?? readings.sign ?? (ours ? 'down-positive' : null),
    horizontalSign: options.horizontalSign ?? readings.horizontalSign,
    dateOrder: options.dates ?? readings.dateOrder,
  };
  return plan;
}

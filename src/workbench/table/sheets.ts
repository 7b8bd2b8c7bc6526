import { MAX_SETTLEMENT } from '../../sources/excavation/methods/given.js';
import { TROUGH } from '../../sources/excavation/troughs/troughs.js';
import { actionScale } from '../../presentation/scales/actions.js';
import { buildingScale } from '../../presentation/scales/buildings.js';
import { pipeScale } from '../../presentation/scales/pipes.js';
import type { Look, Swatch } from '../../presentation/scales/scale.js';
import { shortDamageName } from '../../presentation/text.js';
import { methodLabel, utilisationText } from '../../presentation/words.js';
import { UNMOVED_BUILDING } from '../../risk/buildings/results.js';
import { hasFoundation } from '../../risk/buildings/attributes.js';
import { BUILDING_INPUTS } from '../../risk/buildings/inputs.js';
import { UNMOVED_PIPE } from '../../risk/pipes/measure.js';
import { PIPE_INPUTS, readPipe } from '../../risk/pipes/attributes.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import { DEPTH } from '../../sources/excavation/inputs.js';
import { indicesOf, nameOf } from '../../site/features.js';
import type { Input } from '../../site/inputs.js';
import type { Site } from '../../site/types.js';
import { formatNumber, formatQuantity, formatRatio, formatStrain, type Unit } from '../../site/units.js';
import { setWallInputs } from '../../study/overrides.js';
import type { Findings } from '../../study/types.js';
import type { Selected } from '../../map/state/selection.js';
import { categoryText } from '../../presentation/asset-text.js';
import { actionLabel } from '../asset-words.js';
import { typedNumber, typedText } from '../kit/fields.js';
import { setAllProperties, usedInput } from '../../study/asset-edits.js';
import { choicesOf, typedValue, usedText } from './cells.js';
import { changesFor, whyUnread } from './own-columns.js';
import { stageText } from '../../study/summary.js';

const MAX_OWN_COLUMNS = 40;
const SAMPLED_ROWS = 300;
/** Past this, sorting and filtering go by what is written, since reading every row's words would take seconds. */
const MAX_READ_ROWS = 50_000;
const BY_PRIORITY = { column: 1, descending: false };

/** A row is a number: a feature's position in the site, or a wall's among the walls. */
export interface Column {
  label: string;
  width: number;
  numeric?: boolean;
  value: (row: number) => unknown;
  text: (row: number) => string;
  /** What the filter looks in, where that is not the text. */
  words?: (row: number) => string;
  isAssumed?: (row: number) => boolean;
  swatch?: (row: number) => Swatch | null;
  edit?: {
    choices?: ReturnType<typeof choicesOf>;
    text: (row: number) => string;
    apply: (site: Site, row: number, text: string) => Site;
    /** Said after an edit that does less than it seems to. */
    remark?: (row: number) => string | undefined;
  };
}

export interface Sheet {
  rows: number[];
  columns: Column[];
  /** How to sort at first, worst on top. */
  gravest: { column: number; descending: boolean };
  inReach: (row: number) => boolean;
  atRisk: (row: number) => boolean;
  /** The rows that lack the attribute which matters most. */
  gap?: { label: string; has: (row: number) => boolean };
  selected: (row: number) => Selected;
}

function figure(
  label: string,
  value: (row: number) => number | null | undefined,
  format: (value: number) => string,
): Column {
  const text = (row: number): string => (value(row) == null ? '' : format(value(row) ?? 0));
  return { label, width: Math.max(104, 7 * label.length + 40), numeric: true, value, text };
}

function words(label: string, width: number, value: (row: number) => unknown): Column {
  return { label, width, value, text: (row) => typedText(value(row), undefined, 'metric') };
}

const measured = (
  label: string,
  unit: Unit | undefined,
  { units }: Look,
  value: (row: number) => number | null | undefined,
): Column => figure(label, value, (each) => formatQuantity(each, unit, units));

function inputColumn(
  input: Input,
  look: Look,
  value: (row: number) => unknown,
  set: (site: Site, row: number, value: unknown) => Site,
): Column {
  const unit = input.type === 'number' ? input.unit : undefined;
  const choices = choicesOf(input);
  return {
    label: input.label,
    width: input.type === 'choice' ? 210 : Math.max(150, Math.min(190, 7 * input.label.length + 40)),
    numeric: input.type === 'number',
    value,
    text: (row) =>
      typeof value(row) === 'number'
        ? formatQuantity(value(row) as number, unit, look.units)
        : (choices?.find(([each]) => each === value(row))?.[1] ?? typedText(value(row), unit, look.units)),
    edit: {
      choices,
      text: (row) => typedText(value(row), unit, look.units),
      apply: (site, row, text) => set(site, row, typedValue(input, text, look.units)),
    },
  };
}

/** Shows what the checks use, so that an owner's code or column reads as what it was taken for. */
function attributeColumn(site: Site, input: Input, look: Look, readsAll: boolean): Column {
  const written = (row: number): unknown => site.features[row].properties[input.key];
  const used = (row: number): ReturnType<typeof usedInput> => usedInput(site.features[row], input);
  const column = inputColumn(input, look, written, (each, row, value) =>
    setAllProperties(each, [row], { [input.key]: value }),
  );
  const text = (row: number): string => usedText(used(row), look.units) || column.text(row);
  const asWritten = (row: number): string => typedText(written(row), undefined, 'metric');
  return {
    ...column,
    text,
    value: readsAll ? (row) => used(row)?.value ?? written(row) : written,
    // As shown, with and without its separators, and as written.
    words: readsAll ? (row) => `${text(row)} ${text(row).replaceAll(',', '')} ${asWritten(row)}` : asWritten,
    isAssumed: (row) => used(row)?.assumed ?? false,
  };
}

/** The name first and the results after it, then the inputs and the user's own attributes. */
function assetColumns(site: Site, rows: number[], inputs: Input[], look: Look, results: Column[]): Column[] {
  const property = (key: string) => (row: number) => site.features[row].properties[key];
  const plain = (key: string, column: Column): Column => ({
    ...column,
    edit: {
      text: (row) => typedText(property(key)(row), undefined, 'metric'),
      apply: (each, row, text) => {
        const isNumber = text !== '' && typeof property(key)(row) === 'number';
        const value = isNumber ? typedNumber(text, undefined, 'metric') : text || undefined;
        return setAllProperties(each, [row], changesFor(each, row, key, value));
      },
      remark: (row) => whyUnread(site, row, key),
    },
  });
  const known = new Set(['kind', 'name', ...inputs.map(({ key }) => key)]);
  const step = Math.ceil(rows.length / SAMPLED_ROWS);
  const ownKeys = new Set(
    rows
      .filter((_, n) => n % step === 0)
      .flatMap((row) => Object.keys(site.features[row].properties).filter((key) => !known.has(key))),
  );
  return [
    plain(
      'name',
      words('Name', 210, (row) => nameOf(site.features[row], row)),
    ),
    ...results,
    ...inputs.map((input) => attributeColumn(site, input, look, rows.length <= MAX_READ_ROWS)),
    ...[...ownKeys].slice(0, MAX_OWN_COLUMNS).map((key) => plain(key, words(key, 150, property(key)))),
  ];
}

/** Both sort by priority, with what needs nothing after it and what is out of reach last. */
function verdictColumns(results: Map<number, BuildingResult | PipeResult> | undefined, look: Look): Column[] {
  const marks = actionScale(look);
  const value = (row: number): number | undefined =>
    results?.has(row) ? (results.get(row)?.priority ?? results.size + 1) : undefined;
  return [
    { label: 'Tag', width: 72, value, text: (row) => results?.get(row)?.tag ?? '' },
    {
      label: 'Action',
      width: 166,
      value,
      text: (row) => (results ? actionLabel(results.get(row)) : ''),
      swatch: (row) => marks.of(results?.get(row)?.action),
    },
  ];
}

function buildingSheet(site: Site, findings: Findings | undefined, look: Look): Sheet {
  const rows = indicesOf(site, 'building');
  const of = (row: number): Partial<typeof UNMOVED_BUILDING> =>
    findings ? (findings.buildings.get(row) ?? UNMOVED_BUILDING) : {};
  const scale = buildingScale('damage_category', look);
  const fills = buildingScale('angular_distortion', look);
  const damage: Column = {
    label: 'Damage',
    width: 170,
    // Within a category by distortion, and what could not be assessed above what is negligible.
    value: (row) => (of(row).damage_category ?? 0.9) + (of(row).angular_distortion ?? 0),
    text: (row) =>
      !findings
        ? ''
        : findings.buildings.has(row) && of(row).damage_category !== null
          ? categoryText(findings.buildings.get(row)!).toLowerCase()
          : scale.of(findings.buildings.get(row)).label.toLowerCase(),
  };
  const results = [
    ...verdictColumns(findings?.buildings, look),
    damage,
    words('Governed by', 124, (row) => of(row).governed_by),
    measured('Settlement', 'mm', look, (row) => of(row).max_settlement_mm),
    {
      ...figure('Distortion', (row) => of(row).angular_distortion, formatRatio),
      width: 112,
      swatch: (row: number) => (findings?.buildings.has(row) ? fills.of(findings.buildings.get(row)) : null),
    },
    figure('Tilt', (row) => of(row).tilt, formatRatio),
    figure('Horizontal strain', (row) => of(row).horizontal_strain, formatStrain),
    figure('Without stretch', (row) => of(row).category_without_stretch, shortDamageName),
    figure('Vulnerability', (row) => of(row).vulnerability, formatNumber),
    measured('Clearance', 'm', look, (row) => of(row).clearance_m),
    words('Rules', 200, (row) => of(row).rules),
    words('Reason', 340, (row) => of(row).reason),
    words('Status', 120, (row) => of(row).status),
    words('Worst stage', 130, (row) => {
      const name = of(row).worst_stage;
      return findings && name ? stageText(findings.summary, name, look.units) : name;
    }),
  ];
  return {
    rows,
    columns: assetColumns(site, rows, BUILDING_INPUTS, look, results),
    gravest: BY_PRIORITY,
    gap: { label: 'No foundation', has: (row) => !hasFoundation(site.features[row].properties) },
    inReach: (row) => findings?.buildings.has(row) ?? false,
    atRisk: (row) => Boolean(of(row).priority),
    selected: (index) => ({ index }),
  };
}

function pipeSheet(site: Site, findings: Findings | undefined, look: Look): Sheet {
  const rows = indicesOf(site, 'pipe');
  const of = (row: number): Partial<typeof UNMOVED_PIPE> =>
    findings ? (findings.pipes.get(row) ?? UNMOVED_PIPE) : {};
  const scale = pipeScale(look);
  const results: Column[] = [
    ...verdictColumns(findings?.pipes, look),
    {
      ...figure('Of its limit', (row) => of(row).utilisation, utilisationText),
      numeric: false,
      swatch: (row) => scale.of(findings?.pipes.get(row)?.utilisation),
    },
    figure('With free joints', (row) => of(row).utilisation_free_joints, utilisationText),
    measured('Over the limit', 'm', look, (row) => of(row).length_over_limit_m),
    words('Governing check', 150, (row) => of(row).governing_check),
    measured('Settlement', 'mm', look, (row) => of(row).max_settlement_mm),
    measured('Rotation', '°', look, (row) => of(row).joint_rotation_deg),
    measured('Pull-out', 'mm', look, (row) => of(row).pull_out_mm),
    measured('Tension', 'µε', look, (row) => of(row).tensile_microstrain),
    words('Crossing', 120, (row) => of(row).crossing),
    measured('Clearance', 'm', look, (row) => of(row).clearance_m),
    words('Reason', 300, (row) => of(row).reason),
    words('Status', 120, (row) => of(row).status),
  ];
  return {
    rows,
    columns: assetColumns(site, rows, PIPE_INPUTS, look, results),
    gravest: BY_PRIORITY,
    gap: { label: 'No material', has: (row) => !readPipe(site.features[row].properties).given.material },
    inReach: (row) => findings?.pipes.has(row) ?? false,
    atRisk: (row) => Boolean(of(row).priority),
    selected: (index) => ({ index }),
  };
}

function wallSheet(_: Site, findings: Findings | undefined, look: Look): Sheet {
  const walls = findings?.walls ?? [];
  const own = (input: Input, value: (row: number) => unknown): Column =>
    inputColumn(input, look, value, (site, row, typed) =>
      setWallInputs(site, walls[row], { [input.key]: typed }),
    );
  return {
    rows: [...walls.keys()],
    columns: [
      words('Wall', 210, (row) => walls[row].name),
      words('Excavation', 160, (row) => walls[row].excavation),
      own(MAX_SETTLEMENT, (row) => walls[row].max_settlement_mm),
      own(DEPTH, (row) => walls[row].depth_m),
      own(TROUGH, (row) => walls[row].trough),
      measured('Length', 'm', look, (row) => walls[row].length_m),
      words('Method', 190, (row) => methodLabel(walls[row].method)),
      measured('Horizontal', 'mm', look, (row) => walls[row].max_horizontal_mm),
      measured('Deflection', 'mm', look, (row) => walls[row].wall_deflection_mm),
      measured('PSR', undefined, look, (row) => walls[row].psr),
      measured('Inflection', 'm', look, (row) => walls[row].inflection_m),
      figure('Slope along', (row) => walls[row].max_slope_along, formatRatio),
    ],
    gravest: { column: 2, descending: true },
    inReach: () => true,
    atRisk: (row) => walls[row].warnings.some(({ level }) => level === 'danger'),
    selected: (row) => ({ index: walls[row].feature, wall: walls[row].id }),
  };
}

export const SHEETS = { buildings: buildingSheet, pipes: pipeSheet, walls: wallSheet };
export type SheetName = keyof typeof SHEETS;

import type { ImportField, SourceKind } from '../../field/source.js';
import { BUILDING_FIELDS } from '../../risk/buildings/inputs.js';
import { PIPE_FIELDS } from '../../risk/pipes/attributes.js';
import type { Kind } from '../../site/types.js';
import { SOURCE_KINDS, WORKS_KINDS } from '../../sources/kinds.js';
import { LEVEL_INPUTS } from '../../study/monitoring/triggers.js';
import { NOTICE_KIND } from './notice-fields.js';

export const LENGTH_UNITS = {
  mm: { label: 'millimetres', metres: 0.001 },
  cm: { label: 'centimetres', metres: 0.01 },
  m: { label: 'metres', metres: 1 },
  in: { label: 'inches', metres: 0.0254 },
  ft: { label: 'feet', metres: 0.3048 },
  'us-ft': { label: 'US survey feet', metres: 1200 / 3937 },
} as const;

export type LengthUnit = keyof typeof LENGTH_UNITS;

export function isLengthUnit(text: unknown): text is LengthUnit {
  return typeof text === 'string' && Object.hasOwn(LENGTH_UNITS, text);
}

export type Field = ImportField;

/** In each row of the surveyor's sheet, under `convention`. */
export const SHEET_CONVENTION = 'down and towards the works are positive';

const READING_FIELDS: Field[] = [
  {
    key: 'name',
    label: 'Name',
    names: [
      /^(monitoring|survey)?(point|pt|marker|mark|station|target|prism|punkt|punto|ponto|punt)(id|name|no|nr|number|ref)?$/,
      /^p?id$/,
    ],
  },
  {
    key: 'settlement_mm',
    label: 'Settlement',
    unit: 'mm',
    names: [
      /^(total|cumulative|measured)?(settlement|settle|sett|setzung|tassement|zetting|subsidence|asiento|asentamiento|assentamento|recalque|cedimento)$/,
      /^(vertical|vert)(movement|displacement|disp)?$|^(d|delta|δ)[zhv]$/,
      /^(movement|displacement|reading)$/,
    ],
  },
  {
    key: 'horizontal_mm',
    label: 'Horizontal movement',
    unit: 'mm',
    names: [/^(horizontal|horiz|lateral)(movement|displacement|disp)?$/],
  },
  { key: 'stage', label: 'Stage', names: [/^(stage|phase)(no|name)?$/] },
  {
    key: 'date',
    label: 'Date',
    names: [
      /^(survey|reading)?(date|datum|datetime|timestamp|fecha)$/,
      /^(dateof(survey|reading)|date(read|surveyed|time)|data|dato|messdatum)$/,
    ],
  },
];

/** What the importer needs to know of a kind. */
type ImportKind = Pick<SourceKind, 'kind' | 'geometries' | 'layerWords' | 'fields'>;

/** In the order in which a layer's name is tried against them. */
export const IMPORT_KINDS: readonly ImportKind[] = [
  NOTICE_KIND,
  {
    kind: 'building',
    geometries: ['polygon'],
    layerWords: /\b(buildings?|bldgs?|footprints?|gebaude|batiments?|pand(en)?)\b/,
    fields: Object.values(BUILDING_FIELDS),
  },
  ...WORKS_KINDS,
  {
    kind: 'pipe',
    geometries: ['line'],
    layerWords:
      /\b(pipe\w*|sewers?|mains?|water|gas|drains?|drainage|storm|sswr|watr|utility|utilities|leitung\w*)\b/,
    fields: Object.values(PIPE_FIELDS),
  },
  ...SOURCE_KINDS.filter((kind) => !WORKS_KINDS.includes(kind)),
  {
    kind: 'reading',
    geometries: ['point'],
    layerWords: /\b(readings?|monitoring|settlements?)\b/,
    fields: READING_FIELDS,
  },
  {
    kind: 'monitor',
    geometries: ['point'],
    layerWords: /\b(prisms?)\b/,
    fields: [
      READING_FIELDS[0],
      ...Object.values(LEVEL_INPUTS).flatMap((inputs) =>
        inputs.map(({ key, label }): Field => ({
          key,
          label,
          unit: 'mm',
          names: [new RegExp(`^${key.replace(/_(mm)?/g, '')}(level|trigger)?$`)],
        })),
      ),
    ],
  },
  {
    kind: 'context',
    geometries: ['polygon', 'line'],
    layerWords: /\b(streets?|roads?|parcels?|boundary|boundaries|parks?|rivers?|contours?|walls)\b/,
    fields: [],
  },
];

function withName(fields: readonly Field[]): Field[] {
  const more = fields.find(({ key }) => key === 'name')?.names ?? [];
  const name = { key: 'name', label: 'Name', names: [/^(name|nom|naam|nombre)$/, ...more] };
  return [name, ...fields.filter(({ key }) => key !== 'name')];
}

export const FIELDS: Record<Kind, Field[]> = Object.fromEntries(
  IMPORT_KINDS.map(({ kind, fields }) => [kind, withName(fields)]),
) as Record<Kind, Field[]>;

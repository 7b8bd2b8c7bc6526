import { kindOf } from '../site/features.js';
import { quote } from '../site/inputs.js';
import { memoByOwner } from '../site/memo.js';
import { numberOrNaN } from '../site/numbers.js';
import type { Properties, SiteFeature } from '../site/types.js';
import { formatDigits } from '../site/units.js';
import { hasFoundation, hasHeight } from './buildings/attributes.js';
import { materialOf } from './pipes/materials.js';
import { hasDepth, hasDiameter } from './pipes/attributes.js';
import { plainCode } from './words/terms.js';

/** How many of the buildings or pipes had a default in place of one attribute. */
export interface DefaultUse {
  kind: 'building' | 'pipe';
  /** The attribute's name in a site file. */
  field: string;
  assumed: number;
  total: number;
  /** Columns that were not read, and might hold it. */
  columns: string[];
  message: string;
}

interface Watched {
  kind: DefaultUse['kind'];
  field: string;
  plural: string;
  isGiven: (properties: Properties) => boolean;
  mightHold: (column: string, value: unknown) => boolean;
}

const isSize = (value: unknown): boolean => numberOrNaN(value) > 0;

const WATCHED: Watched[] = [
  {
    kind: 'building',
    field: 'height_m',
    plural: 'heights',
    isGiven: hasHeight,
    mightHold: (column, value) =>
      /h(ei)?gh?t|hoe?he|haut|hoog|hoy?j?de|altu|altez|stor(e?y|ie)|floor|level|etage|gesch|\b(h|ht)\b/.test(
        column,
      ) && isSize(value),
  },
  {
    kind: 'building',
    field: 'foundation',
    plural: 'foundations',
    isGiven: hasFoundation,
    mightHold: (column) => /f(ou|o|u)nda|funder|grue?ndung|ciment|footing/.test(column),
  },
  {
    kind: 'pipe',
    field: 'material',
    plural: 'pipe materials',
    isGiven: ({ material }) => materialOf(material) !== undefined,
    mightHold: (_, value) => materialOf(value) !== undefined,
  },
  {
    kind: 'pipe',
    field: 'diameter_mm',
    plural: 'pipe diameters',
    isGiven: hasDiameter,
    mightHold: (column, value) => /dia|dim|size|width|bore|weite|breite|\bdn\b/.test(column) && isSize(value),
  },
  {
    kind: 'pipe',
    field: 'depth_m',
    plural: 'pipe depths',
    isGiven: hasDepth,
    mightHold: (column, value) => /de?pth|cover|tief|prof|diep|dyb|djup|syv/.test(column) && isSize(value),
  },
];

const SAMPLE_SIZE = 200;
const MAX_COLUMNS = 4;

function likelyColumns({ field, mightHold }: Watched, lacking: Properties[]): string[] {
  const found = new Set<string>();
  for (let i = 0; i < lacking.length; i += Math.ceil(lacking.length / SAMPLE_SIZE))
    for (const [column, value] of Object.entries(lacking[i]))
      if (column !== field && mightHold(plainCode(column), value)) found.add(column);
  return [...found].slice(0, MAX_COLUMNS);
}

function useOf(watched: Watched, assets: Properties[]): DefaultUse[] {
  const lacking = assets.filter((properties) => !watched.isGiven(properties));
  if (lacking.length === 0) return [];
  const { kind, field, plural } = watched;
  const [assumed, total] = [lacking.length, assets.length];
  const columns = likelyColumns(watched, lacking);
  const these = columns.length === 1 ? 'this column' : 'these columns';
  const hint = columns.length > 0 ? `; ${these} might hold them: ${columns.map(quote).join(', ')}` : '';
  const message = `${formatDigits(assumed)} of ${formatDigits(total)} ${plural} ${assumed === 1 ? 'was' : 'were'} assumed${hint}.`;
  return [{ kind, field, assumed, total, columns, message }];
}

const latest = memoByOwner<DefaultUse[]>();

/** What rests on defaults among these features. Worked out again only when a building's or a pipe's attributes change. */
export function defaultsUsed(features: readonly SiteFeature[]): DefaultUse[] {
  return (['building', 'pipe'] as const).flatMap((kind) => {
    const assets: Properties[] = [];
    for (const feature of features) if (kindOf(feature) === kind) assets.push(feature.properties);
    if (assets.length === 0) return [];
    return latest(assets[0], assets, () =>
      WATCHED.flatMap((watched) => (watched.kind === kind ? useOf(watched, assets) : [])),
    );
  });
}

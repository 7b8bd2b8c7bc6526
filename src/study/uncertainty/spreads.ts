import type { Workings } from '../../field/part.js';
import { within } from '../../site/errors.js';
import { Inputs, type Input, type NumberInput } from '../../site/inputs.js';
import type { UsedInput } from '../../site/notes.js';
import type { Site } from '../../site/types.js';
import { sourceOf } from '../../sources/kinds.js';
import { SOURCES } from '../../sources/table.js';

/** Low and high leave out this share of the cases at each end, */
export const TAIL = 0.05;
/** which is this many standard deviations. */
export const HIGH_Z = 1.6448536269514722;

const HELP = 'Either way, in nine cases out of ten. The default is our assumption, not a measured scatter.';

type Factors = Record<keyof Spread, NumberInput>;

function factors(prefix: string, peak: [string, number], width: [string, number]): Factors {
  const factor = (key: string, [subject, fallback]: [string, number], max: number): NumberInput => ({
    type: 'number',
    key: `${prefix}${key}_factor`,
    label: `${subject} may be out by a factor of`,
    help: HELP,
    min: 1,
    max,
    fallback,
  });
  return { peak: factor('peak', peak, 10), width: factor('width', width, 2) };
}

const WALLS = factors('', ["A wall's peak", 2], ["A wall's trough width", 1.25]);
const OWN_FACTORS = new Map(
  SOURCES.map(({ cause, doubts }) => [cause, doubts && factors(`${cause}_`, doubts.peak, doubts.width)]),
);
/** A cause with none of its own takes the walls' spreads, with draws of its own. */
const factorsOf = (cause: string): Factors => OWN_FACTORS.get(cause) ?? WALLS;

const SAMPLES: NumberInput = {
  type: 'number',
  key: 'samples',
  label: 'Cases drawn',
  min: 100,
  max: 20_000,
  fallback: 1000,
};
const SEED: NumberInput = {
  type: 'number',
  key: 'seed',
  label: 'Seed',
  help: 'The same seed draws the same cases.',
  min: 0,
  max: 2 ** 31,
  fallback: 1,
};
const fittedSpread = (of: keyof Spread): NumberInput => ({
  type: 'number',
  key: `${of}_spread`,
  label: `Spread of the fitted ${of}`,
  min: 0,
  max: Number.MAX_VALUE,
});

/** What a site with these causes reads from its `uncertainty`. */
export function uncertaintyInputs(causes: readonly string[]): Input[] {
  return [...[...new Set(causes.map(factorsOf))].flatMap(({ peak, width }) => [peak, width]), SAMPLES, SEED];
}

/** Standard deviations of a logarithm. */
export interface Spread {
  peak: number;
  width: number;
}

export interface Spreads {
  byCause: Map<string, Spread>;
  samples: number;
  seed: number;
  inputs: UsedInput[];
}

export function spreadsOf(site: Site, causes: readonly string[]): Spreads {
  return within({ label: 'uncertainty' }, () => {
    const inputs = new Inputs(site.settlemap?.uncertainty ?? {});
    const read = (input: NumberInput): number => Math.log(inputs.number(input)) / HIGH_Z;
    const spreadOf = ({ peak, width }: Factors): Spread => ({ peak: read(peak), width: read(width) });
    return {
      byCause: new Map(causes.map((cause) => [cause, spreadOf(factorsOf(cause))])),
      samples: Math.round(inputs.number(SAMPLES)),
      seed: inputs.number(SEED),
      inputs: inputs.used,
    };
  });
}

/** A fit to readings narrows a piece's spread, and never widens it. */
export function pieceSpread(
  { properties, name, feature }: Pick<Workings, 'properties' | 'name' | 'feature'>,
  cause: string,
  assumed: Spread,
): Spread {
  // It reads another source's feature, and a fitted spread there is that source's.
  if (!sourceOf(cause)?.worksKind) return assumed;
  const narrowed = (of: keyof Spread): number =>
    Math.min(assumed[of], new Inputs(properties).number(fittedSpread(of), assumed[of]));
  return within({ feature, label: name }, () => ({ peak: narrowed('peak'), width: narrowed('width') }));
}

import type { Part } from '../field/part.js';
import type { MethodNote, Source, SourceKind } from '../field/source.js';
import { kindOf } from '../site/features.js';
import type { Input, InputGroup } from '../site/inputs.js';
import type { Kind, SiteFeature } from '../site/types.js';
import { SOURCES } from './table.js';

/** An input stays where it first stands. A source that lists another's table again adds its columns to it. */
function withEachInputOnce(groups: InputGroup[]): InputGroup[] {
  const left = new Map(groups.flatMap(({ inputs }) => inputs.map((input) => [input.key, input])));
  const take = (first: Input): Input[] => {
    const last = left.get(first.key);
    return left.delete(first.key)
      ? [first.type === 'table' && last?.type === 'table' ? { ...first, columns: last.columns } : first]
      : [];
  };
  return groups.map((group) => ({ ...group, inputs: group.inputs.flatMap(take) }));
}

function withAdditions(own: SourceKind): SourceKind {
  const all = [
    own,
    ...SOURCES.flatMap(({ addedInputs }) => (addedInputs?.kind === own.kind ? addedInputs : [])),
  ];
  return {
    ...own,
    fields: all.flatMap(({ fields }) => fields),
    form: (properties) => withEachInputOnce(all.flatMap(({ form }) => form(properties))),
  };
}

export const WORKS_KINDS: readonly SourceKind[] = [
  ...SOURCES.flatMap(({ worksKind }) => worksKind ?? []),
  ...SOURCES.flatMap(({ otherWorksKinds = [] }) => otherWorksKinds),
].map(withAdditions);
/** The land that is being developed. It moves nothing, but is drawn, imported and kept with the design as a restraint is. */
const LOT: SourceKind = {
  kind: 'lot',
  plural: 'lots',
  geometries: ['polygon'],
  tools: [{ name: 'lot', label: 'Draw the lot: the land that is being developed', shape: 'polygon' }],
  drawn: {},
  // Never a plain "lots", which is a city's parcels.
  layerWords: /\b((site|project|development) lot|red ?line)\b/,
  fields: [],
  form: () => [],
};
const SUPPORTING_KINDS = [...SOURCES.flatMap(({ supportingKinds = [] }) => supportingKinds), LOT];
export const SOURCE_KINDS: readonly SourceKind[] = [...WORKS_KINDS, ...SUPPORTING_KINDS];

export const KINDS: readonly Kind[] = [
  ...WORKS_KINDS.map(({ kind }) => kind),
  'building',
  'pipe',
  ...SUPPORTING_KINDS.map(({ kind }) => kind),
  'reading',
  'monitor',
  'notice',
  'context',
];

export const METHOD_NOTES: readonly MethodNote[] = SOURCES.flatMap(({ methods }) => methods);

/** Undefined when the feature has no `kind`, or one that Settlemap does not know. */
export function knownKindOf(feature: SiteFeature): Kind | undefined {
  const kind = kindOf(feature);
  return kind !== undefined && KINDS.includes(kind) ? kind : undefined;
}

export function sourceOf(cause: string): Source | undefined {
  return SOURCES.find((source) => source.cause === cause);
}

/** The sources that have built something, each with its own parts. */
export function sourcesIn(parts: readonly Part[]): { source: Source; own: Part[] }[] {
  return SOURCES.map((source) => ({
    source,
    own: parts.filter(({ cause }) => cause === source.cause),
  })).filter(({ own }) => own.length > 0);
}

export function sourceKindOf(kind: Kind | undefined): SourceKind | undefined {
  return SOURCE_KINDS.find((each) => each.kind === kind);
}

/** True for what moves the ground itself. A site needs one to have an answer. */
export function isWorks(feature: SiteFeature): boolean {
  const own = kindOf(feature);
  return own !== 'building' && WORKS_KINDS.some(({ kind }) => kind === own);
}

/** True for whatever a source reads: the design, and boreholes. */
export function isSourceFeature(feature: SiteFeature): boolean {
  const kind = kindOf(feature);
  // A city's worth of buildings pass through here.
  return kind !== 'building' && sourceKindOf(kind) !== undefined;
}

/** True for what a scenario holds its own version of. Boreholes are facts of the ground, which all share. */
export function isDesign(feature: SiteFeature): boolean {
  return isSourceFeature(feature) && kindOf(feature) !== 'borehole';
}

const NO_SOURCE = ['The stiffness of buildings, which are taken to follow the ground', 'Vibration'];

export function notModelled(parts: readonly Part[]): string[] {
  const idle = SOURCES.filter(({ cause }) => !parts.some((part) => part.cause === cause));
  return [...idle.flatMap(({ absent }) => absent ?? []), ...NO_SOURCE];
}

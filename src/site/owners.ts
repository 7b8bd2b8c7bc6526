import { detailsOf } from './details.js';
import { asImported, type EditedFeature } from './edits.js';
import { kindOf } from './features.js';
import { headerWords } from './header-words.js';
import { cached } from './memo.js';
import type { Properties, Site, SiteFeature } from './types.js';

// Columns are matched by their names in lower case, without accents or punctuation.

const OWNER =
  '(?:(?:land|property|parcel|building|bldg|current|legal|primary)?owners?|own|taxpayer|proprietor|proprietaire|' +
  'propietario|proprietario|eigentue?mer|eigenaar|omistajan?|agare|eier|ejer)';
const MAIL = `(?:${OWNER}(?:mail(?:ing)?)?|mail(?:ing)?)`;
const NAME = '(?:(?:full)?name|nme|nm|nom|naam|nimi|namn|navn)?';
const ADDRESS = '(?:add|addr|adr|address|addressline|street|adresse|adress?|anschrift|osoite|direccion)';

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
const COLUMNS = {
  name: whole(`${OWNER}${NAME}1?|${OWNER}1${NAME}|mail(?:ing)?name`),
  first: whole(`${OWNER}1?first(?:name)?`),
  last: whole(`${OWNER}1?last(?:name)?`),
  second: whole(`${OWNER}${NAME}2|${OWNER}2${NAME}`),
  address: whole(`${MAIL}${ADDRESS}(?:1|full)?`),
  more: whole(`${MAIL}${ADDRESS}2`),
  city: whole(`${MAIL}(?:city|town)`),
  state: whole(`${MAIL}state`),
  postcode: whole(`${MAIL}(?:zip|zipcode|postcode|postalcode)`),
};

/** Wider than what is read: a column that is left out of a link by mistake does no harm. */
const PERSONAL =
  /owner|^own|^mail|taxpayer|propriet|propiet|eigent|eigena|omistaj|haltija|agare|^e[ij]er|landlord|tenant|occupant|occupier|grant(ee|or)|contact|phone|email/;

const plainName = cached((column: string) => headerWords(column).join(''));

export interface Owner {
  name: string;
  /** Where their post goes, a line at a time. Empty when the data does not say. */
  address: string[];
}

/** Registers write these where they do not know. A bare number is a code, and no name. */
const NO_VALUE = /^(unknown|none|null|n\/?a|[-\d\s.?]*)$/i;

/** From the columns that registers usually have, or from `column`. Undefined when no owner is named. */
export function ownerOf(properties: Properties, column?: string): Owner | undefined {
  const textsIn = (isIt: (key: string) => boolean): string[] =>
    Object.entries(properties).flatMap(([key, value]) =>
      isIt(key) && (typeof value === 'string' || typeof value === 'number') ? String(value).trim() : [],
    );
  const read = (part: keyof typeof COLUMNS): string[] => textsIn((key) => COLUMNS[part].test(plainName(key)));
  const nameIn = (texts: string[]): string => texts.find((text) => !NO_VALUE.test(text)) ?? '';
  const line = (...parts: (keyof typeof COLUMNS)[]): string =>
    parts.flatMap((part) => read(part).find(Boolean) ?? []).join(' ');

  const chosen = column ? textsIn((key) => plainName(key) === plainName(column)) : [];
  const first = nameIn([...chosen, ...read('name'), line('first', 'last')]);
  if (!first) return undefined;
  const address = line('address') ? [line('address'), line('more'), line('city', 'state', 'postcode')] : [];
  return {
    name: [first, nameIn(read('second'))].filter(Boolean).join(' & '),
    address: address.filter(Boolean),
  };
}

/** An outline in the backdrop that is no park, block or water. */
export function mayBeParcel(feature: SiteFeature): boolean {
  const { geometry, properties } = feature;
  return kindOf(feature) === 'context' && !properties.context && !!geometry?.type.endsWith('Polygon');
}

function isPersonal(key: string, column?: string): boolean {
  return PERSONAL.test(plainName(key)) || (!!column && plainName(key) === plainName(column));
}

/** True where a register has put the owner in a building's `name` too. */
export function isNamedForOwner(properties: Properties, column?: string): boolean {
  const { name } = properties;
  return (
    typeof name === 'string' &&
    Object.keys(properties).some((key) => isPersonal(key, column) && properties[key] === name)
  );
}

export function withoutOwner(feature: EditedFeature, column?: string): EditedFeature {
  // Nothing is worked out from a parcel, so none of its columns need be trusted.
  const isParcel = mayBeParcel(feature);
  const cleaned = (some: Properties, whole = some): Properties => {
    const isKept = (key: string): boolean =>
      isParcel
        ? key === 'kind'
        : !isPersonal(key, column) && !(key === 'name' && isNamedForOwner(whole, column));
    return Object.fromEntries(Object.entries(some).filter(([key]) => isKept(key)));
  };
  const { properties, replaced } = feature;
  return {
    ...feature,
    properties: cleaned(properties),
    ...(replaced && { replaced: cleaned(replaced, asImported(feature)) }),
  };
}

/** The site as it may be shown to anyone: without its owners, their addresses or how to reach them. */
export function withoutOwners(site: Site): Site {
  const column = detailsOf(site).owner_column;
  const cleaned = <Holder extends { features: SiteFeature[] }>(holder: Holder): Holder => ({
    ...holder,
    features: holder.features.map((feature) => withoutOwner(feature, column)),
  });
  const { settlemap } = site;
  return settlemap?.scenarios
    ? { ...cleaned(site), settlemap: { ...settlemap, scenarios: settlemap.scenarios.map(cleaned) } }
    : cleaned(site);
}

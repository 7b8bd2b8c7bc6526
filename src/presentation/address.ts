import type { Properties } from '../site/types.js';

// Column names in lower case without their punctuation, the surest first. An owner's or a mailing address is
// somewhere else, so only whole names match.
const WHOLE = [
  'addrfull',
  'fulladdress',
  'fulladdr',
  'siteaddress',
  'siteaddr',
  'situsaddress',
  'situsaddr',
  'propertyaddress',
  'propaddr',
  'streetaddress',
  'address',
  'address1',
  'addressline1',
  'addr',
  'adresse',
  'adres',
  'adress',
  'direccion',
  'indirizzo',
  'osoite',
];
const NUMBER = [
  'addrhousenumber',
  'housenumber',
  'housenum',
  'houseno',
  'addressnumber',
  'addnumber',
  'addrnum',
  'streetnumber',
  'streetno',
  'stnum',
  'buildingnumber',
  'fadd1',
  'hausnummer',
  'huisnummer',
];
const DIRECTION = ['predir', 'predir1', 'stpredir', 'streetdirection', 'streetdir'];
const STREET = [
  'addrstreet',
  'streetname',
  'street',
  'stname',
  'stname1',
  'roadname',
  'road',
  'thoroughfare',
  'addrplace',
  'strasse',
  'straat',
  'straatnaam',
];
const STREET_TYPE = ['streettype', 'sttype', 'sttype1', 'stpostyp', 'streetsuffix'];
const POSTCODE = ['addrpostcode', 'postcode', 'postalcode', 'zipcode', 'zip'];

const TOWN = ['addrcity', 'city', 'town', 'posttown', 'sitecity', 'situscity'];

/** Many layers have no address but a building's name, such as "12 Mill Lane". */
export const LIKE_AN_ADDRESS = /^\d+[a-z]?(-\d+)?,? \S+ \S/i;

function readerOf(properties: Properties): (names: string[]) => string {
  const texts = new Map<string, string>();
  for (const [key, value] of Object.entries(properties)) {
    // Registers write 0 for a house number that they do not know.
    const text = typeof value === 'string' || (typeof value === 'number' && value) ? String(value) : '';
    const name = key
      .toLowerCase()
      .normalize('NFD')
      .replace(/[^a-z0-9]/g, '');
    if (text.trim()) texts.set(name, text.trim().replace(/\s+/g, ' '));
  }
  return (names) => names.map((name) => texts.get(name)).find(Boolean) ?? '';
}

/** The street alone, where it has columns of its own. */
export function streetOf(properties: Properties): string {
  const read = readerOf(properties);
  return read(STREET) && [DIRECTION, STREET, STREET_TYPE].map(read).filter(Boolean).join(' ');
}

/** From the columns that registers and OpenStreetMap usually have. Empty when there is none. */
export function addressOf(properties: Properties, isNumberLast = false): string {
  const read = readerOf(properties);
  const street = streetOf(properties);
  const whole = read(WHOLE);
  const isOnlyNumber = /^\d+\w?$/.test(whole) && street !== '';
  const onStreet = (number: string): string =>
    (isNumberLast ? `${street} ${number}` : `${number} ${street}`).trim();
  const line = isOnlyNumber ? onStreet(whole) : whole || (street && onStreet(read(NUMBER)));
  const postcode = read(POSTCODE);
  return line && postcode && !line.includes(postcode) ? `${line}, ${postcode}` : line;
}

/** Empty when there is none, or the address holds it already. */
export function townOf(properties: Properties): string {
  const town = readerOf(properties)(TOWN);
  return readerOf(properties)(WHOLE).includes(town) ? '' : town;
}

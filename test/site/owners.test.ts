import fc from 'fast-check';
import { expect, test } from 'vitest';
import { siteFromLink, siteToLink } from '../../src/map/output/link.js';
import { withDetails } from '../../src/site/details.js';
import { withEdits } from '../../src/site/edits.js';
import { ownerOf } from '../../src/site/owners.js';
import { planSvg, Study } from '../../src/index.js';
import { draw } from '../report/support.js';
import { house, siteWith } from '../report/word/support.js';
import { rectangle } from '../support/sketch.js';

const NAMES = [
  'owner',
  'OWNER_NAME',
  'OwnerName',
  'OWNER1',
  'OWNERNME1',
  'OWN_NAME',
  'Taxpayer Name',
  'MAIL_NAME',
  'Eigentümer',
  'omistaja',
  'Omistajan nimi',
  'propriétaire',
  'Ägare',
  'landowner',
  'CurrentOwner',
];
const OTHERS = [
  'owner2',
  'OWNER_ADDR',
  'MAIL_ADDRESS1',
  'owner_phone',
  'email',
  'tenant',
  'contact:phone',
  'PRIOR_OWNER',
];

test.each(NAMES)('the column %s names an owner', (column) => {
  expect(ownerOf({ owner_type: 'private', town_name: 'Espoo', [column]: ' Owner of lot 1 ' })?.name).toBe(
    'Owner of lot 1',
  );
});

test('a name and an address are put together from their parts', () => {
  const row = {
    OWNER_FIRST: 'First',
    OWNER_LAST: 'Last',
    OWNER2: 'Second',
    MAIL_ADDR1: 'PO Box 1',
    MAIL_ADDR2: '',
    MAIL_CITY: 'Chicago',
    MAIL_STATE: 'IL',
    MAIL_ZIP: 60601,
  };
  expect(ownerOf(row)).toEqual({ name: 'First Last & Second', address: ['PO Box 1', 'Chicago IL 60601'] });
});

// An embed is the same link in a frame.
test('a link holds no owner, wherever the site has one, and gives the same verdict', async () => {
  await fc.assert(
    fc.asyncProperty(fc.subarray([...NAMES, ...OTHERS, 'PARTY'], { minLength: 1 }), async (columns) => {
      const secrets = Object.fromEntries(columns.map((column) => [column, 'SECRET']));
      const parcel = draw.area('context', rectangle(0, 41, 30, 60), {
        ...secrets,
        NAME: 'SECRET',
        name: 'SECRET',
      });
      const scenarios = [{ name: 'Other', features: [draw.pit(rectangle(0, 0, 80, 40), secrets)] }];
      const site = siteWith(
        [house(10, { ...secrets, name: 'SECRET', town_name: 'Espoo' }), parcel],
        { scenarios, details: { owner_column: 'PARTY' } },
        secrets,
      );
      const shared = await siteFromLink(await siteToLink(site));
      expect(JSON.stringify(shared)).not.toContain('SECRET');
      expect(shared.features[1].properties).toEqual({ kind: 'building', height_m: 8, town_name: 'Espoo' });
      const [sent, received] = [site, shared].map((each) => new Study(each).assetResults().buildings.get(1));
      expect(received).toEqual(sent);
      expect(site.features[1].properties).toMatchObject(secrets);
    }),
    { seed: 25, numRuns: 10, examples: [[[...NAMES, ...OTHERS]], [['PARTY']]] },
  );
});

test('nor does it hold an owner that an edit has replaced', async () => {
  const edited = withEdits(house(10, { name: 'SECRET', owner: 'SECRET' }), {
    name: 'Bakery',
    owner: 'SECRET 2',
    height_m: 9,
  });
  const { features } = await siteFromLink(await siteToLink(siteWith([edited])));
  expect(features[1]).toEqual({ ...house(10, { name: 'Bakery', height_m: 9 }), replaced: { height_m: 8 } });
});

// Slides are pictures of the map, which is lettered from the same list as the plan.
test('no label on a map is an owner’s name', async () => {
  const houses = [
    house(10, { name: 'SECRET', owner: 'SECRET', address: '1 Mill Lane' }, 30),
    house(50, { name: 'Bakery', owner: 'SECRET' }, 30),
  ];
  const svg = await planSvg(new Study(siteWith(houses)), { layers: { labels: true } });
  expect(['SECRET', 'Bakery', '1 Mill Lane'].map((text) => svg.includes(text))).toEqual([false, true, true]);
});

test.each([
  [{ refrence: '1' }, 'There is no detail "refrence". Give one of reference,'],
  [{ language: 'Finnish' }, 'Give its code, such as fi'],
  [{ owner_column: 'Name' }, 'cannot hold owners'],
])('the details %j are refused', (details, message) => {
  expect(() => withDetails(siteWith([]), details)).toThrow(message);
});

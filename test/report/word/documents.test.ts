import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { allowable, applyAllowable, finish, reportHtml, Study } from '../../../src/index.js';
import { draftsOf } from '../../../src/report/word/drafts.js';
import { tagList } from '../../../src/report/word/site-values.js';
import { version } from '../../../package.json';
import { rectangle } from '../../support/sketch.js';
import { all, draw, HOSTILE } from '../support.js';
import { house, issued, siteWith } from './support.js';

const drafted = (site, options?) => {
  const study = new Study(site);
  return draftsOf(study, study.findings(), options);
};
const lettersOf = (site, options?) => drafted(site, { only: 'letter', ...options }).letter;
const parcel = (x0, x1, properties) => draw.area('context', rectangle(x0, 41, x1, 60), properties);
const main = draw.line(
  'pipe',
  [
    [60, -60],
    [60, 100],
  ],
  { name: 'Main', material: 'cast-iron', diameter_mm: 200 },
);

describe('letters', () => {
  test('each neighbour who needs action gets one, with its own plan and nothing of the others', async () => {
    const site = siteWith(
      [
        house(10, { owner: 'Owner of lot 1', address: '1 Mill Lane' }),
        house(50, {
          OWNER_NAME: 'Owner of lot 2',
          address: '2 Mill Lane',
          MAIL_ADDR: 'PO Box 9',
          MAIL_ZIP: 60601,
        }),
        house(50, { owner: 'Owner of the far lot' }, 200),
        draw.area('building', rectangle(30, 10, 40, 20), { owner: 'Owner of the host', retained: true }),
      ],
      { details: { reference: '26/014', date: '3 May 2027' } },
    );
    const { letters, conditions, notes } = await issued(site);
    expect(letters.letters).toHaveLength(2);
    const [first, second] = ['lot 1', 'lot 2'].map((lot) =>
      letters.letters.find((text) => text.includes(lot)),
    );
    expect(first).toContain('Owner of lot 1\n1 Mill Lane\nDear Owner of lot 1,');
    expect(second).toContain('Owner of lot 2\nPO Box 9\n60601\n');
    expect(second).toContain('near your building: 2 Mill Lane');
    expect(first).not.toMatch(/lot 2|2 Mill/);
    for (const text of [first, second]) {
      expect(text).toMatch(/3 May 2027\nOur reference: 26\/014 \/ B\d/);
      expect(text).toContain('a depth of 12 m. Your building is about 4 m from the works.');
      expect(text).not.toMatch(/[{}]|undefined|object/);
    }
    expect(notes).toContain('B1 stands in the pit, and gets no letter.');
    expect(notes).toContain('sender, address of the works, contact, author.');
    expect(conditions.text).not.toContain('Owner of');

    // The blue of "your building" lies to the west of the middle for lot 1, and to the east for lot 2.
    const targets = new Map(
      all(letters.xml('word/_rels/document.xml.rels')).map((each) => [
        each.getAttribute('Id'),
        each.getAttribute('Target'),
      ]),
    );
    const sides = all(letters.body, 'a:blip').map((blip) => {
      const { data, width } = PNG.sync.read(
        Buffer.from(letters.parts[`word/${targets.get(blip.getAttribute('r:embed'))}`]),
      );
      const blue = data.findIndex((red, i) => i % 4 === 0 && data[i + 2] - red > 120);
      expect(blue).toBeGreaterThan(0);
      return (blue / 4) % width < width / 2 ? 'west' : 'east';
    });
    expect(sides).toEqual(letters.letters.map((text) => (text === first ? 'west' : 'east')));
    expect(new Set(all(letters.body, 'wp:docPr').map((each) => each.getAttribute('id'))).size).toBe(2);
  });

  test('with nobody to write to there is no file, and the note is no all-clear of its own', async () => {
    const { files, notes } = await issued(siteWith([]));
    expect(files.map(({ name }) => name)).toEqual(['conditions.docx']);
    expect(notes).toContain('No buildings are loaded, so none was checked.');
  });

  test('works that may collapse give no neighbour a figure to be calmed by', async () => {
    const pit = {
      depth_m: 25,
      max_settlement_mm: undefined,
      method: 'clough',
      undrained_strength_kpa: 20,
      system_stiffness: 500,
    };
    const site = siteWith([house(10, {}, 20)], {}, pit);
    expect(new Study(site).findings().summary.verdict.lead).toBe('The excavation may collapse.');
    const { letters, conditions } = await issued(site);
    expect(letters.text).toContain('an engineer must review the design');
    expect(letters.text).not.toMatch(/\d mm|cracks|hardly/);
    expect(conditions.text).toMatch(/Danger: .*\n[^]*Conditions\nDesign of the works\./);
  });

  test('a red reading takes the estimate out of its building’s letter, and shows on no plan', () => {
    const houses = [house(10, { name: 'Read' }), house(50, { name: 'Unread' })];
    const geometry = { type: 'Point', coordinates: draw.at([10, 44]) };
    const reading = {
      type: 'Feature',
      geometry,
      properties: { kind: 'reading', name: 'M1', settlement_mm: 90, date: '2027-05-03' },
    };
    const [before, after] = [houses, [...houses, reading]].map((features) =>
      Object.fromEntries(lettersOf(siteWith(features)).map((letter) => [letter.building, letter])),
    );
    expect(after.Read).toMatchObject({ over_trigger: true, settlement: '', damage_category: '' });
    const later = { ...reading, properties: { ...reading.properties, settlement_mm: 0, date: '2027-05-10' } };
    const fallen = lettersOf(siteWith([...houses, reading, later]));
    expect(fallen.find(({ building }) => building === 'Read')).toMatchObject({
      over_trigger: true,
      settlement: '',
    });
    // The reading changes who comes first, and so the tags and the order of drawing.
    const unordered = (letter) => ({ ...letter, tag: '', plan: new Set(letter.plan.svg.split('<')) });
    expect(unordered(after.Unread)).toEqual(unordered(before.Unread));
  });

  test('a building on piles of unknown depth is not told that it is safe', async () => {
    const { letters } = await issued(siteWith([house(10, { foundation: 'piles' })]), { only: 'letter' });
    expect(letters.text).toContain('We cannot yet say how your building would respond.');
    expect(letters.text).not.toMatch(/cracks|assumed shallow/);
  });

  test('a tunnel’s neighbour hears of the tunnel, and is not calmed if it could cut the foundation', async () => {
    const tunnel = draw.line(
      'tunnel',
      [
        [400, 49],
        [700, 49],
      ],
      { diameter_m: 4, axis_depth_m: 12, volume_loss_percent: 0.5 },
    );
    const tower = house(550, { foundation: 'piles', foundation_depth_m: 20, name: '7 Mill Lane' });
    const { letters } = await issued(siteWith([tunnel, tower]), { only: 'letter' });
    expect(letters.text).toMatch(
      /The owner\n7 Mill Lane\n[^]*A tunnel will pass nearby. Your building is over the works/,
    );
    expect(letters.text).toContain('may come close to your foundations');
    expect(letters.text).not.toMatch(/to a depth|cracks|hardly|drains/);
  });

  test('each neighbour is told the depth of the nearest pit', () => {
    const other = draw.pit(rectangle(500, 0, 580, 40), { depth_m: 7 });
    const letters = lettersOf(siteWith([other, house(10, { name: 'West' }), house(510, { name: 'East' })]));
    expect(
      Object.fromEntries(letters.map(({ building, dig_depth }) => [building, parseFloat(dig_depth)])),
    ).toEqual({ West: 12, East: 7 });
  });

  test('a building that is only a point gets a letter with no figure, and no table without rows', async () => {
    const point = { ...house(10), geometry: { type: 'Point', coordinates: draw.at([10, 45]) } };
    const { letters } = await issued(siteWith([point]), { only: 'letter' });
    expect(letters.text).toContain('We cannot yet say');
    expect(all(letters.body, 'w:drawing')).toHaveLength(1);
    expect(all(letters.body, 'w:tbl').filter((table) => all(table, 'w:tr').length === 0)).toEqual([]);
  });

  test('a neighbour who needs only notice under a rule gets a letter that names it', () => {
    const site = siteWith(
      [house(10, {}, 2)],
      { rules: ['party-wall-act'] },
      { depth_m: 2, max_settlement_mm: 0.5 },
    );
    expect(lettersOf(site)).toMatchObject([
      { barely_moves: true, needs_monitoring: false, rules: [{ title: 'Party Wall Act, 3 m' }] },
    ]);
  });

  test('the language sets the decimal mark and the order of an address, and the units are the site’s', () => {
    const houses = [
      house(10, { 'addr:street': 'Myllytie', 'addr:housenumber': '2', 'addr:city': 'Helsinki' }),
    ];
    expect(lettersOf(siteWith(houses, { details: { language: 'fi' } }, { depth_m: 9.5 }))).toMatchObject([
      { depth: '9,5\u00a0m', postal_address: 'Myllytie 2\nHelsinki' },
    ]);
    expect(lettersOf(siteWith(houses, { units: 'us' }, { depth_m: 12.192 }))).toMatchObject([
      { depth: '40\u00a0ft', building: '2 Myllytie' },
    ]);
  });
});

describe('owners by place', () => {
  const ownersOf = (features, options?, settings?) =>
    lettersOf(siteWith(features, settings), options).map(({ owner, building }) => [owner, building]);

  test('a sliver across a boundary finds no second owner', () => {
    const parcels = [
      parcel(0, 19.5, { Owner: 'A', SITE_ADDR: '1 Mill Lane' }),
      parcel(19.5, 40, { Owner: 'B' }),
    ];
    expect(ownersOf([house(10), ...parcels])).toEqual([['A', '1 Mill Lane']]);
    expect(ownersOf([house(10)], { parcels })).toEqual([['A', '1 Mill Lane']]);
  });

  test('one outline over a terrace of ten writes to each, and once to an owner of two', () => {
    const terrace = draw.area('building', rectangle(10, 44, 60, 56), { address: 'The Terrace' });
    const parcels = Array.from({ length: 10 }, (_, i) =>
      parcel(10 + 5 * i, 15 + 5 * i, { owner: `Lot ${Math.min(i, 8)}`, address: `${i} Row` }),
    );
    const found = ownersOf([terrace], { parcels });
    expect(found.map(([owner]) => owner).sort()).toEqual(Array.from({ length: 9 }, (_, i) => `Lot ${i}`));
    expect(found).toContainEqual(['Lot 3', '3 Row']);
  });

  test('the building’s own column wins, a placeholder is no name, and any column can be chosen', () => {
    const land = parcel(0, 30, { omistaja: 'Parcel’s', PARTY: 'Chosen' });
    expect(ownersOf([house(10, { owner: 'Own' }), land])[0][0]).toBe('Own');
    expect(ownersOf([house(10, { owner: 'UNKNOWN', owner_id: 'X7' }), land])[0][0]).toBe('Parcel’s');
    expect(ownersOf([house(10), land], {}, { details: { owner_column: 'party' } })[0][0]).toBe('Chosen');
  });

  test('a parcel whose outline crosses itself does not stop the letters', () => {
    const bowTie = draw.area(
      'context',
      [
        [0, 41],
        [60, 70],
        [60, 41],
        [0, 70],
      ],
      { owner: 'A' },
    );
    expect(ownersOf([house(2, {}, 8), bowTie])).toEqual([['A', '']]);
  });
});

describe('conditions', () => {
  test('they schedule every asset, and the levels that a point was given', async () => {
    const at = { type: 'Point', coordinates: draw.at([10, 44]) };
    const point = {
      type: 'Feature',
      geometry: at,
      properties: { kind: 'monitor', name: 'N7', alert_mm: 4, amber_mm: 6, red_mm: 9 },
    };
    const { conditions, notes } = await issued(siteWith([house(10, { name: 'Bakery' }), main, point]), {
      only: 'conditions',
    });
    const row = (start) => conditions.rows.find(([first]) => first.startsWith(start));
    expect(row('B1').slice(0, 2)).toEqual(['B1*', 'Bakery']);
    expect(row('P1')[1]).toBe('Main (200 mm, Cast iron)');
    expect(row('N7').slice(3, 6)).toEqual(['4.0', '6.0', '9.0']);
    expect(conditions.text).toContain('The present estimate is over a red level on B1.');
    expect(conditions.text).toContain('The monitoring shall cover B1, P1. No point is yet set on P1:');
    expect(conditions.text).not.toMatch(/Allowable movement|Design of the works|[{}]/);
    expect(notes).toContain('no allowable movement');
  });

  test('a limit is never printed larger than it is, and stays once the works are set to it', () => {
    const site = siteWith([house(30)]);
    const limits = finish(allowable(new Study(site)));
    const most = limits.walls.find(({ name }) => name === 'North wall').allowable_mm;
    for (const [{ conditions }, isOver] of [
      [drafted(site, { allowable: limits }), true],
      [drafted(applyAllowable(site, limits)), false],
    ]) {
      const row = conditions[0].limits.find(({ name }) => name === 'North wall');
      expect(most - parseFloat(row.limit)).toBeGreaterThanOrEqual(0);
      expect(most - parseFloat(row.limit)).toBeLessThan(0.2);
      expect(row.is_over).toBe(isOver);
    }
  });

  test('tags run on only where none is missed', () => {
    expect(tagList(['P1', 'B10', 'B2', 'B1', 'B3', 'B5', 'B6', 'B2'])).toBe('B1–B3, B5, B6, B10, P1');
  });
});

describe('the report’s first page', () => {
  const firstPage = async (site, options?) =>
    (await reportHtml(new Study(site), options)).split('</section>')[0];

  test('has a title block, whose date outranks the day’s', async () => {
    const details = { reference: HOSTILE, revision: '1.10', checker: 'Second reviewer', date: '3 May 2027' };
    const page = await firstPage(siteWith([], { details }), { date: '1 June 2027' });
    expect([...page.matchAll(/<dt>(.*?)<\/dt><dd>(.*?)<\/dd>/g)].map((cell) => cell.slice(1))).toEqual([
      ['Reference', expect.stringContaining('&lt;img src=x')],
      ['Revision', '1.10'],
      ['Author', ''],
      ['Checker', 'Second reviewer'],
      ['Date', '3 May 2027'],
      ['Settlemap', version],
    ]);
  });

  test('does not credit a building in the pit, which is not assessed, with having given its values', async () => {
    const inPit = draw.area('building', rectangle(30, 10, 40, 20));
    expect(await firstPage(siteWith([inPit]))).not.toContain('none of the main values');
    expect(await firstPage(siteWith([inPit, house(50)]))).toContain(
      'For the one assessed building that needs action, the result rests on assumed values',
    );
  });

  test('counts the assumed values of those that need action, and of an all-clear', async () => {
    const given = { foundation: 'strip', foundation_depth_m: 1, structure: 'masonry' };
    const houses = [
      house(10, given),
      house(30, { ...given, height_m: undefined }),
      house(50),
      house(50, {}, 300),
    ];
    expect(await firstPage(siteWith(houses))).toContain(
      'For 2 of the 3 buildings that need action, the result rests on assumed values: foundation type (1), foundation depth (1), structure (1) and height (1).',
    );
    expect(await firstPage(siteWith([house(30, {}, 15)], {}, { max_settlement_mm: 3 }))).toContain(
      'For the one building in reach, the result rests on assumed values',
    );
  });
});

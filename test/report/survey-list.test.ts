import { expect, it } from 'vitest';
import { stretchList, surveyList } from '../../src/report/survey-list.js';
import { rectangle } from '../support/sketch.js';
import { draw, rowsOf, street } from './support.js';

const { site, findings } = street({
  name: (plain) => `=${plain}`,
  more: [
    draw.area('building', rectangle(55, 44, 58, 60), { ADDRESS: '@1 Mill Lane, Leeds', sensitive: true }),
  ],
});

it('lists only the buildings that need action, in words and safe for a spreadsheet', () => {
  const rows = rowsOf(surveyList(site, findings, 'metric'));
  expect(rows.columns.length).toBeLessThanOrEqual(12);
  expect(rows.map(({ tag }) => tag)).toEqual(['B1', 'B2', 'B3']);
  expect(rows.find(({ name }) => name === "'=Tower")).toMatchObject({
    damage_category: 'Not assessed',
    reason: expect.stringContaining('piles'),
  });
  const listed = rows.find(({ address }) => address === "'@1 Mill Lane, Leeds");
  expect(listed.cautions).toMatch(/sensitive|historic/i);
  const [lon, lat] = draw.at([56.5, 52]);
  expect([Number(listed.longitude), Number(listed.latitude)]).toEqual([
    expect.closeTo(lon, 5),
    expect.closeTo(lat, 5),
  ]);
});

it('lists a pipe’s stretches with the length that the pit exposes, in the reader’s units', () => {
  // The main starts 60 m south of a pit that is 40 m wide.
  const exposed = rowsOf(stretchList(site, findings, 'us')).filter(({ reason }) =>
    reason.includes('Exposed'),
  );
  expect(exposed.map(({ tag, from_ft, to_ft }) => [tag, Number(from_ft), Number(to_ft)])).toEqual([
    ['P1', expect.closeTo(60 / 0.3048, 0), expect.closeTo(100 / 0.3048, 0)],
  ]);
  expect(Object.keys(exposed[0]).length).toBeLessThanOrEqual(12);
});

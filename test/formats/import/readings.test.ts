import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDate } from '../../../src/formats/import/dates.js';
import { importFiles, mergeFeatures } from '../../../src/formats/index.js';
import { fitReadings, parseSite, Study, surveySheetCsv } from '../../../src/index.js';
import { samplePath } from '../../support/cli.js';
import { mark, siteOf, studyOf } from '../../study/monitoring/works.js';
import { file } from '../read/support.js';

const read = (text, options = {}) => importFiles([file('survey.csv', text)], { kind: 'reading', ...options });
const settlements = ({ features }) =>
  features.flatMap(({ properties }) => (properties.kind === 'reading' ? properties.settlement_mm : []));
const fixture = (name) => readFileSync(new URL(`../../fixtures/readings/${name}.csv`, import.meta.url));
const AS_SENT = { crs: '27700', sign: 'down-negative', units: { settlement_mm: 'mm' } };
const ofFirst = async (name, more = {}) => {
  const { features } = await read(fixture(name), { ...AS_SENT, ...more });
  return features.flatMap(({ properties: own }) =>
    own.name === 'P1' ? [own.date, own.settlement_mm].join(' ') : [],
  );
};

describe('what surveyors send', () => {
  it('asks about a series that does not start at zero, and takes any survey as its baseline', async () => {
    const units = { settlement_mm: 'm' };
    await expect(ofFirst('levels', { units })).rejects.toThrow(/start at about −450 mm.*--baseline/);
    expect(await ofFirst('levels', { units, baseline: 'first' })).toEqual([
      '2024-01-10 0',
      '2024-03-10 15',
      '2024-05-10 30',
    ]);
    expect(await ofFirst('levels', { units, baseline: '10 March 2024' })).toEqual([
      '2024-01-10 -15',
      '2024-03-10 0',
      '2024-05-10 15',
    ]);
    expect((await ofFirst('levels', { units, baseline: 'none' })).at(-1)).toBe('2024-05-10 480');
    await expect(ofFirst('levels', { units, baseline: '2024-04-01' })).rejects.toThrow(
      /none of the file’s dates/,
    );
  });

  it('takes the total, and not the step beside it', async () => {
    expect(await ofFirst('step-and-total')).toEqual(['2024-05-10 30']);
    expect(
      settlements(await read('lon,lat,settlement_mm,Total (mm)\n4,52,1,30', { sign: 'down-positive' })),
    ).toEqual([30]);
  });

  it('reads dates with foreign months or a prefix, and refuses a survey whose date it cannot read', async () => {
    expect(await ofFirst('month-names')).toEqual([
      '2023-12-10 0',
      '2024-01-10 7.5',
      '2024-03-10 15',
      '2024-05-10 30',
    ]);
    expect(await ofFirst('prefixed-dates')).toEqual(['2024-01-10 0', '2024-03-10 15', '2024-05-10 30']);
    await expect(read('lon,lat,10 jan 2024,10 jui 2024\n4,52,0,30', AS_SENT)).rejects.toThrow(
      /"10 jui 2024" looks like a survey/,
    );
  });

  it('reads a date as each language writes it', () => {
    const days = fc.date({ min: new Date('1990-01-01'), max: new Date('2060-01-01'), noInvalidDate: true });
    const languages = fc.constantFrom('en-GB', 'en-US', 'de', 'fr', 'es', 'pt-BR', 'it', 'nl', 'sv', 'pl');
    fc.assert(
      fc.property(days, languages, fc.constantFrom('long', 'full'), (day, language, dateStyle) => {
        const text = day.toLocaleDateString(language, { dateStyle, timeZone: 'UTC' });
        expect(readDate(text, 'day-first'), text).toBe(day.toISOString().slice(0, 10));
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  it('reads levels in feet against a baseline column', async () => {
    const text = 'Point,lon,lat,Baseline,Elevation (ft)\nA,4,52,590.25,590.15';
    expect(settlements(await read(text))[0]).toBeCloseTo(30.48, 5);
  });

  it('extends a series of levels from a file with names and no coordinates', async () => {
    let site = siteOf({}, mark([44, 3], { name: 'M1' }));
    for (const row of ['M1,2026-01-05,12.345', 'M1,2026-01-12,12.315', 'M1,2026-01-12,12.315'])
      site = mergeFeatures(site, (await read(`point,date,level_m\n${row}`)).features).site;
    expect(settlements(site)).toEqual([0, 30]);
  });
});

describe.each([
  ['metric', 'settlement_mm', '25.4'],
  ['us', 'settlement_in', '1'],
])('the surveyor’s sheet in %s units', (units, column, value) => {
  it('reads straight back in, blank or filled, as the proposal’s own points', async () => {
    const study = studyOf({ units });
    const sheet = await surveySheetCsv(study);
    expect((await read(sheet)).features).toEqual([]);
    const [header, first, ...rest] = sheet.split('\r\n').map((line) => line.split(','));
    first[header.indexOf('date')] = '2026-01-05';
    first[header.indexOf(column)] = value;
    const { features } = await read([header, first, ...rest].join('\r\n'));
    const { monitoring, summary } = new Study(mergeFeatures(study.site, features).site).findings({
      cell_m: 8,
    });
    expect(monitoring.points[0]).toMatchObject({
      ...study.proposePoints()[0],
      series: { settlement: [{ value_mm: 25.4 }] },
    });
    expect(summary.monitoring.not_read).toEqual(
      study
        .proposePoints()
        .slice(1)
        .map(({ id }) => id),
    );
  });
});

it('gives a released site with readings and triggers the fit that release 0.1.0 printed', async () => {
  const { features } = await read(readFileSync(samplePath('lurie-readings.csv')), {
    horizontalSign: 'towards-positive',
  });
  const { site } = mergeFeatures(parseSite(readFileSync(samplePath('lurie.geojson'), 'utf8')), features);
  const { walls, readings } = fitReadings(new Study(site));
  expect(walls.map(({ max_settlement_mm }) => max_settlement_mm)).toEqual(
    [36.174, 54.752, 43.616].map((peak) => expect.closeTo(peak, 1)),
  );
  expect([readings.length, readings.filter(({ trigger }) => trigger === 'red').length]).toEqual([152, 1]);
});

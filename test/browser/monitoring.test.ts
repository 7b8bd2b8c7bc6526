import { expect, test } from 'vitest';
import { dig, house, site, week } from '../study/monitoring/works.js';
import { useApp } from './driver.js';

const open = useApp();

/** The sheet as a surveyor would send it back: only the date and the settlement are filled in. */
function filledIn(sheet: string, date: string, settlementOf: (id: string) => number) {
  const [header, ...rows] = sheet
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  for (const row of rows) {
    row[header.indexOf('date')] = date;
    row[header.indexOf('settlement_mm')] = String(settlementOf(row[0]));
  }
  return [header, ...rows].join('\r\n');
}

test('a plan is proposed, edited and read, and its red point leads the report’s first page', async () => {
  const app = await open({ site: site(dig(), house) });
  await app.press('Plan the monitoring');
  await app.press('Propose points');
  await app.sees(/M1 · House North-east corner; red at [\d.]+ mm/);

  await app.press('Add a point');
  await app.click([-25, 30]);
  await app.sees(/Monitoring point M\d .* on no building or pipe/);
  const placeOfLast = async () => (await app.savedSite()).features.at(-1).geometry.coordinates;
  const before = await placeOfLast();
  await app.drag([-25, 30], [-15, 30]);
  expect((await placeOfLast())[0]).toBeGreaterThan(before[0]);
  await app.press('Delete this monitoring point');

  await app.press(/^M2 · House/);
  await app.type('Red trigger', '25');
  await app.sees('Its red level is set for this point');
  await app.review('monitoring-point');
  await app.press('Back');
  const sheet = String((await app.download(() => app.press('Surveyor’s sheet'))).bytes);

  // The second week is sent twice.
  for (const n of [0, 1, 1]) {
    await app.drop(
      `week-${n}.csv`,
      filledIn(sheet, week(n), (id) => n * (id === 'M2' ? 41 : 1)),
    );
    await app.press('Import');
    await app.sees(`Week to ${n ? 12 : 5} Jan 2026`);
  }
  await app.sees('Nothing new was found in week-1.csv');
  await app.sees(/M2 · House Red; 41 mm a week 41 mm/);
  await app.review('monitoring-week');
  await app.field('Survey').fill('0');
  await app.sees(/Week to 5 Jan 2026.*Red 0/);
  await app.press('Play the readings from first to last');
  await app.sees(/Week to 12 Jan 2026 Red 1/);
  const weekly = String((await app.download(() => app.press('Weekly report'))).bytes);

  const lead = 'M2 (House) is at red: it has settled 41 mm, against a level of 25 mm.';
  await app.press('Summary');
  await app.sees(lead, '.sm-headline');
  await app.press('Export');
  await app.press('Report');
  const report = String((await app.download(() => app.press('Download report'))).bytes);
  const page = await app.context.newPage();
  await page.setContent(report);
  expect(await page.locator('#findings .headline').innerText()).toContain(lead);
  expect(await page.locator('#findings .alarms tbody tr').allInnerTexts()).toEqual([
    expect.stringMatching(/^M2\s+House \(B1\)\s+Red\s+41\.0\s+25\.0/),
  ]);
  await page.setContent(weekly);
  for (const format of ['A4', 'Letter'])
    expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);
});

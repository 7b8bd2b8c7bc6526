import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { expect, test } from 'vitest';
import { scratchFile, scratchFolder, settlemap } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';

const { at, line, polygon, site } = sketch();
const plain = (geometry, properties = {}) => ({ type: 'Feature', geometry, properties });
const across = (y: number) =>
  line('pipe', [
    [-200, y],
    [280, y],
  ]).geometry;
const outline = scratchFile('pit.geojson', site(plain(polygon([rectangle(0, 0, 80, 68)]))));

function assess(...words: string[]) {
  const out = scratchFolder();
  const run = settlemap('assess', outline, '--depth', '10', '--cell', '10', '--out', out, ...words);
  expect(run.status, run.stderr).toBe(0);
  const first = (layer: string) =>
    JSON.parse(readFileSync(join(out, `${layer}.geojson`), 'utf8')).features[0].properties;
  return { ...run, first };
}

function settlementAt(y: number, ...words: string[]) {
  const points = scratchFile('p.csv', `lon,lat\n${at([40, y]).join()}\n`);
  const run = settlemap(
    'sample',
    outline,
    '--depth',
    '10',
    '--soil',
    'soft-clay',
    '--points',
    points,
    ...words,
  );
  expect(run.status, run.stderr).toBe(0);
  return Number(csvParse(run.stdout)[0].settlement_mm);
}

test.each([
  [['--soil', 'sand'], { method: 'soil-class' }],
  [['--soil', 'sand', '--support', 'stiff'], { method: 'case-records', max_settlement_mm: 15 }],
  [['--soil', 'soft-clay', '--drilling', 'both'], { method: 'case-records', max_settlement_mm: 300 }],
])('%j chooses the method', (words, wall) => {
  expect(assess(...words).first('walls')).toMatchObject(wall);
});

test('--meanings overrules a reading, and the words are listed', () => {
  const pipes = scratchFile('mains.geojson', site(plain(across(-6), { material: 'ST', diameter_mm: 300 })));
  const meanings = scratchFile('meanings.csv', 'field,word,meaning\nmaterial,ST,clay\n');
  const { first, stderr } = assess('--soil', 'sand', '--pipes', pipes, '--meanings', meanings);
  expect(first('pipes')).toMatchObject({ material: 'clay', source_material: 'ST' });
  expect(stderr).toContain('"ST" (1) as Clay');
});

test('--tunnels adds a trough of the closed form’s depth', () => {
  const tunnel = plain(across(-300), {
    diameter_m: 6,
    axis_depth_m: 20,
    volume_loss_percent: 1,
    trough_width_k: 0.5,
  });
  const peak_mm = (1000 * 0.01 * Math.PI * 3 ** 2) / (Math.sqrt(2 * Math.PI) * 0.5 * 20);
  expect(settlementAt(-300, '--tunnels', scratchFile('t.geojson', site(tunnel)))).toBeCloseTo(peak_mm, 1);
});

test('--drawdown settles the ground more where --bedrock says that the clay is deeper', () => {
  const rockAt = (depth: number) => {
    const rows = [
      [-200, -200],
      [300, -200],
      [40, 300],
    ].map(([x, y]) => [...at([x, y]), depth].join());
    return [
      '--drawdown',
      '5',
      '--bedrock',
      scratchFile('logs.csv', ['lon,lat,Depth to rock (m)', ...rows].join('\n')),
    ];
  };
  const [dry, shallow, deep] = [[], rockAt(12), rockAt(30)].map((words) => settlementAt(-40, ...words));
  expect(shallow).toBeGreaterThan(dry);
  expect(deep).toBeGreaterThan(shallow);
});

test('a layer that was cut short gives no all-clear', () => {
  const pipes = { ...site(plain(across(-900))), exceededTransferLimit: true };
  expect(assess('--soil', 'sand', '--pipes', scratchFile('mains.geojson', pipes)).stderr).toMatch(
    /pipe data was cut short/i,
  );
});

import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, scratchFolder } from '../support/cli.js';
import { rectangle, type Xy } from '../support/sketch.js';
import { at, seeded } from './city.js';
import { PROBE, run, seconds, writeCollection } from './command.js';
import { percentile, timed, type Line } from './measure.js';

const BLOCK_M = 100;
/** Two mains a block, so 100,352 in all. */
const BLOCKS = 224;
const MATERIALS = ['cast iron', 'PE', 'ductile iron', 'PE', 'steel'];

const feature = (properties: object, type: string, coordinates: unknown) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});

/** A main along each street of a grid, with two slight bends. */
function* mains(count: number) {
  const random = seeded(24);
  for (let id = 0; id < count; id++) {
    const [x, y] = [(id >> 1) % BLOCKS, Math.floor(id / 2 / BLOCKS)].map((n) => BLOCK_M * (n - BLOCKS / 2));
    const points = [0, 30, 70, 100].map((along): Xy => {
      const aside = along % 100 ? random() - 0.5 : 0;
      return id % 2 ? [x + aside, y + along] : [x + along, y + aside];
    });
    const properties = {
      name: `M-${id}`,
      material: MATERIALS[Math.floor(5 * random())],
      diameter_mm: 100 + 50 * Math.floor(5 * random()),
      depth_m: Number((0.9 + random()).toFixed(1)),
    };
    yield feature(properties, 'LineString', points.map(at));
  }
}

/** Trenches along and across the streets, and one notice in ten a pit. */
function* notices(count: number) {
  const random = seeded(7);
  for (let n = 0; n < count; n++) {
    const [x, y] = [0, 1].map(() => BLOCK_M * Math.floor((BLOCKS - 6) * (random() - 0.5)));
    const [length, aside] = [10 + 50 * random(), 1 + 9 * random()];
    const properties = {
      name: `N-${n}`,
      depth_m: Number((n % 10 ? 0.6 + 2.4 * random() : 3 + 3 * random()).toFixed(1)),
      width_m: 0.8,
      soil: 'stiff-clay',
      shoring: n % 2 && n % 10 ? 'none' : 'flexible',
    };
    const ring = rectangle(x + 20, y + aside, x + 35, y + aside + 10);
    const line: Xy[] =
      n % 3
        ? [
            [x + 20, y + aside],
            [x + 20 + length, y + aside],
          ]
        : [
            [x + 40, y - 6],
            [x + 42, y + length / 3],
          ];
    yield n % 10
      ? feature(properties, 'LineString', line.map(at))
      : feature(properties, 'Polygon', [[...ring, ring[0]].map(at)]);
  }
}

function writeNetwork(folder: string, counts: number[]) {
  writeCollection(join(folder, 'mains.geojson'), mains(100_000));
  for (const count of counts) writeCollection(join(folder, `${count}.geojson`), notices(count));
}

export function benchTriage(): Line[] {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  writeNetwork(folder, [1000, 4000]);
  writeFileSync(path('probe.cjs'), PROBE);
  const triage = (count: number) => {
    rmSync(path('out'), { force: true, recursive: true });
    const words = [
      'triage',
      path(`${count}.geojson`),
      '--pipes',
      path('mains.geojson'),
      '--out',
      path('out'),
    ];
    let peaks = '';
    const time = timed(
      () => (peaks = run(process.execPath, ['--require', path('probe.cjs'), CLI, ...words])),
    );
    return { time, memory: Math.max(...peaks.split('\n').map(Number)) / 1024 };
  };
  const copy = () => {
    rmSync(path('copy.geojson'), { force: true });
    return spawnSync('ogr2ogr', ['--version']).error
      ? NaN
      : timed(() => run('ogr2ogr', [path('copy.geojson'), path('mains.geojson')]));
  };
  const runs = [1, 2, 3].map(() => ({ ...triage(1000), copy: copy() }));
  const replies = readdirSync(path('out/replies')).length;
  const [time, baseline] = [runs.map((each) => each.time), runs.map((each) => each.copy)].map((all) =>
    percentile(all, 0.5),
  );
  const memory = Math.max(...runs.map((each) => each.memory));
  const more = triage(4000);
  rmSync(folder, { recursive: true });
  return [
    {
      work: `\`settlemap triage\`, 1,000 notices against 100,000 mains, with ${replies} replies`,
      measured: `${seconds(time)} and ${memory.toFixed(0)} MB; ogr2ogr copies the mains in ${seconds(baseline)}, so ${(time / baseline).toFixed(2)} times`,
      target: '6 times the copy, 1000 MB',
      met: time <= 6 * baseline && memory < 1000,
    },
    {
      work: 'From 1,000 notices to 4,000',
      measured: `${(more.time / time).toFixed(1)} times the time (${seconds(more.time)}), and ${more.memory.toFixed(0)} MB`,
      target: '4.4 times',
      met: more.time <= 4.4 * time,
    },
  ];
}

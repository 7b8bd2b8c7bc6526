import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ROOT, scratchFolder } from '../support/cli.js';
import { drainedPits, metro, metropolis, stations, tracedTunnel } from './city.js';
import { percentile, timed, type Line } from './measure.js';

interface City {
  works: object[];
  buildings: () => Iterable<object>;
}

export const seconds = (milliseconds: number) => `${(milliseconds / 1000).toFixed(2)} s`;
const hasGdal = () => !spawnSync('ogr2ogr', ['--version']).error;

export function writeCollection(path: string, features: Iterable<object>) {
  const file = openSync(path, 'w');
  let [text, separator] = ['{"type":"FeatureCollection","features":[', '\n'];
  for (const feature of features) {
    text += separator + JSON.stringify(feature);
    separator = ',\n';
    if (text.length < 1e6) continue;
    writeSync(file, text);
    text = '';
  }
  writeSync(file, `${text}\n]}`);
  closeSync(file);
}

/** Extra certificates, which few users have, add 50 ms to every start of Node. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function run(command: string, words: string[]) {
  const { status, stdout, stderr } = spawnSync(command, words, { encoding: 'utf8', env });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** Prints the peak memory in kB. On Linux `maxRSS` starts at the size of the parent, which is this benchmark. */
export const PROBE = `process.on('exit', () => {
  const status = process.platform === 'linux' ? require('node:fs').readFileSync('/proc/self/status', 'utf8') : '';
  console.log(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
});`;

/** A city's files, in a folder that lasts as long as `work`. */
function withFiles<Result>(city: City, work: (path: (name: string) => string) => Result) {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  writeCollection(path('site.geojson'), city.works);
  writeCollection(path('buildings.geojson'), city.buildings());
  writeFileSync(path('probe.cjs'), PROBE);
  try {
    return work(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

interface Trial {
  runs: number;
  file?: string;
  flags?: string[];
  /** What `ogr2ogr` is given besides the two files. Null for no baseline. */
  gdal?: string[] | null;
}

/** The command and `ogr2ogr` take turns, so that both meet the same load. */
function measure(path: (name: string) => string, trial: Trial) {
  const { runs, file = 'buildings.geojson', flags = [], gdal = hasGdal() ? [] : null } = trial;
  const words = ['assess', path('site.geojson'), '--buildings', path(file), '--out', path('out'), ...flags];
  const [times, copies, memories]: number[][] = [[], [], []];
  for (let n = 0; n < runs; n++) {
    // Neither has an earlier run's files to delete.
    for (const name of ['out', 'copy.geojson']) rmSync(path(name), { force: true, recursive: true });
    times.push(
      timed(() => {
        const peaks = run(process.execPath, ['--require', path('probe.cjs'), CLI, ...words]);
        memories.push(Math.max(...peaks.split('\n').map(Number)) / 1024);
      }),
    );
    if (gdal)
      copies.push(timed(() => run('ogr2ogr', ['-f', 'GeoJSON', ...gdal, path('copy.geojson'), path(file)])));
  }
  return { time: percentile(times, 0.5), copy: percentile(copies, 0.5), memory: Math.max(...memories) };
}

type Measured = ReturnType<typeof measure>;

function inWords({ time, copy, memory }: Measured, verb = 'copies') {
  const baseline = copy
    ? `ogr2ogr ${verb} the file in ${seconds(copy)}, so ${(time / copy).toFixed(2)} times`
    : 'ogr2ogr is not installed';
  return `${seconds(time)} and ${memory.toFixed(0)} MB; ${baseline}`;
}

function againstCopy(work: string, measured: Measured, times: number, megabytes?: number): Line {
  return {
    work: `\`settlemap assess\`, ${work}`,
    measured: inWords(measured),
    target: `${times} times the copy${megabytes ? `, ${megabytes} MB` : ''}`,
    met: measured.time <= times * measured.copy && measured.memory < (megabytes ?? Infinity),
  };
}

/** Illinois East, in feet, as the city would publish it. */
const STATE_PLANE = ['-t_srs', 'EPSG:3435'];

function onePit(): Line[] {
  return withFiles(stations(1, 900, 4000), (path) => {
    const lines = [againstCopy('one pit and 4,000 buildings in GeoJSON', measure(path, { runs: 9 }), 4)];
    if (!hasGdal()) return lines;
    for (const [file, grid, words] of [
      ['degrees.shp', 'WGS 84', []],
      ['feet.shp', 'a state plane', STATE_PLANE],
    ] as const) {
      run('ogr2ogr', [...words, path(file), path('buildings.geojson')]);
      lines.push(againstCopy(`the same from a Shapefile in ${grid}`, measure(path, { runs: 9, file }), 6));
    }
    return lines;
  });
}

/** About what `--nearby` keeps. */
const CLIP = ['-spat', '-87.6237', '41.8873', '-87.6163', '41.8927'];

function million(): Line[] {
  return withFiles(metropolis(), (path) => {
    const formats = { geojson: 'GeoJSON', fgb: 'FlatGeobuf', gpkg: 'a GeoPackage', shp: 'a Shapefile' };
    const gdal = hasGdal() ? CLIP : null;
    return Object.entries(formats)
      .slice(0, gdal ? undefined : 1)
      .map(([extension, label], n) => {
        const file = `buildings.${extension}`;
        // FlatGeobuf is much the quickest for GDAL to read.
        if (n > 0) run('ogr2ogr', [path(file), path(n === 1 ? 'buildings.geojson' : 'buildings.fgb')]);
        const measured = measure(path, { runs: 1, file, flags: ['--nearby'], gdal });
        return {
          work: `\`settlemap assess --nearby\`, one pit and 1,000,000 buildings in ${label}`,
          measured: inWords(measured, 'clips'),
          target: '500 MB',
          met: measured.memory < 500,
        };
      });
  });
}

const ALL_RULES = ['--rules', 'party-wall-act,camden-basements,new-york-city'];

/** Runs with and without the rules take turns. */
export function benchRules(): Line[] {
  return withFiles(stations(40, 400, 100_000), (path) => {
    const pairs = [1, 2, 3, 4, 5].map(() =>
      [[], ALL_RULES].map((flags) => measure(path, { runs: 1, flags, gdal: null }).time),
    );
    const [plain, ruled] = [0, 1].map((n) =>
      percentile(
        pairs.map((pair) => pair[n]),
        0.5,
      ),
    );
    return [
      {
        work: '`settlemap assess`, 40 pits and 100,000 buildings against all three sets of rules',
        measured: `${seconds(ruled)}, against ${seconds(plain)} with none: ${(ruled / plain).toFixed(2)} times`,
        target: '1.2 times',
        met: ruled < 1.2 * plain,
      },
    ];
  });
}

const ratioLine = (work: string, time: number, base: number, most: number): Line => ({
  work,
  measured: `${seconds(time)}, against ${seconds(base)}: ${(time / base).toFixed(1)} times`,
  target: `${most} times`,
  met: time <= most * base,
});

/** The jobs that take longest for the size of their input. */
export function benchSlowJobs(): Line[] {
  const timeOf = (city: City, flags: string[] = []) =>
    withFiles(city, (path) => measure(path, { runs: 3, flags, gdal: null }).time);
  const { features } = JSON.parse(readFileSync(join(ROOT, 'sample-sites/metro.geojson'), 'utf8'));
  const isBuilding = ({ properties }) => properties.kind === 'building';
  const sample = {
    works: features.filter((each) => !isBuilding(each)),
    buildings: () => features.filter(isBuilding),
  };
  const [few, many] = [10, 60].map((count) => timeOf(drainedPits(count)));
  const each = (many - few) / 50;
  return [
    ratioLine(
      '`--allowable` on the metro sample, against a plain `assess`',
      timeOf(sample, ['--allowable']),
      timeOf(sample),
      3,
    ),
    {
      work: 'Each more drained pit, from 10 to 60',
      measured: seconds(each),
      target: '0.08 s',
      met: each <= 83,
    },
    ratioLine(
      'A tunnel of 20,000 vertices, against 2,000 on the same route',
      timeOf(tracedTunnel(20_000)),
      timeOf(tracedTunnel(2000)),
      2,
    ),
  ];
}

export function benchCommand(): Line[] {
  const thrice = (city: City) => withFiles(city, (path) => measure(path, { runs: 3 }));
  return [
    ...onePit(),
    againstCopy(
      '40 pits and 100,000 buildings, in rows from 4 m off the walls',
      thrice(stations(40, 400, 100_000)),
      2,
      1000,
    ),
    againstCopy('16 km of twin tunnel, 20 stations and 100,000 buildings', thrice(metro()), 3, 1000),
    ...million(),
  ];
}

export function benchGrowth(): Line[] {
  const [small, city, large] = [4, 40, 400].map((pits) =>
    withFiles(stations(pits, 400, 2500 * pits), (path) => measure(path, { runs: 3, gdal: null })),
  );
  const growth = (from: Measured, to: Measured, work: string): Line => ({
    work,
    measured: `${(to.time / from.time).toFixed(1)} times the time (${seconds(to.time)}) and ${(to.memory / from.memory).toFixed(1)} times the memory (${to.memory.toFixed(0)} MB)`,
    target: '11 times each',
    met: to.time <= 11 * from.time && to.memory <= 11 * from.memory,
  });
  return [
    growth(small, city, 'From 4 pits and 10,000 buildings to 40 and 100,000'),
    growth(city, large, 'From 40 pits and 100,000 buildings to 400 and 1,000,000'),
  ];
}

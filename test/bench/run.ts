import { cpus } from 'node:os';
import { benchCommand, benchGrowth, benchRules, benchSlowJobs } from './command.js';
import { benchDrag } from './drag.js';
import { benchGrid } from './grid.js';
import { benchPage } from './page.js';
import { benchReadings } from './readings.js';
import { benchTriage } from './triage.js';

const BENCHES = {
  drag: benchDrag,
  page: benchPage,
  grid: benchGrid,
  command: benchCommand,
  rules: benchRules,
  slow: benchSlowJobs,
  growth: benchGrowth,
  triage: benchTriage,
  readings: benchReadings,
};
const wanted = process.argv.slice(2);

console.log(`${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}\n`);
console.log('| Work | Measured | Target | Met |\n|---|---|---|---|');
for (const [name, bench] of Object.entries(BENCHES)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  for (const { work, measured, target, met } of await bench())
    console.log(`| ${work} | ${measured} | ${target} | ${met ? 'yes' : 'no'} |`);
}

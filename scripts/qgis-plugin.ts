// Writes the zip that QGIS installs, to the path given or to settlemap-qgis.zip.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';

const FOLDER = 'integrations/qgis/settlemap';
const target = process.argv[2] ?? 'settlemap-qgis.zip';
const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

const names = readdirSync(FOLDER).filter((name) => /\.(py|svg)$/.test(name));
const settlemap = {
  ...Object.fromEntries(names.map((name) => [name, readFileSync(`${FOLDER}/${name}`)])),
  'metadata.txt': Buffer.from(`${readFileSync(`${FOLDER}/metadata.txt`, 'utf8')}version=${version}\n`),
  LICENSE: readFileSync('LICENSE'),
};
writeFileSync(target, zipSync({ settlemap }));
console.log(target);

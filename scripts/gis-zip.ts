// Writes the zip of the QGIS plugin or of the ArcGIS toolbox: gis-zip.ts qgis|arcgis [PATH].
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';

const [host, target = `settlemap-${host}.zip`] = process.argv.slice(2);
const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

function filesIn(folder: string): Record<string, Buffer> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(pyt?|svg|json)$/.test(name),
  );
  return Object.fromEntries(
    names.map((name) => [name.replaceAll('\\', '/'), readFileSync(`${folder}/${name}`)]),
  );
}

const PLUGIN = 'integrations/qgis/settlemap';
const own =
  host === 'qgis'
    ? {
        ...filesIn(PLUGIN),
        'metadata.txt': Buffer.from(`${readFileSync(`${PLUGIN}/metadata.txt`, 'utf8')}version=${version}\n`),
      }
    : filesIn('integrations/arcgis');
writeFileSync(
  target,
  zipSync({ settlemap: { ...own, core: filesIn('integrations/core'), LICENSE: readFileSync('LICENSE') } }),
);
console.log(target);

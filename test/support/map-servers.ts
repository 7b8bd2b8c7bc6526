// Debian's MapServer and QGIS Server on loopback, each serving one GeoPackage of buildings on the British grid.
import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { skipWithout, SYSTEM_PYTHON } from './tools.js';

const HOST = '127.0.0.1';
const HEADLESS = { ...process.env, QT_QPA_PLATFORM: 'offscreen' };

const isOnPath = (program: string) => spawnSync('which', [program]).status === 0;

/** scripts/tools.ts installs these. */
export const SERVERS = {
  MapServer: { debian: 'mapserver-bin', isHere: () => isOnPath('mapserv') },
  'QGIS Server': { debian: 'qgis-server', isHere: () => isOnPath('qgis_mapserver') },
};

/** Never in CI. GDAL writes their data, and QGIS its server's project. */
export const skipWithoutServer = (name: keyof typeof SERVERS) =>
  (process.env.CI !== 'true' && !SERVERS[name].isHere()) ||
  skipWithout('GDAL') ||
  (name === 'QGIS Server' && skipWithout('QGIS'));

async function listening(server) {
  await once(server.listen(0, HOST), 'listening');
  return `http://${HOST}:${(server.address() as AddressInfo).port}`;
}

function mapFile(data: string, url: string, name: string, metadata: Record<string, string>) {
  const web = {
    ows_title: 'Town',
    ows_enable_request: '*',
    ows_srs: 'EPSG:27700 EPSG:4326',
    ows_onlineresource: `${url}/?map=${name}&`,
    oga_onlineresource: `${url}/${name}/ogcapi`,
    ...metadata,
  };
  return `MAP
    EXTENT 520000 170000 540000 190000
    PROJECTION "init=epsg:27700" END
    OUTPUTFORMAT NAME "geojson" DRIVER "OGR/GEOJSON" MIMETYPE "application/json; subtype=geojson"
      FORMATOPTION "STORAGE=stream" FORMATOPTION "FORM=SIMPLE" END
    WEB METADATA ${Object.entries(web)
      .map(([key, value]) => `"${key}" "${value}"`)
      .join(' ')} END END
    LAYER
      NAME "buildings" TYPE POLYGON STATUS ON TEMPLATE "none"
      CONNECTIONTYPE OGR CONNECTION "${data}" DATA "buildings"
      PROJECTION "init=epsg:27700" END
      METADATA "ows_title" "buildings" "gml_include_items" "all" ${name === 'noids' ? '' : '"gml_featureid" "number"'} "gml_types" "auto" END
    END
  END`;
}

/**
 * Each map is its metadata, and is served as WFS at `/?map=NAME`, and as OGC API Features at `/NAME/ogcapi`. MapServer is a CGI program.
 * The map `noids` gives its features no ids.
 */
export async function startMapServer(data: string, maps: Record<string, Record<string, string>>) {
  const config = join(dirname(data), 'mapserver.conf');
  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url!, url);
    const env = {
      MAPSERVER_CONFIG_FILE: config,
      REQUEST_METHOD: 'GET',
      PATH_INFO: pathname,
      QUERY_STRING: search.slice(1),
      HTTP_ACCEPT: request.headers.accept,
    };
    const { stdout } = await promisify(execFile)('mapserv', {
      env: { ...process.env, ...env },
      maxBuffer: 1 << 28,
    }).catch((failure) => failure);
    const [, head = '', body] = /^(.*?)\r?\n\r?\n(.*)$/s.exec(stdout) ?? [];
    response.writeHead(Number(/^Status: (\d+)/im.exec(head)?.[1] ?? 200)).end(body);
  });
  const url = await listening(server);
  const paths = Object.entries(maps).map(([name, map]) => {
    const path = join(dirname(data), `${name}.map`);
    writeFileSync(path, mapFile(data, url, name, map));
    return `${name} "${path}"`;
  });
  writeFileSync(config, `CONFIG ENV MS_MAP_NO_PATH "1" END MAPS ${paths.join(' ')} END END`);
  return { url, stop: () => server.close().closeAllConnections() };
}

const WRITE_PROJECT = `
import sys
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
app = QgsApplication([], False)
app.initQgis()
project = QgsProject.instance()
layer = project.addMapLayer(QgsVectorLayer(sys.argv[1], "buildings", "ogr"))
project.setCrs(layer.crs())
project.writeEntry("WFSLayers", "/", [layer.id()])
project.writeEntry("WFSLayersPrecision", "/" + layer.id(), 8)
assert project.write(sys.argv[2])
app.exitQgis()
`;

/** WFS is at `/ows`, and OGC API Features at `/wfs3`. */
export async function startQgisServer(data: string, settings: Record<string, string> = {}) {
  const project = join(dirname(data), 'town.qgs');
  const env = { ...HEADLESS, QGIS_CUSTOM_CONFIG_PATH: dirname(data), QGIS_OPTIONS_PATH: dirname(data) };
  execFileSync(SYSTEM_PYTHON, ['-c', WRITE_PROJECT, data, project], { env, stdio: 'pipe' });
  // It cannot choose a free port itself.
  const probe = createServer();
  const url = await listening(probe);
  await once(probe.close(), 'close');
  const server = spawn('qgis_mapserver', ['-p', project, new URL(url).host], {
    env: { ...env, ...settings },
  });
  let said = '';
  await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr])
      stream.on('data', (text) => (said += text).includes('listening') && resolve(url));
    server.on('error', reject).on('exit', () => reject(new Error(`QGIS Server stopped: ${said}`)));
  });
  return { url, stop: () => server.kill('SIGKILL') };
}

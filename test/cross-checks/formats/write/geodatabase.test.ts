import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesAt } from '../../../../src/cli/input-files.js';
import { importFiles } from '../../../../src/formats/index.js';
import { swatchOf } from '../../../../src/formats/write/styles.js';
import { assess, parseSite, resultStyles } from '../../../../src/index.js';
import { samplePath, scratchFile, scratchFolder, settlemap } from '../../../support/cli.js';
import { skipWithout, SYSTEM_PYTHON } from '../../../support/tools.js';

/** Every layer's fields and rows and every domain, as this machine's own GDAL reads them. */
const READ = `
import json, sys
from osgeo import gdal
data = gdal.OpenEx(sys.argv[1], gdal.OF_VECTOR)
layers = {
  layer.GetName(): {
    "grid": layer.GetSpatialRef().GetAuthorityCode(None),
    "fields": {f.GetName(): [f.GetAlternativeName(), f.GetDomainName(), f.GetTypeName()] for f in layer.schema},
    "rows": [{**row.items(), "at": row.geometry() and row.geometry().Centroid().GetPoint_2D()} for row in layer],
  } for layer in map(data.GetLayer, range(data.GetLayerCount()))
}
print(json.dumps({"layers": layers, "domains": {n: data.GetFieldDomain(n).GetEnumeration() for n in data.GetFieldDomainNames()}}))`;

describe.skipIf(skipWithout('GDAL for Python'))('a geodatabase and its layer file', () => {
  const folder = scratchFolder();
  const site = parseSite(readFileSync(samplePath('lurie.geojson'), 'utf8'));
  const odd = { 'addr:street': '<Rue & Co>', '2nd': 1, select: 'x', OBJECTID: 2 ** 40, Höhe: 3, SHAPE: 'L' };
  const house = site.features.find(({ properties }) => properties.kind === 'building')!;
  Object.assign(house.properties, odd);
  const words = [
    'assess',
    scratchFile('site.geojson', site),
    '--format=gdb',
    '--out-crs=3435',
    '--out',
    folder,
  ];
  const results = assess(site);
  let layers, domains, document;
  const definitionOf = (dataset: string) =>
    document.layerDefinitions.find(({ featureTable }) => featureTable?.dataConnection.dataset === dataset);

  beforeAll(() => {
    expect(settlemap(...words).status).toBe(0);
    ({ layers, domains } = JSON.parse(
      execFileSync(SYSTEM_PYTHON, ['-c', READ, join(folder, 'results.gdb')], { encoding: 'utf8' }),
    ));
    document = JSON.parse(readFileSync(join(folder, 'results.lyrx'), 'utf8'));
  });

  test('GDAL reads back the rows, the grid, the aliases and the domains', () => {
    const { grid, fields, rows } = layers.buildings;
    expect(grid).toBe('3435');
    expect(rows.map(({ tag }) => tag)).toEqual(
      results.buildings.features.map(({ properties }) => properties.tag),
    );
    expect(fields.max_settlement_mm).toEqual(['Largest settlement (mm)', '', 'Real']);
    expect(fields.damage_category).toEqual(['Damage category', 'Damage', 'Integer']);
    expect(domains.Damage[2]).toBe('Slight');
    expect(domains[fields.action[1]].engineer).toBe('Engineer’s review');
    for (const layer of Object.values<any>(layers))
      for (const [name, [, domain]] of Object.entries<string[]>(layer.fields))
        expect(
          layer.rows.filter((row) => domain && row[name] !== null && !(row[name] in domains[domain])),
        ).toEqual([]);
  });

  test('a name that a geodatabase refuses is kept as the alias, and comes back', async () => {
    expect(layers.buildings.fields.addr_street[0]).toBe('addr:street');
    const { features } = await importFiles(filesAt(join(folder, 'results.gdb')), { kind: 'building' });
    expect(features[0].properties).toMatchObject(odd);
  });

  test('every layer, file and field that the layer file names exists, by a relative path', () => {
    const uris = document.layerDefinitions.map(({ uRI }) => uRI);
    const group = document.layerDefinitions.find(({ uRI }) => uRI === document.layers[0]);
    expect([...group.layers, group.uRI]).toEqual(uris);
    for (const { featureTable, dataConnection, renderer, labelClasses } of document.layerDefinitions.slice(
      0,
      -1,
    )) {
      const { workspaceConnectionString, dataset } = dataConnection ?? featureTable.dataConnection;
      expect(workspaceConnectionString).toBe(featureTable ? 'DATABASE=.\\results.gdb' : 'DATABASE=.');
      if (!featureTable) expect(existsSync(join(folder, dataset))).toBe(true);
      if (!featureTable) continue;
      const inLabels = JSON.stringify(labelClasses).matchAll(/(?:\$feature\.|"whereClause":")(\w+)/g);
      const named = [
        featureTable.displayField,
        renderer.field ?? [],
        renderer.fields ?? [],
        [...inLabels].map(([, name]) => name),
      ];
      expect(['OBJECTID', ...Object.keys(layers[dataset].fields)]).toEqual(
        expect.arrayContaining(named.flat()),
      );
    }
    expect(document.layerDefinitions.at(-2).type).toBe('CIMRasterLayer');
  });

  test('by Esri’s rule for breaks, each building takes the colour that the other styles give it', () => {
    const { breaks, field, defaultSymbol } = definitionOf('buildings').renderer;
    const style = resultStyles(results).layers.buildings!;
    const onBreaks = style.classes.slice(0, -1).map(({ below }) => ({ [field]: below }));
    for (const row of [...layers.buildings.rows, ...onBreaks]) {
      const { symbol } =
        row[field] === null
          ? defaultSymbol
          : breaks.find(({ upperBound }) => row[field] <= upperBound).symbol;
      const hex = Buffer.from(symbol.symbolLayers.at(-1).color.values.slice(0, 3)).toString('hex');
      expect(`#${hex}`).toBe(swatchOf(style, row).colour.slice(0, 7));
    }
  });

  test('each tag is a point, and a pipe’s stands on its worst spot', () => {
    const tagged = results.pipes.features.map(({ properties }) => properties).filter(({ tag }) => tag);
    expect(layers.pipes_tags.rows.map(({ tag }) => tag)).toEqual(tagged.map(({ tag }) => tag));
    const input = `${tagged[0].worst_lon} ${tagged[0].worst_lat}`;
    const place = execFileSync('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', 'EPSG:3435'], {
      input,
      encoding: 'utf8',
    }).split(' ');
    for (const axis of [0, 1])
      expect(Math.abs(layers.pipes_tags.rows[0].at[axis] - Number(place[axis]))).toBeLessThan(5);
    expect(definitionOf('pipes_tags').labelClasses).toHaveLength(3);
  });

  test('a second run replaces the folder whole, unless ArcGIS has it open', () => {
    const stale = join(folder, 'results.gdb', 'a000000ff.gdbtable');
    writeFileSync(stale, '');
    expect([settlemap(...words).status, existsSync(stale)]).toEqual([0, false]);
    writeFileSync(join(folder, 'results.gdb', '_gdb.desk.1.sr.lock'), '');
    expect(settlemap(...words).stderr).toMatch(/ArcGIS has this geodatabase open/);
    expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
  });
});

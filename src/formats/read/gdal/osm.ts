import { WGS84 } from '../../../geo/crs/crs.js';
import { polygonsOf } from '../../../geo/shapes.js';
import { inputError } from '../../../site/errors.js';
import type { Properties } from '../../../site/types.js';
import { LayerBuilder } from '../layer.js';
import { polygonOrMulti } from '../rings.js';
import type { Contents, InputFile, InputLayer, TextFile } from '../types.js';
import { encoded, GdalDataset, INPUT_FOLDER } from './dataset.js';

/** GDAL's osmconf.ini: every tag, and a column for each one that is filtered on. */
const CONFIGURATION = `closed_ways_are_polygons=building
${['points', 'lines', 'multipolygons', 'multilinestrings', 'other_relations']
  .map((layer) => `[${layer}]\nosm_id=yes\nattributes=building,man_made\nall_tags=yes\n`)
  .join('')}`;
const WANTED = `(building IS NOT NULL AND building <> 'no') OR man_made = 'pipeline'`;

/** As Overpass gives them: with their tags as attributes, and an id such as way/12. */
function tagged(name: string, layer: InputLayer | undefined, key: string): Promise<InputLayer> {
  const builder = new LayerBuilder(name);
  for (const { properties, geometry } of layer?.features ?? []) {
    const { osm_id, osm_way_id, all_tags } = properties as Record<string, string | null>;
    const tags = JSON.parse(all_tags ?? '{}') as Properties;
    if (!tags[key]) continue;
    const isArea = geometry?.type === 'MultiPolygon';
    const id = isArea && !osm_way_id ? `relation/${osm_id}` : `way/${osm_way_id ?? osm_id}`;
    builder.add(
      { osm_id: id, ...tags },
      () => (isArea ? polygonOrMulti(polygonsOf(geometry)) : geometry),
      id,
    );
  }
  return builder.finish(WGS84.definition);
}

async function read(file: InputFile, isSorted: boolean): Promise<Contents> {
  const dataset = await GdalDataset.open({
    label: 'OpenStreetMap extract',
    driver: 'OSM',
    files: [file, encoded('osmconf.ini', CONFIGURATION)],
    path: file.name,
    options: [
      `CONFIG_FILE=${INPUT_FOLDER}osmconf.ini`,
      'TAGS_FORMAT=JSON',
      // The quick index needs ids that rise, which an editor's file lacks.
      `USE_CUSTOM_INDEXING=${isSorted ? 'YES' : 'NO'}`,
    ],
  });
  const found = await dataset.translate('-where', WANTED, 'multipolygons', 'lines');
  const [areas, lines] = ['multipolygons', 'lines'].map((name) => found.find((each) => each.name === name));
  const layers = [
    await tagged('OpenStreetMap buildings', areas, 'building'),
    await tagged('OpenStreetMap pipelines', lines, 'man_made'),
  ].filter(({ features }) => features.length > 0);
  const { notes } = dataset;
  if (layers.length === 0)
    throw inputError(
      'no-layers',
      notes[0] ??
        'The extract has no buildings or pipelines with their nodes. If it came from Overpass, end the query with "(._;>;); out;".',
    );
  const open = lines?.features.filter(({ properties }) => (properties.building ?? 'no') !== 'no').length;
  if (open) notes.push(`Left out: ${open} × building whose outline is not closed in the extract.`);
  return { format: 'OpenStreetMap', layers, notes, credit: '© OpenStreetMap contributors (ODbL)' };
}

export function readOsmPbf({ bytes }: InputFile): Promise<Contents> {
  const isSorted = new TextDecoder().decode(bytes.subarray(0, 500)).includes('Sort.Type_then_ID');
  return read({ name: 'data.osm.pbf', bytes }, isSorted);
}

/** JOSM keeps what was deleted in its file, and GDAL would read it. */
const DELETED =
  /<(way|relation)\s(?=[^<>]*\b(?:action=["']delete|visible=["']false))[^<>]*(?<!\/)>[^]*?<\/\1>/g;

export function readOsmXml({ text }: TextFile): Promise<Contents> {
  const xml = text.slice(text.search(/<osm[\s>]/)).replace(DELETED, '');
  // Overpass can put the nodes last, and GDAL needs them first.
  const [firstWay, lastNode] = [xml.indexOf('<way '), xml.lastIndexOf('<node ')];
  if (firstWay < 0 || lastNode < firstWay) return read(encoded('data.osm', xml), false);
  if (!xml.trimEnd().endsWith('</osm>'))
    throw inputError('damaged-file', 'The OpenStreetMap extract is cut short. Download it again.');
  const elements = ['node', 'way', 'relation'].flatMap(
    (tag) => xml.match(new RegExp(`<${tag}\\s[^<>]*?(?:/>|>[^]*?</${tag}>)`, 'g')) ?? [],
  );
  return read(encoded('data.osm', `<osm version="0.6">${elements.join('\n')}</osm>`), false);
}

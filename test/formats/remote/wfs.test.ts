import { expect, test } from 'vitest';
import { readService } from '../../../src/formats/remote/service.js';
import { mock } from './mock.js';

const box = [-0.121, 51.509, -0.119, 51.511];
/** One place, by PROJ. */
const PLACES = { 4326: [-0.12, 51.51], 27700: [530562.6, 180683.1] };
const USUAL = { version: '2.0.0', epsg: 4326, json: true, count: 7, limit: 3, pages: true, counts: true };
const exception = (text) =>
  `<?xml version="1.0"?><ows:ExceptionReport xmlns:ows="http://www.opengis.net/ows"><ows:Exception><ows:ExceptionText>${text}</ows:ExceptionText></ows:Exception></ows:ExceptionReport>`;

function capabilities({ version, epsg, json, limit, names = ['city:mains'] }) {
  const crs = version === '2.0.0' ? 'DefaultCRS' : 'DefaultSRS';
  return `<WFS_Capabilities version="${version}" xmlns="http://www.opengis.net/wfs" xmlns:ows="http://www.opengis.net/ows">
    <ows:ServiceProvider><ows:ProviderName>Water board</ows:ProviderName></ows:ServiceProvider>
    <ows:Operation name="GetFeature"><ows:Parameter name="outputFormat">
      <ows:Value>text/xml; subtype=gml/3.1.1</ows:Value>${json ? '<ows:Value>application/json</ows:Value>' : ''}
    </ows:Parameter></ows:Operation>
    <ows:Constraint name="CountDefault"><ows:DefaultValue>${limit}</ows:DefaultValue></ows:Constraint>
    ${names.map((name) => `<FeatureType><Name>${name}</Name><${crs}>urn:ogc:def:crs:EPSG::${epsg}</${crs}></FeatureType>`).join('')}
  </WFS_Capabilities>`;
}

function gml({ version, epsg }, ids, line, matched) {
  const [member, tail] =
    version === '2.0.0' ? ['wfs:member', ['/2.0', '/3.2']] : ['gml:featureMember', ['', '']];
  const members = ids.map(
    (id) => `<${member}><city:mains gml:id="mains.${id}"><city:number>${id}</city:number><city:geom>
      <gml:LineString srsName="urn:ogc:def:crs:EPSG::${epsg}"><gml:posList>${line.flat().join(' ')}</gml:posList></gml:LineString>
    </city:geom></city:mains></${member}>`,
  );
  const count =
    version === '2.0.0'
      ? `numberMatched="${matched ?? 'unknown'}"`
      : `numberOfFeatures="${ids.length || (matched ?? '')}"`;
  return `<?xml version="1.0" encoding="UTF-8"?><wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs${tail[0]}" xmlns:gml="http://www.opengis.net/gml${tail[1]}" xmlns:city="urn:city" ${count}>${members.join('')}</wfs:FeatureCollection>`;
}

/** A WFS with `count` pipes at one place. */
function server(changes = {}) {
  const own = { ...USUAL, ...changes };
  return mock((_, query) => {
    if (query.REQUEST === 'GetCapabilities') return capabilities(own);
    if (query[own.version === '2.0.0' ? 'TYPENAMES' : 'TYPENAME'] !== 'city:mains')
      return exception('No such type');
    if (own.refuses?.(query)) return exception('Not here');
    const [a, b, c, d, crs] = query.BBOX.split(',');
    const [west, south, east, north] = (
      crs.startsWith('urn') && !own.lonFirst ? [b, a, d, c] : [a, b, c, d]
    ).map(Number);
    // With no datum shift, it takes the pipes to lie 0.0016° east of where they do.
    const lon = own.epsg === 27700 ? -0.1184 : -0.12;
    const all =
      west < lon && lon < east && south < 51.51 && 51.51 < north ? [...Array(own.count).keys()] : [];
    const start = Number((own.pages === true ? query.STARTINDEX : query.cursor) ?? 0);
    const hasNext = own.pages === 'by-link' && start + own.limit < all.length;
    const ids = query.RESULTTYPE ? [] : all.slice(start, start + own.limit);
    const matched = own.counts
      ? Math.min(all.length, own.counts === 'to-limit' ? own.limit : Infinity)
      : undefined;
    const isJson = query.OUTPUTFORMAT && !query.RESULTTYPE;
    const [x, y] = PLACES[own.epsg];
    const latFirst = own.epsg === 4326 && (isJson ? own.latFirstJson : !own.lonFirst);
    const coordinates = [
      [x, y],
      [x + 0.0001, y],
    ].map((point) => (latFirst ? point.reverse() : point));
    if (!isJson) return gml(own, ids, coordinates, matched);
    return {
      type: 'FeatureCollection',
      ...(own.version === '2.0.0' && { numberMatched: matched }),
      links: hasNext ? [{ rel: 'next', href: `wfs?cursor=${start + own.limit}` }] : [],
      features: ids.map((number) => ({
        type: 'Feature',
        properties: { number },
        geometry: { type: 'LineString', coordinates },
      })),
    };
  });
}

test.each([
  {},
  { version: '1.1.0' },
  { version: '1.1.0', counts: 'to-limit' },
  { counts: 'to-limit' },
  { counts: false },
  { limit: 100, pages: false, counts: false },
  { epsg: 27700 },
  { lonFirst: true },
  { latFirstJson: true },
  { json: false },
  { json: false, version: '1.1.0' },
  { json: false, epsg: 27700 },
  { json: false, lonFirst: true },
  { refuses: (query) => query.OUTPUTFORMAT },
  { refuses: (query) => query.SRSNAME },
  { pages: 'by-link', counts: false },
])('every pipe comes, in its place, from %o', async (changes) => {
  const { layers, notes, credit } = await readService(`${await server(changes)}/wfs`, { box });
  const [{ features, crs, cutShort, askedBox }] = layers;
  expect(features.map(({ properties }) => properties.number)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(crs.toLonLat(features[6].geometry.coordinates[0])).toEqual([
    expect.closeTo(-0.12, 5),
    expect.closeTo(51.51, 5),
  ]);
  expect([cutShort, askedBox, notes, credit]).toEqual([false, box, [], 'Water board']);
});

test.each([
  { pages: false },
  { pages: false, counts: false },
  { pages: false, counts: 'to-limit' },
  { pages: false, version: '1.1.0', counts: 'to-limit' },
  { refuses: (query) => query.STARTINDEX },
])('a layer is marked as cut short by %o', async (changes) => {
  const { layers, notes } = await readService(`${await server(changes)}/wfs`, { box });
  expect([layers[0].features.length, layers[0].cutShort, notes.length]).toEqual([3, true, 1]);
});

test.each([true, false])('an empty area is no features (JSON: %s)', async (json) => {
  const { layers } = await readService(`${await server({ json, count: 0 })}/wfs`, { box });
  expect(layers[0]).toMatchObject({ features: [], cutShort: false });
});

test('any address of the service will do, and a layer is named or asked for', async () => {
  const address = await server({ names: ['city:parks', 'city:mains'] });
  await expect(readService(`${address}/geodata`, { box })).rejects.toThrow(
    /whole service.*"city:parks", "city:mains"/,
  );
  await expect(readService(`${address}/wfs?typeName=roads`, { box })).rejects.toThrow(/no layer "roads"/);
  const pasted = `${address}/x?service=wfs&request=GetFeature&typename=Mains&maxFeatures=1&bbox=1,2,3,4`;
  expect((await readService(pasted, { box })).layers[0].features).toHaveLength(7);
});

test.each([
  [{ refuses: () => true }, /refused: "Not here"/],
  [{ version: '1.0.0' }, /only WFS 1.0/],
])('%o is explained', async (changes, message) => {
  await expect(readService(`${await server(changes)}/wfs`, { box })).rejects.toThrow(message);
});

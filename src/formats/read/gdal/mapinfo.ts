import { inputError } from '../../../site/errors.js';
import { MAPINFO_CHARSETS, USUAL_CODE_PAGE } from '../encodings.js';
import { stemOf } from '../layer.js';
import { chosenEncoding, decodeText } from '../text.js';
import type { Companions, Contents, InputFile, ReadOptions, TextFile } from '../types.js';
import { encoded, GdalDataset } from './dataset.js';
import { onKnownDatum } from './mapinfo-datums.js';

const CHARSET = /(charset\s+"?)([\w-]+)/gi;
const withCharset = (header: string, charset: string): string => header.replace(CHARSET, `$1${charset}`);

async function read(name: string, files: InputFile[]): Promise<Contents & { notes: string[] }> {
  const dataset = await GdalDataset.open({
    label: 'MapInfo table',
    driver: 'MapInfo File',
    files,
    path: files[0].name,
    config: { MITAB_SET_TOWGS84_ON_KNOWN_DATUM: 'YES' },
  });
  const [layer] = await dataset.layers();
  if (!layer) throw inputError('no-layers', 'The MapInfo table has no shapes. Save it as CSV.');
  return {
    format: 'MapInfo',
    layers: [{ ...(await onKnownDatum(layer)), name: stemOf(name) }],
    notes: dataset.notes,
  };
}

export async function readMif({ name, text }: TextFile, { mid }: Companions<string>): Promise<Contents> {
  const lines = (part: string): string => part.replace(/\r+\n?/g, '\n');
  const whole = lines(text).replaceAll('\u00a0', ' ').trimStart();
  const start = whole.search(/^\s*data\s*$/im);
  if (start < 0) throw inputError('damaged-file', 'The .mif has no Data section. Export it again.');
  // Both parts are already decoded, and GDAL leaves "Neutral" text alone.
  const header = withCharset(whole.slice(0, start), 'Neutral');
  if (mid !== undefined)
    return read(name, [encoded('data.mif', header + whole.slice(start)), encoded('data.mid', lines(mid))]);
  const bare = header.replace(/^\s*columns\s[^]*/im, 'Columns 0\n');
  const contents = await read(name, [encoded('data.mif', bare + whole.slice(start))]);
  contents.notes.push('There is no .mid, so the features have no attributes. Give it along with the .mif.');
  return contents;
}

export async function readTab(
  { name, bytes }: InputFile,
  companions: Companions,
  options: ReadOptions,
): Promise<Contents> {
  if (!/Type\s+"?(NATIVE|LINKED|DBF)\b/i.test(decodeText(bytes).text))
    throw inputError(
      'unsupported-format',
      'This MapInfo table is a raster, a view, or of the extended kind. In MapInfo, export it as MIF or as a GeoPackage.',
    );
  const lacking = ['map', 'id', ...(companions.dbf ? [] : ['dat'])].filter((part) => !companions[part]);
  if (lacking.length > 0)
    throw inputError(
      'missing-main-file',
      `The MapInfo table has no .${lacking.join(' or .')}. Give the .tab, .dat, .map and .id together, or a zip of them.`,
    );
  const parts = Object.entries(companions).flatMap(([key, part]) =>
    part ? { name: `data.${key}`, bytes: part } : [],
  );
  const readAs = async (encoding?: string): Promise<Contents> => {
    const charset = Object.keys(MAPINFO_CHARSETS).find((key) => MAPINFO_CHARSETS[key] === encoding);
    // One character to a byte, so that the names of the columns stay as they are.
    const header = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
    const tab = Uint8Array.from(charset ? withCharset(header, charset) : header, (each) =>
      each.charCodeAt(0),
    );
    return read(name, [{ name: 'data.tab', bytes: tab }, ...parts]);
  };

  const contents = await readAs();
  const isGarbled = contents.layers[0].features.some(({ properties }) =>
    Object.entries(properties).some((pair) => pair.join().includes('\ufffd')),
  );
  if (!isGarbled) return contents;
  // A table in the "Neutral" character set may be in any.
  const encoding = options.encoding ? chosenEncoding(options.encoding) : USUAL_CODE_PAGE;
  return { ...(await readAs(encoding)), encoding: { name: encoding, guessed: !options.encoding } };
}

import { inputError } from '../../site/errors.js';
import { counted } from '../../site/units.js';
import type { Cell } from './columns.js';
import { encode, zipFiles, type OutputFile } from './files.js';
import { UniqueNames } from './names.js';
import { sheetOf } from './sheet.js';
import type { Output, OutputLayer } from './types.js';
import { escapeXml, XML_HEADER } from './xml.js';

// Rows are packed as they are made. write-excel-file holds a city's whole sheet as one string, and writes a
// broken cell for the text "constructor".

const MAX_ROWS = 1_048_575;
const MAX_CHARACTERS = 32_767;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Positions in STYLES' cellXfs. Quoted text stays text even after someone edits the cell. */
const [HEADING, QUOTED] = [1, 2];
const STYLES = `<styleSheet ${MAIN}>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" quotePrefix="1" applyFont="1"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

export async function write(output: Output): Promise<OutputFile[]> {
  const { layers } = output;
  const long = layers.find(({ features }) => features.length > MAX_ROWS);
  if (long) {
    throw inputError(
      'too-many-rows',
      `${long.name} has ${counted(long.features.length, 'row')}, and an Excel sheet holds ` +
        `${counted(MAX_ROWS, 'row')}. Export it as CSV or GeoPackage.`,
    );
  }
  const names = new UniqueNames(['History'], 31);
  const sheets = layers.map(
    ({ name }, i) => `<sheet name="${escapeText(names.take(name))}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  );
  const parts = layers.map((_, i): [string, string] => ['worksheet', `worksheets/sheet${i + 1}.xml`]);
  parts.push(['styles', 'styles.xml']);

  const fixed = {
    '[Content_Types].xml': contentTypes([['sheet.main', 'workbook.xml'], ...parts]),
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(parts),
    'xl/styles.xml': STYLES,
  };
  const entries = [
    ...Object.entries(fixed).map(([name, xml]) => ({ name, chunks: encode(XML_HEADER + xml) })),
    ...layers.map((layer, i) => ({ name: `xl/${parts[i][1]}`, chunks: encode(worksheet(layer, output)) })),
  ];
  return [await zipFiles(entries, `${output.name}.xlsx`, `${MEDIA}.sheet`)];
}

/** A spreadsheet reads _x0041_ as the letter A, unless its first underscore is itself written in that way. */
const escapeText = (text: string): string => escapeXml(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');

function contentTypes(parts: [kind: string, path: string][]): string {
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${parts.map(([kind, path]) => `<Override PartName="/xl/${path}" ContentType="${MEDIA}.${kind}+xml"/>`).join('')}
</Types>`;
}

function relationships(parts: [kind: string, path: string][]): string {
  const links = parts.map(
    ([kind, path], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`;
}

function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}

function* worksheet(layer: OutputLayer, output: Output): Generator<string> {
  const { header, rows } = sheetOf(layer, output);
  const letters = header.map((_, index) => columnLetters(index));
  const widths = header.map(
    (name, i) => `<col min="${i + 1}" max="${i + 1}" width="${columnWidth(name)}" customWidth="1"/>`,
  );
  yield (
    `${XML_HEADER}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
    `</sheetView></sheetViews><cols>${widths.join('')}</cols><sheetData>`
  );

  let [number, overlong] = [0, 0];
  const fitted = (cell: Cell, column: number): Cell => {
    if (typeof cell !== 'string' || cell.length <= MAX_CHARACTERS) return cell;
    overlong++;
    // Part of a shape would be read as a broken one.
    return column === header.length - 1 ? null : `${cell.slice(0, MAX_CHARACTERS - 1)}…`;
  };
  const row = (cells: Cell[]): string => {
    number++;
    const xml = cells.map((cell, i) => cellXml(fitted(cell, i), letters[i] + number, number === 1));
    return `<row r="${number}">${xml.join('')}</row>`;
  };
  yield row(header);
  for (const cells of rows) yield row(cells);
  yield `</sheetData><autoFilter ref="A1:${letters.at(-1)}${number}"/></worksheet>`;
  if (overlong) {
    output.note(
      `${layer.name}: ${counted(overlong, 'cell')} passed Excel's 32,767 characters. ` +
        'Such text is cut, and such a shape is left out of the wkt column.',
    );
  }
}

function columnWidth(name: string): number {
  return name === 'name' || name === 'warnings' ? 36 : Math.min(40, Math.max(12, name.length + 4));
}

/** Text is always a string cell, which a spreadsheet never evaluates. */
function cellXml(cell: Cell, address: string, isHeading: boolean): string {
  if (cell === null || cell === '') return '';
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  const style = isHeading ? ` s="${HEADING}"` : /^\s*[=+\-@]/.test(cell) ? ` s="${QUOTED}"` : '';
  const space = cell === cell.trim() ? '' : ' xml:space="preserve"';
  return `<c r="${address}"${style} t="inlineStr"><is><t${space}>${escapeText(cell)}</t></is></c>`;
}

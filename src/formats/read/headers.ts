import { headerWords } from '../../site/header-words.js';

/** Words that may stand beside a coordinate's name without changing what it is. */
const PADDING =
  /^(m|mm|ft|us|usft|feet|metres|meters|deg|degrees|dd|decimal|wgs|utm|epsg|gps|coord|coords|coordinate|koord|koordinate|point|pt|pos|grid|map|os|bng|\d+)$/;

/** Pairs of names, in the order that they are trusted. */
const AXIS_NAMES: [x: RegExp, y: RegExp][] = [
  [
    /^(lon|long|lng|longitude|longitud|longitudine|langengrad|经度|經度|経度)$/,
    /^(lat|latitude|latitud|latitudine|breitengrad|纬度|緯度)$/,
  ],
  [
    /^(e|east|eastings?|rechtswert|rw|ost|ostwert|este?)$/,
    /^(n|north|northings?|hochwert|hw|nord|nordwert|norte)$/,
  ],
  [/^x(coord|coordinate)?$/, /^y(coord|coordinate)?$/],
];

function axisName(column: string): string {
  return headerWords(column)
    .filter((word) => !PADDING.test(word))
    .join('');
}

export function isLongitude(column: string): boolean {
  return AXIS_NAMES[0][0].test(axisName(column));
}

export function coordinateColumns(columns: readonly string[]): { x: string; y: string } | undefined {
  const names = columns.map(axisName);
  for (const patterns of AXIS_NAMES) {
    const [x, y] = patterns.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (x >= 0 && y >= 0) return { x: columns[x], y: columns[y] };
  }
  return undefined;
}

export function isGeometryColumn(column: string): boolean {
  return /^(wkt|(the|wkt|wkb)?geom(etry)?|shape)$/.test(headerWords(column).join(''));
}

/** Names and codes look like numbers, but 1.10 and 1.1 are different ones. */
export function isIdentifier(column: string): boolean {
  return headerWords(column).some((word) =>
    /^(id|name|point|pt|code|ref|no|nr|number|label|marker|station|zip|postcode)$/.test(word),
  );
}

import { curveOf, GROUPS, SLACK } from './pit-records.js';

const [LEFT, TOP, WIDTH, HEIGHT, GAP] = [52, 100, 252, 240, 24];
const [FARTHEST, DEEPEST] = [6, 4];
const RECORDS = 'fill="none" stroke="#1f63b5" stroke-width="2.2"';
const ENVELOPE = 'fill="none" stroke="#666" stroke-width="1.5" stroke-dasharray="5 4"';
const COVERED = 'r="2.8" fill="#fff" stroke="#333"';
const MISSED = 'r="3.2" fill="#c8401e"';

export const text = (
  x: number | string,
  y: number | string,
  words: string | number,
  more = 'text-anchor="middle"',
): string => `<text x="${x}" y="${y}" ${more}>${words}</text>`;
const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, i) => i);

function panel({ label, drilling, points }: (typeof GROUPS)[number], position: number): string[] {
  const left = LEFT + position * (WIDTH + GAP);
  const x = (distance: number): string => (left + (WIDTH * distance) / FARTHEST).toFixed(1);
  const y = (percent: number): string => (TOP + (HEIGHT * percent) / DEEPEST).toFixed(1);
  const [ours, envelope] = ['case-records', 'soil-class'].map((method) => curveOf(method, drilling));
  const line = (curve: typeof ours, style: string): string =>
    `<polyline ${style} points="${upTo(20 * FARTHEST)
      .map((i) => `${x(i / 20)},${y(curve(i / 20))}`)
      .join(' ')}"/>`;
  const grid = [
    ...upTo(FARTHEST).map((d) => `M${x(d)} ${TOP}v${HEIGHT}`),
    ...upTo(DEEPEST).map((percent) => `M${left} ${y(percent)}h${WIDTH}`),
  ];
  return [
    text(left, TOP - 34, label, 'font-weight="bold" font-size="14"'),
    `<path stroke="#e3e3e3" d="${grid.join('')}"/>`,
    ...upTo(FARTHEST).map((d) => text(x(d), TOP - 10, d)),
    ...(position === 0
      ? upTo(DEEPEST).map((percent) => text(left - 14, Number(y(percent)) + 4, percent))
      : []),
    line(envelope, ENVELOPE),
    line(ours, RECORDS),
    ...points.map(
      ([d, percent]) =>
        `<circle cx="${x(d)}" cy="${y(percent)}" ${percent > ours(d) + SLACK ? MISSED : COVERED}/>`,
    ),
  ];
}

/** The text of docs/images/measured-ground.svg. */
export function profilesPlot(): string {
  const key = TOP + HEIGHT + 30;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 876 390" font-family="sans-serif" font-size="12" fill="#222">',
    '<rect width="876" height="390" fill="#fff"/>',
    text(
      LEFT,
      28,
      'Settlement behind sheet piles in soft clay, against distance from the wall in depths',
      'font-size="15"',
    ),
    text(
      0,
      0,
      'Settlement, % of the depth',
      `text-anchor="middle" transform="translate(18 ${TOP + HEIGHT / 2}) rotate(-90)"`,
    ),
    ...GROUPS.flatMap(panel),
    `<path d="M52 ${key}h28" ${RECORDS}/>${text(86, key + 4, 'case-records', '')}`,
    `<path d="M190 ${key}h28" ${ENVELOPE}/>${text(224, key + 4, 'soil-class', '')}`,
    `<circle cx="332" cy="${key}" ${COVERED}/>${text(342, key + 4, 'Measured (NGI), covered', '')}`,
    `<circle cx="530" cy="${key}" ${MISSED}/>${text(540, key + 4, 'Measured, more than case-records gives', '')}`,
    '</svg>\n',
  ].join('\n');
}

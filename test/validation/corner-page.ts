import { median, MODEL, oursFor, ratiosBelow, ratiosFor, withinTwo } from './corner-model.js';
import { text } from './plot.js';
import { table } from './table.js';

const range = (ratios: number[]) => `${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}`;

export function agreementWithModel(): string {
  const ratios = ratiosFor();
  const row = (label: string, own: number[]) => [
    label,
    median(own).toFixed(2),
    range(own),
    `${withinTwo(own)} of ${own.length}`,
  ];
  return `## Agreement with a computer model

**These figures are computed, not measured.** \`test/fixtures/reference/corners.json\` holds the ground round 12 rectangular pits,
from a three-dimensional finite-element model. Each is 10 m deep and propped, in undrained clay on a rigid base at 20 m. There are three kinds of
ground and four plans, from 20 by 20 m to 100 by 30 m and 60 by 3 m. Such models give wider troughs than real ground does.
So our field is given each case's own profiles behind mid-wall, and only the pattern is compared.
**Our rules for corners and depth were set against these cases**, so this is no independent check.

![Settlement and movement along the wall on three lines beside a pit, from the model and from Settlemap. Both rise and fall in the same places. Past the corner, Settlemap's figures are about half the model's.](images/corner-model.svg)

The lines run beside the long wall and past its corner, 3, 6, 12 and 20 m out.

${table(
  ['Ours over the model', 'Median', 'Range', 'Within a factor of 2'],
  [
    row('Largest stretch over 5 m, on a line', ratios.stretch),
    row('Largest squeeze over 5 m, on a line', ratios.squeeze),
    row('Largest bend of the settlement, on a line', ratios.bend),
    row("Settlement on a corner's bisector, at H and 2H", ratios.bisector),
    row('Settlement off an end 0.3H wide, at H and 2H', ratios.end),
  ],
)}

The stretch and squeeze are lowest round the smallest pit and past the narrow one. The bend is too high, most of all far from the wall:
the paper's curve along a wall is as steep at any distance, while the model's spreads out. A short end errs high by design.

For the nine wider pits, this is our largest movement at a depth behind mid-wall, over the model's:

${table(
  ['Depth', 'Settlement', 'Horizontal'],
  ratiosBelow().map(({ depth_m, settlement, horizontal }) => [
    `${depth_m / 10}H`,
    range(settlement),
    range(horizontal),
  ]),
)}

It mostly errs high, and by far in stiff clay, which hardly settles below the floor. It is low at 0.25H, where our rule has barely left the
surface. It is also low for horizontal movement at H and below in soft clay with tight props, where the wall bulges most.`;
}

const [LEFT, TOP, WIDTH, HEIGHT, GAP] = [56, 84, 370, 220, 62];
const [FARTHEST_M, LARGEST_MM] = [70, 25];
const COLOURS = ['#1f63b5', '#c8401e', '#3a7d44'];

/** The text of docs/images/corner-model.svg. */
export function cornerPlot(): string {
  const pit = MODEL.find(
    ({ name, length_m, width_m }) => name === 'soft clay, loose props' && length_m === 60 && width_m === 60,
  );
  const [ours, lines] = [oursFor(pit), [0, 2, 3].map((i) => pit.lines[i])];
  const panels = [
    { title: 'Settlement', theirs: 'settlement_mm', own: 'settlement', sign: 1 },
    { title: 'Movement along the wall', theirs: 'east_mm', own: 'east', sign: -1 },
  ].flatMap(({ title, theirs, own, sign }, position) => {
    const left = LEFT + position * (WIDTH + GAP);
    const x = (along: number) => (left + (WIDTH * along) / FARTHEST_M).toFixed(1);
    const y = (mm: number) => (TOP + HEIGHT * (1 - mm / LARGEST_MM)).toFixed(1);
    const [alongs, sizes] = [
      [0, 10, 20, 30, 40, 50, 60, 70],
      [0, 5, 10, 15, 20, 25],
    ];
    const grid = [
      ...alongs.map((m) => `M${x(m)} ${TOP}v${HEIGHT}`),
      ...sizes.map((mm) => `M${left} ${y(mm)}h${WIDTH}`),
    ];
    return [
      text(left, TOP - 22, `${title} (mm)`, 'font-weight="bold" font-size="14"'),
      `<path stroke="#e3e3e3" d="${grid.join('')}"/><path stroke="#888" d="M${x(30)} ${TOP}v${HEIGHT}"/>`,
      text(x(30), TOP - 5, 'corner'),
      ...alongs.map((m) => text(x(m), TOP + HEIGHT + 16, m)),
      ...sizes.map((mm) => text(left - 14, Number(y(mm)) + 4, mm)),
      text(x(35), TOP + HEIGHT + 34, 'Distance from mid-wall (m)'),
      ...lines.flatMap((line, i) => {
        const points = Array.from(
          { length: 2 * FARTHEST_M + 1 },
          (_, n) => `${x(n / 2)},${y(sign * ours(n / 2, 30 + line.offset_m)[own])}`,
        );
        return [
          `<polyline fill="none" stroke="${COLOURS[i]}" stroke-width="2" points="${points.join(' ')}"/>`,
          ...line.x_m.map(
            (m, n) =>
              `<circle cx="${x(m)}" cy="${y(sign * line[theirs][n])}" r="2.6" fill="#fff" stroke="${COLOURS[i]}"/>`,
          ),
        ];
      }),
    ];
  });
  const key = TOP + HEIGHT + 62;
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 876 390" font-family="sans-serif" font-size="12" fill="#222">',
    '<rect width="876" height="390" fill="#fff"/>',
    text(
      LEFT,
      28,
      'Beside a 60 by 60 m pit, 10 m deep in soft clay: computed, not measured',
      'font-size="15"',
    ),
    ...panels,
    `<path d="M${LEFT} ${key}h28" stroke="#333" stroke-width="2"/>${text(LEFT + 34, key + 4, 'Settlemap', '')}`,
    `<circle cx="190" cy="${key}" r="2.6" fill="#fff" stroke="#333"/>${text(200, key + 4, 'Finite-element model', '')}`,
    ...lines.map(({ offset_m }, i) =>
      text(
        380 + 160 * i,
        key + 4,
        `${offset_m} m behind the wall`,
        `fill="${COLOURS[i]}" font-weight="bold"`,
      ),
    ),
    '</svg>\n',
  ].join('\n');
}

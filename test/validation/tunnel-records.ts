import { median } from '../../src/site/lists.js';
import type { Properties } from '../../src/site/types.js';
import records from '../fixtures/measured-tunnels.json' with { type: 'json' };
import { sketch } from '../support/sketch.js';
import { miss, table } from './table.js';

const { line, field } = sketch();

/** The largest settlement across long parallel bores, each at its own offset. */
function peakOver(...bores: [offset_m: number, Properties][]): number {
  const ground = field(
    ...bores.map(([y, properties]) =>
      line(
        'tunnel',
        [
          [-300, y],
          [300, y],
        ],
        properties,
      ),
    ),
  );
  return Math.max(...Array.from({ length: 501 }, (_, i) => ground(0, i / 10 - 25)!.down));
}

const span = (ratios: number[]): string =>
  `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;

function thames(): string {
  const { credit, rows } = records.thames;
  const sections = (rows as [number, number, number, number, number, number, string][]).map(
    ([section, axis_depth_m, spacing, measured, first, second, soil]) => {
      const bore = { diameter_m: 7.12, axis_depth_m };
      const ours = peakOver(
        [spacing / 2, { ...bore, volume_loss_percent: first }],
        [-spacing / 2, { ...bore, volume_loss_percent: second }],
      );
      const usual = peakOver([0, { ...bore, twin_spacing_m: spacing }]);
      const cells = [section, soil, axis_depth_m, spacing, `${first}, ${second}`, measured];
      return { cells, measured, ours, usual };
    },
  );
  const ratios = sections.map(({ measured, ours }) => measured / ours);
  const usuals = sections.map(({ measured, usual }) => usual / measured);
  return `### Twin tunnels under the Thames

${credit}. The bores are 7.12 m across and were dug by slurry shields, with K taken as 0.5. The
paper defines neither its spacing nor its two volume losses: we read them as between centres, and as each bore's own. The
losses come from the same readings, so this checks the trough and the adding of two bores, and is no forecast. The last
column is one: our default of 1%. RTD is river terrace deposits, and TS is Thanet Sand.

${table(
  [
    'Section',
    'Ground',
    'Depth (m)',
    'Spacing (m)',
    'Losses (%)',
    'Measured (mm)',
    'Ours (mm)',
    'Difference',
    'Ours, by default (mm)',
  ],
  sections.map(({ cells, measured, ours, usual }) => [
    ...cells,
    ours.toFixed(1),
    miss(ours, measured),
    usual.toFixed(1),
  ]),
)}

With the paper's losses, measured over ours has a median of ${median(ratios).toFixed(2)} (${span(ratios)}). We are too low at ${ratios.filter((ratio) => ratio > 1).length} of the ${sections.length}
sections, and by more than a quarter at ${ratios.filter((ratio) => 1 / ratio < 0.75).length}. The default gives a median of ${median(usuals).toFixed(1)} times the measurement (${span(usuals)}):
it is cautious for a well-run machine in firm ground.`;
}

function singleBores(): string {
  const { credit, rows } = records.single;
  const cells = (rows as [string, number, number, number, number, number][]).map(
    ([name, diameter_m, axis_depth_m, volume_loss_percent, trough_width_k, measured]) => {
      const bore = { diameter_m, axis_depth_m };
      const [ours, usual] = [{ ...bore, volume_loss_percent, trough_width_k }, bore].map((each) =>
        peakOver([0, each]),
      );
      const given = [name, axis_depth_m, volume_loss_percent, trough_width_k, measured];
      return [...given, ours.toFixed(1), miss(ours, measured), usual.toFixed(1), miss(usual, measured)];
    },
  );
  return `### Three single bores in London

${credit}. The loss and K were fitted at each site, so the first figure is no
independent check. The second takes our defaults, 1% and 0.5.

${table(['Bore', 'Depth (m)', 'Loss (%)', 'K', 'Measured (mm)', 'Ours (mm)', 'Difference', 'Ours, by default (mm)', 'Difference'], cells)}`;
}

export function tunnelRecords(): string {
  return [thames(), singleBores()].join('\n\n');
}

import type { JSX } from 'preact';
import { PIPE_LIMITS, type LimitRow } from '../../risk/pipes/limits.js';
import { merged, setSettings } from '../../site/features.js';
import { Inputs, type NumberInput } from '../../site/inputs.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Dialog } from '../kit/containers.js';
import { Mark, Sentence } from '../kit/facts.js';
import { NumberField } from '../kit/fields.js';
import { wordingOf } from '../../site/wording.js';

function LimitTable({ title, rows }: { title: string; rows: LimitRow[] }): JSX.Element {
  const { history } = useMapState();
  const limits = history.committed.value.settlemap?.pipe_limits ?? {};
  const set = (row: LimitRow, column: NumberInput, value: number | undefined): void => {
    if (value !== undefined) new Inputs({ [column.key]: value }).number(column);
    const own = merged(limits[row.id] ?? {}, { [column.key]: value });
    history.edit('change a pipe limit', (site) =>
      setSettings(site, {
        pipe_limits: merged(limits, { [row.id]: Object.keys(own).length > 0 ? own : undefined }),
      }),
    );
  };
  return (
    <table class="sm-table sm-limits">
      <thead>
        <tr>
          {[title, ...rows[0].columns.map(({ label }) => label)].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id}>
            <th scope="row">
              {row.label} <Mark mark={row.mark} />
              <small>
                <Sentence text={wordingOf(row, 'reasoning')} />
              </small>
            </th>
            {row.columns.map((column) => (
              <td key={column.key}>
                <NumberField
                  bare
                  label={`${row.label}: ${column.label.toLowerCase()}`}
                  unit={column.unit}
                  value={limits[row.id]?.[column.key]}
                  fallback={column.fallback}
                  onChange={(value) => set(row, column, value)}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function LimitsDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const state = useMapState();
  const isJoint = (row: LimitRow): boolean => row.columns[0].unit === '°';
  return (
    <Dialog wide title="Pipe limits" onClose={onClose}>
      <p class="sm-muted">
        The grey figures are defaults. Owners often have their own, up to ten times stricter: type them in,
        and they are saved with the site.
      </p>
      <LimitTable title="Added strain in the barrel" rows={PIPE_LIMITS.filter((row) => !isJoint(row))} />
      <LimitTable title="Joints" rows={PIPE_LIMITS.filter(isJoint)} />
      <div class="sm-actions sm-end sm-foot">
        <Button
          onClick={() =>
            state.edit('reset the pipe limits', (site) => setSettings(site, { pipe_limits: undefined }))
          }
        >
          Use the defaults
        </Button>
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

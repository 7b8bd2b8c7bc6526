import { Download, FileSpreadsheet, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { OUTPUT_FORMATS, type OutputFormat } from '../../formats/write/layers.js';
import { kindOf } from '../../site/features.js';
import { counted, formatDigits } from '../../site/units.js';
import { runExport } from '../../map/output/run.js';
import { useMapState } from '../context.js';
import { Button, IconButton, Row, Segmented } from '../kit/buttons.js';
import { Menu } from '../kit/containers.js';
import { SelectField } from '../kit/fields.js';
import { filtered, sorted, type Order, type Scope } from './arrange.js';
import { Grid } from './grid.js';
import { SHEETS, type SheetName } from './sheets.js';

const NAMES: [SheetName, string][] = [
  ['buildings', 'Buildings'],
  ['pipes', 'Pipes'],
  ['walls', 'Walls'],
];
const SCOPES: [Scope, string][] = [
  ['all', 'All'],
  ['in-reach', 'In reach'],
  ['at-risk', 'Needs action'],
];
const FORMATS = OUTPUT_FORMATS.filter(({ id }) => ['csv', 'xlsx', 'gpkg', 'geojson'].includes(id));

export function Table(): JSX.Element {
  const state = useMapState();
  const { history, results, selection, dock, look } = state;
  const [name, setName] = useState<SheetName>(() => {
    const has = (kind: string): boolean =>
      history.committed.peek().features.some((feature) => kindOf(feature) === kind);
    return !has('building') && has('pipe') ? 'pipes' : 'buildings';
  });
  const [orders, setOrders] = useState<Partial<Record<SheetName, Order>>>({});
  const [scope, setScope] = useState<Scope>('all');
  const [search, setSearch] = useState('');

  // Results belong to positions in the site that they were worked out for. While that one is out of date, they are left blank.
  const outcome = results.problem.value ? null : results.settled.value;
  const site = outcome?.site ?? history.committed.value;
  const sheet = useMemo(
    () => SHEETS[name](site, outcome?.findings, look.value),
    [name, site, outcome, look.value],
  );
  const order = orders[name] ?? sheet.gravest;
  const inOrder = useMemo(() => sorted(sheet, order), [sheet, order.column, order.descending]);
  const rows = useMemo(() => filtered(sheet, inOrder, scope, search), [inOrder, scope, search]);

  const selected = selection.current.value;
  useEffect(() => {
    const feature = selected && history.committed.peek().features[selected.index];
    const kind = feature && kindOf(feature);
    if (selected?.wall) setName('walls');
    else if (kind === 'building' || kind === 'pipe') setName(kind === 'pipe' ? 'pipes' : 'buildings');
  }, [selected]);

  const selectRows =
    name === 'walls'
      ? undefined
      : (): void => {
          selection.setMany(rows);
          state.panelOpen.value = true;
        };
  const exportRows = (format: OutputFormat): void => {
    const places = new Map(sheet.rows.map((row, place) => [row, place]));
    runExport(state, 'Exporting the table', ({ exportData }, task) =>
      exportData(
        state,
        {
          format,
          crs: '',
          layer: name,
          rows: ({ features }) => rows.map((row) => features[places.get(row) ?? 0]),
        },
        task,
      ),
    );
  };
  return (
    <section class="sm-card sm-dock" aria-label="Attribute table">
      <div class="sm-head sm-table-head">
        <Segmented label="Table" value={name} choices={NAMES} onChange={setName} />
        <span class="sm-input">
          <input
            type="search"
            aria-label="Filter the rows"
            placeholder="Filter"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        </span>
        <SelectField
          bare
          label="Rows to show"
          value={scope === 'gap' && !sheet.gap ? 'all' : scope}
          choices={sheet.gap ? [...SCOPES, ['gap', sheet.gap.label]] : SCOPES}
          onChange={setScope}
        />
        <small role="status">
          {rows.length < sheet.rows.length && `${formatDigits(rows.length)} of `}
          {counted(sheet.rows.length, 'row')}
        </small>
        {selectRows && (
          <Button disabled={rows.length === 0 || site !== history.committed.value} onClick={selectRows}>
            Select these rows
          </Button>
        )}
        <Menu label="Export these rows" icon={Download} text={false} align="end">
          {FORMATS.toReversed().map(({ id, label }) => (
            <Row key={id} icon={FileSpreadsheet} title={label} onClick={() => exportRows(id)} />
          ))}
        </Menu>
        <IconButton icon={X} label="Close the table" onClick={() => (dock.value = null)} />
      </div>
      <Grid
        key={name}
        label={name}
        sheet={sheet}
        rows={rows}
        order={order}
        onSelectAll={selectRows}
        onOrder={(next) => setOrders({ ...orders, [name]: next })}
      />
    </section>
  );
}

import type { JSX } from 'preact';
import { namesRead } from '../../formats/import/columns.js';
import { FIELDS, LENGTH_UNITS, type Field, type LengthUnit } from '../../formats/import/fields.js';
import type { DateOrder, LayerPlan, ReadingsPlan } from '../../formats/import/types.js';
import type { FileWorker } from '../../map/files/file-worker.js';
import type { LayerOutline, LayerReview } from '../../map/files/reading.js';
import { SelectField } from '../kit/fields.js';

export interface PlanProps {
  layer: LayerOutline;
  plan: LayerPlan;
  review: LayerReview;
  worker: FileWorker;
  /** Takes a promise of changes that need a look at the features. */
  onChange: (changes: Partial<LayerPlan> | Promise<Partial<LayerPlan>>) => void;
}

const BY_ROW = 'by-row';
const UNSET = ['', 'Choose…'] as const;
export const UNIT_CHOICES = Object.entries(LENGTH_UNITS).map(
  ([unit, { label }]) => [unit as LengthUnit, label] as const,
);

/** A select whose empty choice stands for "not yet said". */
function Question<Value extends string>({
  label,
  value,
  choices,
  onChange,
}: {
  label: string;
  value: Value | null;
  choices: (readonly [Value, string])[];
  onChange: (value: Value) => void;
}): JSX.Element {
  return (
    <SelectField<Value | ''>
      label={label}
      value={value ?? ''}
      choices={value ? choices : [UNSET, ...choices]}
      onChange={(chosen) => chosen && onChange(chosen)}
    />
  );
}

const columnChoices = (layer: LayerOutline): [string, string][] =>
  layer.columns.map((column) => [column, column]);

const AXES = [
  ['x', 'East or longitude'],
  ['y', 'North or latitude'],
  ['endX', 'East, at the end'],
  ['endY', 'North, at the end'],
] as const;

export function Coordinates({ layer, plan: { coordinates }, onChange }: PlanProps): JSX.Element {
  const choices = columnChoices(layer);
  const first = choices[0]?.[0] ?? '';
  const pair = coordinates && 'x' in coordinates ? coordinates : null;
  return (
    <>
      <Question
        label="Place is in"
        value={coordinates && (pair ? (pair.endX ? 'ends' : 'pair') : 'wkt')}
        choices={[
          ['pair', 'Two columns'],
          ['ends', 'Start and end columns'],
          ['wkt', 'A WKT or GeoJSON column'],
        ]}
        onChange={(form) => {
          const [x, y, endX, endY] = [0, 1, 2, 3].map((i) => choices[i]?.[0] ?? first);
          const start = { x: pair?.x ?? x, y: pair?.y ?? y };
          onChange({
            coordinates: form === 'wkt' ? { wkt: first } : form === 'ends' ? { ...start, endX, endY } : start,
          });
        }}
      />
      {pair &&
        AXES.filter(([key]) => pair[key] !== undefined).map(([key, label]) => (
          <SelectField
            key={key}
            label={label}
            value={pair[key] ?? ''}
            choices={choices}
            onChange={(column) => onChange({ coordinates: { ...pair, [key]: column } })}
          />
        ))}
      {coordinates && 'wkt' in coordinates && (
        <SelectField
          label="Shape"
          value={coordinates.wkt}
          choices={choices}
          onChange={(wkt) => onChange({ coordinates: { wkt } })}
        />
      )}
    </>
  );
}

function FieldColumn({
  layer,
  plan,
  review,
  worker,
  onChange,
  field,
}: PlanProps & { field: Field }): JSX.Element {
  const chosen = plan.columns[field.key];
  const choose = (column: string): void =>
    onChange(worker.ask('chooseColumn', layer.at, plan, field.key, column));
  // The checks read some tags by their names, with no column chosen.
  const tag = plan.unread?.includes(field.key)
    ? undefined
    : namesRead(field).find((name) => name !== field.key && layer.columns.includes(name));
  const guess = review.guesses[field.key]?.column === chosen?.column ? review.guesses[field.key] : undefined;
  const byRow = guess?.unitColumn;
  const chooseUnit = (unit: LengthUnit | typeof BY_ROW): void => {
    // While the question is about the rows that name no unit, the answer is for those alone.
    const answer =
      unit === BY_ROW ? (guess ?? chosen) : { ...(chosen.unit ? { column: chosen.column } : chosen), unit };
    onChange({ columns: { ...plan.columns, [field.key]: answer } });
  };
  return (
    <>
      <SelectField
        label={field.label}
        value={chosen?.column ?? tag ?? ''}
        choices={[['', 'None'], ...columnChoices(layer)]}
        onChange={choose}
      />
      {chosen && field.unit && (
        <Question<LengthUnit | typeof BY_ROW>
          label={`${field.label} is in`}
          value={chosen.unitColumn && chosen.unit ? BY_ROW : (chosen.unit ?? null)}
          choices={byRow ? [[BY_ROW, `As ${byRow} says`], ...UNIT_CHOICES] : UNIT_CHOICES}
          onChange={chooseUnit}
        />
      )}
    </>
  );
}

/** Moves a pipe's one column of depths between the two things that it can mean. */
function DepthMeaning({ plan: { columns }, onChange }: PlanProps): JSX.Element | null {
  const { depth_m, cover_m, ...others } = columns;
  if (!depth_m === !cover_m) return null;
  const chosen = depth_m ?? cover_m;
  return (
    <Question
      label={`“${chosen.column}” is measured to`}
      value={depth_m ? 'depth_m' : 'cover_m'}
      choices={[
        ['depth_m', 'The pipe’s centre'],
        ['cover_m', 'Its top: the cover'],
      ]}
      onChange={(key) => onChange({ columns: { ...others, [key]: chosen } })}
    />
  );
}

export function Columns(props: PlanProps): JSX.Element {
  const { layer, plan, onChange } = props;
  return (
    <>
      {plan.becomes !== 'skip' &&
        plan.becomes !== 'as-marked' &&
        FIELDS[plan.becomes].map((field) => <FieldColumn key={field.key} {...props} field={field} />)}
      {plan.becomes === 'pipe' && <DepthMeaning {...props} />}
      {layer.isTable && (
        <Question
          label="Decimal mark"
          value={plan.decimal}
          choices={[
            ['.', 'Point: 12.5'],
            [',', 'Comma: 12,5'],
          ]}
          onChange={(decimal) => onChange({ decimal })}
        />
      )}
    </>
  );
}

export function DateOrderChoice(props: {
  value: DateOrder | null;
  onChange: (order: DateOrder) => void;
}): JSX.Element {
  return (
    <Question
      label="01/02/2026 is"
      choices={[
        ['day-first', '1 February'],
        ['month-first', 'January 2'],
      ]}
      {...props}
    />
  );
}

export function Conventions({
  plan,
  readings,
  asksDates,
  asksBaseline,
  onChange,
}: PlanProps & { readings: ReadingsPlan; asksDates: boolean; asksBaseline: boolean }): JSX.Element {
  const set = (changes: Partial<ReadingsPlan>): void => onChange({ readings: { ...readings, ...changes } });
  return (
    <>
      <Question
        label="The values are"
        value={readings.baseline ?? (asksBaseline ? null : 'none')}
        choices={[
          ['none', 'Total movements'],
          ['first', 'Levels, against the first survey'],
          ...(readings.baselines ?? []).map((each) => [each, `Levels, against ${each}`] as const),
        ]}
        onChange={(baseline) => set({ baseline })}
      />
      <Question
        label="Settlement is written"
        value={readings.sign}
        choices={[
          ['down-positive', 'As positive'],
          ['down-negative', 'As negative'],
        ]}
        onChange={(sign) => set({ sign })}
      />
      {plan.columns.horizontal_mm && (
        <Question
          label="Towards the pit is"
          value={readings.horizontalSign}
          choices={[
            ['towards-positive', 'Positive'],
            ['towards-negative', 'Negative'],
          ]}
          onChange={(horizontalSign) => set({ horizontalSign })}
        />
      )}
      {readings.series.length > 0 && (
        <Question
          label="The readings are in"
          value={readings.seriesUnit}
          choices={UNIT_CHOICES}
          onChange={(seriesUnit) => set({ seriesUnit })}
        />
      )}
      {(readings.dateOrder !== null || asksDates) && (
        <DateOrderChoice value={readings.dateOrder} onChange={(dateOrder) => set({ dateOrder })} />
      )}
    </>
  );
}

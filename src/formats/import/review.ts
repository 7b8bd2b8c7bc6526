import { crsLabel, WGS84 } from '../../geo/crs/crs.js';
import { quote } from '../../site/inputs.js';
import { isAmbiguous } from '../../site/numbers.js';
import { BEDROCK_DEPTH } from '../../sources/dewatering/inputs.js';
import { isLonLat } from '../read/layer.js';
import type { InputLayer } from '../read/types.js';
import { columnsTurnedDown } from './attributes.js';
import { reviewBaseline } from './baseline.js';
import { columnsOf, namesDatum, numbersOf, sampleOf, unitInName, valuesOf } from './columns.js';
import { dependsOnOrder } from './dates.js';
import { FIELDS, isLengthUnit, LENGTH_UNITS, type Field } from './fields.js';
import { asRestored } from './own-exports.js';
import { noticeDateOrder, noticeDates } from './notices.js';
import { hasLonLatColumns, isMarked } from './plan.js';
import { datesOf, mostlyNegative, unreadSurveys } from './readings.js';
import { located } from './table-geometry.js';
import type { DateOrder, LayerPlan, Question, ReadingsPlan, Review } from './types.js';

class Reviewer implements Review {
  readonly assumptions: string[];
  readonly questions: Question[] = [];

  constructor(
    private readonly layer: InputLayer,
    private readonly plan: LayerPlan,
  ) {
    this.assumptions = [...layer.notes];
  }

  coordinates(): void {
    const { coordinates } = this.plan;
    if (!this.layer.table) return;
    if (!coordinates && this.plan.becomes === 'reading' && this.plan.columns.name)
      return void this.assumptions.push(
        'There are no coordinates, so each reading takes the place of the point with its name.',
      );
    if (!coordinates)
      return this.ask(
        'columns',
        `Which columns hold the coordinates? ${this.columnList()}`,
        'x=COLUMN,y=COLUMN',
      );
    if ('wkt' in coordinates) {
      this.needs(coordinates.wkt, 'wkt');
      this.assumptions.push(`The geometry is in ${quote(coordinates.wkt)}.`);
    } else {
      for (const axis of ['x', 'y'] as const)
        if (this.needs(coordinates[axis], axis)) this.decimal(coordinates[axis]);
      this.assumptions.push(`${quote(coordinates.x)} runs east and ${quote(coordinates.y)} runs north.`);
      const { endX, endY } = coordinates;
      if (!endX || !endY) return;
      if (this.needs(endX, 'end_x') && this.needs(endY, 'end_y'))
        for (const end of [endX, endY]) this.decimal(end);
      this.assumptions.push(`Each row is a straight line from there to ${quote(endX)}, ${quote(endY)}.`);
    }
  }

  place(): void {
    const { layer, plan, assumptions } = this;
    const { bounds } = located(layer, plan);
    if (plan.placement) {
      const { unit, rotation_deg } = plan.placement;
      assumptions.push(
        `The drawing is in ${LENGTH_UNITS[unit].label}, placed by hand and turned ${rotation_deg}° clockwise.`,
      );
    } else if (!plan.crs) {
      if (bounds) this.askForCrs(isLonLat(bounds) && !layer.drawing);
      return;
    } else if (layer.crs && plan.crs !== layer.crs.definition) {
      assumptions.push(
        `The file names ${crsLabel(layer.crs)}, and your choice of coordinate system replaces it.`,
      );
    } else if (layer.crs && layer.crs !== WGS84)
      assumptions.push(`The coordinates are in ${crsLabel(layer.crs)}, as the file says.`);
    else if (!layer.crs && plan.crs === WGS84.definition && hasLonLatColumns(layer, plan)) {
      assumptions.push('Longitude and latitude are taken to be in WGS 84.');
    }

    const used = plan.placement?.unit ?? plan.unit;
    if (used && !plan.placement) assumptions.push(`The coordinates are in ${LENGTH_UNITS[used].label}.`);
    const claimed = layer.drawing?.unit;
    if (isLengthUnit(claimed) && claimed !== used) {
      const instead = used ? '' : ' The grid’s own unit is used.';
      assumptions.push(
        `The drawing’s header says ${LENGTH_UNITS[claimed].label}, but headers are often wrong.${instead}`,
      );
    }
  }

  field({ key, label, unit, count }: Field): void {
    const chosen = this.plan.columns[key];
    if (!chosen || !this.needs(chosen.column, key)) return;
    const { column, unitColumn } = chosen;
    if (unit || count) this.decimal(column);
    if (unit === 'm' && /depth|cover|height/.test(key) && namesDatum(column))
      return this.ask(
        'columns',
        `${quote(column)} seems to hold levels above a datum, but ${label.toLowerCase()} is measured from the ground. Add a column with the difference from the ground’s level, and choose that.`,
        `${key}=COLUMN`,
      );
    if (unit && !chosen.unit) {
      const examples = [...new Set(sampleOf(valuesOf(this.layer, column)))].slice(0, 5).map(quote).join(', ');
      const where = unitColumn ? `, where ${quote(unitColumn)} does not say` : '';
      return this.ask(
        'units',
        `What unit is ${quote(column)} in${where}? It holds ${examples}.`,
        `${key}=${unit}`,
      );
    }
    if (column === key && (!unit || chosen.unit === unit)) return;
    if (unitColumn) {
      this.assumptions.push(
        `${label} is read from ${quote(column)}, in the unit that ${quote(unitColumn)} gives.`,
      );
      return;
    }
    // Values such as "300 mm" name their own unit.
    const isBare = unit && (unitInName(column) || numbersOf(this.layer, column).length > 0);
    const inUnit = isBare && chosen.unit ? `, in ${LENGTH_UNITS[chosen.unit].label}` : '';
    const unnamed = inUnit && !unitInName(column) ? ' The file does not name the unit, so check it.' : '';
    this.assumptions.push(`${label} is read from ${quote(column)}${inUnit}.${unnamed}`);
  }

  readings(readings: ReadingsPlan): void {
    const { sign, horizontalSign, series, seriesUnit, dateOrder, baseline = 'none' } = readings;
    const { layer, assumptions } = this;
    const { columns } = this.plan;
    const settlements = columns.settlement_mm ? [columns.settlement_mm] : series;
    if (settlements.length === 0 && !columns.horizontal_mm) {
      this.ask('columns', `Which column holds the settlement? ${this.columnList()}`, 'settlement_mm=COLUMN');
    }
    if (settlements === series && series.length > 0) {
      const [unread] = unreadSurveys(layer, series);
      if (unread !== undefined)
        this.ask(
          'columns',
          `${quote(unread)} looks like a survey, but its date cannot be read. Rename it, as in 2024-03-31, or choose one column.`,
          'settlement_mm=COLUMN',
        );
      for (const { column } of series) this.decimal(column);
      const span = `${quote(series[0].column)} to ${quote(series[series.length - 1].column)}`;
      if (seriesUnit)
        assumptions.push(
          `Each column from ${span} is one survey${baseline === 'none' ? ' of total settlement' : ''}, in ${LENGTH_UNITS[seriesUnit].label}.`,
        );
      else this.ask('units', `What unit are the settlements in, from ${span}?`, 'settlement_mm=mm');
    }
    if (settlements.length > 0) {
      const { assumptions: taken = [], questions = [] } = reviewBaseline(layer, this.plan, readings);
      assumptions.push(...taken);
      this.questions.push(...questions);
      const usual = mostlyNegative(layer, settlements) ? 'negative' : 'positive';
      if (sign && baseline !== 'none')
        assumptions.push(`The values ${sign === 'down-negative' ? 'fall' : 'rise'} as a point settles.`);
      else if (sign)
        assumptions.push(
          `Settlement is written as ${sign.slice('down-'.length)}, and heave with the other sign.`,
        );
      else
        this.ask(
          'sign',
          baseline === 'none'
            ? `Is settlement written as positive or as negative? Most of the values are ${usual}.`
            : 'Is settlement written as positive or as negative? It is negative if the values fall as a point settles, as levels do.',
          baseline === 'none' ? `down-${usual}` : 'down-negative',
        );
    }
    if (columns.horizontal_mm) {
      if (horizontalSign)
        assumptions.push(
          `Movement towards the excavation is written as ${horizontalSign.slice('towards-'.length)}.`,
        );
      else
        this.ask(
          'horizontal-sign',
          'Is movement towards the excavation written as positive or as negative?',
          'towards-negative',
        );
    }
    this.dates(datesOf(layer, columns, series), dateOrder);
  }

  dates(dates: readonly unknown[], dateOrder: DateOrder | null): void {
    const unclear = dates.find(dependsOnOrder);
    if (unclear === undefined) return;
    if (dateOrder) this.assumptions.push(`Dates are written with the ${dateOrder.replace('-', ' ')}.`);
    else this.ask('dates', `Does the date ${quote(unclear)} have the day or the month first?`, 'day-first');
  }

  /** A borehole says nothing else, and a plain "depth" is how far it was drilled. */
  depthToRock(): void {
    const { key } = BEDROCK_DEPTH;
    if (this.plan.columns[key]) return;
    this.ask('columns', `Which column holds the depth to rock? ${this.columnList()}`, `${key}=COLUMN`);
  }

  /** Registers call both "depth". */
  pipeDepth(): void {
    const { depth_m, cover_m } = this.plan.columns;
    if (!depth_m || cover_m || depth_m.column === 'depth_m') return;
    this.assumptions.push(
      `${quote(depth_m.column)} is taken as the depth to the pipe’s centre. If it is to the top of the pipe, read it as the cover (cover_m).`,
    );
  }

  ownKinds(): void {
    if (!columnsOf(this.layer).includes('kind') || isMarked(this.layer)) return;
    this.assumptions.push(
      'The column "kind" means something else to Settlemap, so yours is kept as "source_kind".',
    );
  }

  private askForCrs(inDegrees: boolean): void {
    const why = this.layer.crsProblem ?? 'The file names no coordinate system.';
    const hint = inDegrees ? ' The numbers could be longitude and latitude.' : '';
    this.ask('crs', `${why}${hint} Which CRS is it in?`, inDegrees ? 'EPSG:4326' : 'EPSG:n');
  }

  private decimal(column: string): void {
    if (this.plan.decimal || this.questions.some(({ option }) => option === 'decimal')) return;
    const unclear = this.layer.features.find(
      ({ properties: { [column]: cell } }) => typeof cell === 'string' && isAmbiguous(cell),
    );
    if (unclear)
      this.ask(
        'decimal',
        `${quote(column)} holds ${quote(unclear.properties[column])}. Is the decimal mark a comma or a point?`,
        ',',
      );
  }

  private needs(column: string, key: string): boolean {
    const found = columnsOf(this.layer).includes(column);
    if (!found)
      this.ask('columns', `There is no column ${quote(column)}. ${this.columnList()}`, `${key}=COLUMN`);
    return found;
  }

  private columnList(): string {
    const columns = columnsOf(this.layer);
    return `The columns are ${columns.slice(0, 20).map(quote).join(', ')}${columns.length > 20 ? ' and more' : ''}.`;
  }

  private ask(option: Question['option'], message: string, example: string): void {
    this.questions.push({ option, message, example });
  }
}

/** What a plan takes for granted, and what must still be answered before it can be applied. */
export function reviewPlan(given: InputLayer, plan: LayerPlan): Review {
  if (plan.becomes === 'skip') return { assumptions: [], questions: [] };
  const layer = plan.restores ? asRestored(given) : given;
  const reviewer = new Reviewer(layer, plan);
  reviewer.coordinates();
  reviewer.place();
  if (plan.becomes !== 'as-marked') {
    for (const field of FIELDS[plan.becomes]) reviewer.field(field);
    reviewer.ownKinds();
    for (const column of columnsTurnedDown(layer, plan, plan.becomes))
      reviewer.assumptions.push(
        `${quote(column)} is not read by its name, and is kept as ${quote(`source_${column}`)}.`,
      );
  }
  if (plan.becomes === 'context' && layer.features.length === 1 && !layer.isResult)
    reviewer.assumptions.push('A backdrop is only drawn. If this is the works, choose what it becomes.');
  if (plan.becomes === 'pipe') reviewer.pipeDepth();
  if (plan.becomes === 'notice') reviewer.dates(noticeDates(layer, plan), noticeDateOrder(layer, plan));
  if (plan.becomes === 'borehole') reviewer.depthToRock();
  if (plan.becomes === 'reading' && plan.readings) reviewer.readings(plan.readings);
  return { assumptions: reviewer.assumptions, questions: reviewer.questions };
}

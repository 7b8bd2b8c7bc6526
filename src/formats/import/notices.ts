import type { InputLayer } from '../read/types.js';
import { valuesOf } from './columns.js';
import { provenOrder } from './dates.js';
import { NOTICE_DATES } from './notice-fields.js';
import type { DateOrder, LayerPlan } from './types.js';

/** Every start and end that a layer of notices gives. */
export function noticeDates(layer: InputLayer, { columns }: Pick<LayerPlan, 'columns'>): unknown[] {
  return NOTICE_DATES.flatMap(({ key }) => (columns[key] ? valuesOf(layer, columns[key].column) : []));
}

/** The user's answer, or else the order that some of the dates prove. */
export function noticeDateOrder(layer: InputLayer, plan: LayerPlan): DateOrder | null {
  return plan.becomes === 'notice' ? (plan.dateOrder ?? provenOrder(noticeDates(layer, plan))) : null;
}

import { headerWords } from '../../site/header-words.js';
import type { InputLayer } from '../read/types.js';

const ANNOTATION =
  /^(tables?|tabelle|schedules?|te?xt|labels?|lbl|anno\w*|dims?|dimensions?|notes?|titles?|legend|key|frame|border|sections?|elevations?|details?|symbols?|leaders?|beschriftung|bemassung)$/;
/** Words that tell one pit from another, or only say that the layer is an outline. */
const NEUTRAL =
  /^(\d+|[a-z]|[ivx]+|(north|south)?(east|west)?|[ns][ew]|main|new|proposed|outlines?|limits?|edge|extent|perimeter|boundary|line|plan|area|zone|phase|stage|launch|reception|deep|shallow)$/;

/** True for a drawing's layer of tables, text or sections, which is named after what it describes. */
export function isAnnotation({ name, drawing }: InputLayer): boolean {
  return !!drawing && headerWords(name).some((word) => ANNOTATION.test(word));
}

/** True when a layer's name says nothing but what it is, as PIT_2 does and PIT_STRUTS does not. */
export function isPlainlyNamed({ name }: InputLayer, kindWords: RegExp): boolean {
  return headerWords(name).every((word) => kindWords.test(word) || NEUTRAL.test(word));
}

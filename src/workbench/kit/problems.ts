import type { Fault } from '../../map/worker/faults.js';
import type { Input } from '../../site/inputs.js';
import { joined, type Wording } from '../../site/wording.js';
import { METHODS } from '../../sources/excavation/methods/methods.js';
import { NEEDS } from '../../sources/excavation/methods/needs.js';
import { TROUGH } from '../../sources/excavation/troughs/troughs.js';
import { SOURCE_KINDS } from '../../sources/kinds.js';
import { TARGET_INPUTS } from '../../study/allowable/target.js';

/** What is in quotes is the user's own text, and is matched only to be passed over. */
const QUOTED_OR_KEY = /"(?:[^"\\]|\\.)*(?:"|…)|( \()?\b([a-z]+(?:_[a-z\d]+)+)\b(\))?/g;
const UNIT = /(_(mm|m\d?|s|kpa|mpa|kn|knm2?|deg|days|percent))+$/;

let known: Input[] | undefined;

/** A form shows an input only where it matters, so each is asked for with every method, trough and cause. */
function allInputs(): Input[] {
  const uses = { heave: true, drawdown_m: 1, wall_depth_m: 1 };
  const cases = [
    ...METHODS.map(({ name }) => ({ ...uses, method: name })),
    ...TROUGH.choices.map(({ value }) => ({ ...uses, trough: value })),
  ];
  const inputs = SOURCE_KINDS.flatMap(({ form }) => cases.flatMap(form)).flatMap((group) => group.inputs);
  return [...inputs, ...TARGET_INPUTS].flatMap((input) => [
    input,
    ...(input.type === 'table' ? input.columns : []),
  ]);
}

function labelOf(key: string): string {
  const label = (known ??= allInputs()).find((input) => input.key === key)?.label;
  return label ? `“${label}”` : key.replace(UNIT, '').replaceAll('_', ' ');
}

/** A key in brackets only repeats the words before it. */
function inWords(found: string, opening?: string, key?: string, closing?: string): string {
  if (!key) return found;
  return opening && closing ? '' : `${opening ?? ''}${labelOf(key)}${closing ?? ''}`;
}

/** A fault for someone at a form, who has no use for the names of the site file's properties and choices. */
export function plainProblem({ code, field, problem }: Fault): Wording {
  const lists = (known ??= allInputs()).flatMap((input) =>
    input.type === 'choice' ? `one of ${input.choices.map(({ value }) => value).join(', ')}.` : [],
  );
  const plain = (part: Wording[number]): Wording[number] =>
    typeof part === 'string'
      ? lists
          .reduce((text, list) => text.replace(list, 'one from its list.'), part)
          .replace(` (${field})`, '')
          .replace(QUOTED_OR_KEY, inWords)
      : part;
  return NEEDS[code] ?? joined([problem].flat().map(plain), '');
}

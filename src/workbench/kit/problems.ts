import type { Fault } from '../../map/worker/faults.js';
import { joined, type Wording } from '../../site/wording.js';
import { NEEDS } from '../../sources/excavation/methods/needs.js';

/** A fault for someone at a form, who has no use for the names of the site file's properties. */
export function plainProblem({ code, field, problem }: Fault): Wording {
  const plain = (part: Wording[number]): Wording[number] =>
    typeof part === 'string' ? part.replace(` (${field})`, '') : part;
  return NEEDS[code] ?? joined([problem].flat().map(plain), '');
}

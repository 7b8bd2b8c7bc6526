import type { Fault } from '../../map/worker/faults.js';
import { joined, type Wording } from '../../site/wording.js';
import { NEEDS } from '../../sources/excavation/methods/needs.js';

/** What is in quotes is the user's own text, and is matched only to be passed over. */
const QUOTED_OR_KEY = /"(?:[^"\\]|\\.)*(?:"|…)|\b[a-z]+(?:_[a-z\d]+)+\b/g;
const UNIT = /(_(mm|m\d?|s|kpa|mpa|kn|knm2?|deg|days|percent))+$/;

const inWords = (found: string): string =>
  found.startsWith('"') ? found : found.replace(UNIT, '').replaceAll('_', ' ');

/** A fault for someone at a form, who has no use for the names of the site file's properties. */
export function plainProblem({ code, field, problem }: Fault): Wording {
  const plain = (part: Wording[number]): Wording[number] =>
    typeof part === 'string' ? part.replace(` (${field})`, '').replace(QUOTED_OR_KEY, inWords) : part;
  return NEEDS[code] ?? joined([problem].flat().map(plain), '');
}

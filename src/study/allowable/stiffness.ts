import { Inputs } from '../../site/inputs.js';
import { phrase, quantity, wordingOf, type Wording } from '../../site/wording.js';
import { estimateWall } from '../../sources/excavation/estimate.js';
import { caseRecords } from '../../sources/excavation/methods/case-records.js';
import { METHODS } from '../../sources/excavation/methods/methods.js';
import { SUPPORT_CLASS, supportClassOf, SYSTEM_STIFFNESS } from '../../sources/excavation/methods/support.js';
import type { Estimate, Wall } from '../../sources/excavation/types.js';
import { formatNumber } from '../../site/units.js';

/** Light sheet piles with few supports. */
const SOFTEST = 10;
/** About a 1.5 m diaphragm wall with supports 3 m apart. */
const STIFFEST = 10_000;

/** Case records know two classes of support, and no stiffness between them. */
function supportFor(
  { estimate, setting }: Pick<Wall, 'estimate' | 'setting'>,
  allowable_mm: number,
): Wording {
  const support = supportClassOf(new Inputs(setting.properties));
  if (estimate.settlement_mm <= allowable_mm) return `By the case records, a ${support} wall achieves it.`;
  const stiff = estimateWall({
    ...setting,
    properties: { ...setting.properties, [SUPPORT_CLASS.key]: 'stiff' },
  });
  const settlement = quantity('settlement', stiff.settlement_mm, 'mm');
  if (stiff.settlement_mm > allowable_mm)
    return phrase`Even a stiff wall gives ${settlement} in the case records. Ask an engineer for a closer estimate, improve the ground, or protect the asset.`;
  const recheck =
    stiff.trough.name === estimate.trough.name
      ? ''
      : ' Its trough has another shape, so choose it and check again.';
  return phrase`A stiff wall would do: concrete, propped near the top or built top-down, gives ${settlement} in the case records.${recheck}`;
}

/** The least system stiffness for which a wall's own method gives no more than `allowable_mm`. */
export function stiffnessFor(
  { estimate, setting }: Wall,
  allowable_mm: number | null,
): { required_stiffness: number | null; stiffness: Wording } {
  const none = (stiffness: Wording): ReturnType<typeof stiffnessFor> => ({
    required_stiffness: null,
    stiffness,
  });
  if (allowable_mm === null) return none('The target asks nothing of its stiffness.');
  if (estimate.method === caseRecords.name) return none(supportFor({ estimate, setting }, allowable_mm));
  const stiffnessMethods = METHODS.filter(({ needs }) => needs.includes('stiffness'));
  if (!stiffnessMethods.some(({ name }) => name === estimate.method)) {
    return none(
      `Its method does not work from the wall's stiffness. These do: ${stiffnessMethods.map(({ label }) => `"${label}"`).join(', ')}.`,
    );
  }

  const at = (stiffness: number): Estimate =>
    estimateWall({ ...setting, properties: { ...setting.properties, [SYSTEM_STIFFNESS.key]: stiffness } });
  const least_mm = at(STIFFEST).settlement_mm;
  if (least_mm > allowable_mm) {
    return none(
      phrase`No practical wall achieves it: a system stiffness of ${formatNumber(STIFFEST)} still gives ${quantity('settlement', least_mm, 'mm')}. Improve the ground, or protect the asset.`,
    );
  }
  if (at(SOFTEST).settlement_mm <= allowable_mm) {
    return {
      required_stiffness: SOFTEST,
      stiffness: `Even a flexible wall, with a system stiffness of ${SOFTEST}, achieves it.`,
    };
  }

  let [tooSoft, enough] = [SOFTEST, STIFFEST];
  while (enough / tooSoft > 1.0001) {
    const middle = Math.sqrt(tooSoft * enough);
    if (at(middle).settlement_mm <= allowable_mm) enough = middle;
    else tooSoft = middle;
  }
  const digit = 10 ** (Math.floor(Math.log10(enough)) - 2);
  const required = Number((Math.ceil(enough / digit) * digit).toPrecision(3));
  const caution = at(required).warnings.find(({ code }) => code === 'stiffness-range');
  return {
    required_stiffness: required,
    stiffness: phrase`A system stiffness of ${formatNumber(required)} or more achieves it.${caution ? phrase` ${wordingOf(caution, 'message')}` : ''}`,
  };
}

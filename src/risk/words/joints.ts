import { affirmedIn, anyOf, isHedged, plainCode, vocabulary, wordReader, type Meaning } from './terms.js';

export type Joint = 'lead-gas-leaked' | 'lead-gas' | 'lead-water' | 'rubber-gasket' | 'mortar' | 'continuous';
/** `lead` alone goes by what the pipe carries. */
type JointWord = Joint | 'lead';

const namesIn = vocabulary([
  ['aside', `leak_?(proof|tight|tested|test) (cement|mortar)(_mortar)?_lin(ed|ing)`],
  [
    'lead-gas-leaked',
    `leak(ed|ing|y|s|age)? undicht* leck* fuites? fuyard perdit[ae] fugas? lekk* lek lackage`,
  ],
  [
    'continuous',
    `solvent(_(cement*|weld*))? no_joints? jointless continuous weld* fused fusion electro_?fusion butt flanged?
    glued threaded screwed *schweiss* *flansch* *klebe* geklebt *soud(e|ee|es|ure|age) brides? colle saldat* flangiat*
    *soldad* bridad* gelast las(verbinding)? flens* *sveis* *svets* *svejs* hitsa* spawan* zgrzewan*`,
  ],
  [
    'rubber-gasket',
    `rubber gasket* push(_?(fit|on|in))? tyton mechanical bolted_gland mj flexible o_?ring rrj elastomer* neoprene epdm
    *gummi* steckmuffe* schraubmuffe* caoutchouc automatique mecanique gomma goma caucho borracha elastic[ao]
    rubberring kumi* uszczelk*`,
  ],
  [
    'mortar',
    `mortar* cement(ed|o)? rigid[eoa]? leadite *mortel* zement* mortier ciment malta mortero argamassa specie
    sement*`,
  ],
  ['lead', `lead yarn caulked blei* stemmmuffe* plomb piombo plomo chumbo lood* bly* lyijy* olow*`],
]);

const WATER = new RegExp(
  anyOf(`*water* *sew* storm* drain* foul potable *wasser* kanal* eaux? egouts? assainissement acqua fogn* aguas?
    saneamiento riool* vann* vatten* vand avlo* vesi* wod*`),
);
const GAS = new RegExp(anyOf('*gas gas* gaz* kaasu*'));

/** A lead joint's limits are those of gas, which are stricter, unless the words are sure of water. */
export function leadJointFor(carries: unknown): Joint {
  const words = plainCode(carries);
  return WATER.test(words) && !GAS.test(words) ? 'lead-water' : 'lead-gas';
}

/** Null when the words are sure of neither gas nor water. */
export function isGas(carries: unknown): boolean | null {
  const words = plainCode(carries);
  return GAS.test(words) || (WATER.test(words) ? false : null);
}

const WEAKEST_FIRST = ['mortar', 'lead', 'rubber-gasket', 'continuous'] as const;

export const readJoint = wordReader((clauses): Meaning<JointWord> => {
  const terms = namesIn(clauses);
  const named = affirmedIn(terms);
  if (named.has('lead-gas-leaked')) return { value: 'lead-gas-leaked' };
  const [weakest, another] = WEAKEST_FIRST.filter((joint) => named.has(joint));
  if (!weakest)
    return terms.some(({ name }) => name === 'continuous')
      ? { value: 'rubber-gasket', doubt: 'says only what the joints are not' }
      : {};
  const value =
    weakest === 'lead' && (WATER.test(clauses) || GAS.test(clauses)) ? leadJointFor(clauses) : weakest;
  if (value === 'continuous' && isHedged(clauses)) return { value: 'rubber-gasket', doubt: 'is not certain' };
  return another ? { value, doubt: 'names more than one kind of joint' } : { value };
});

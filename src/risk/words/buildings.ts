import {
  affirmedIn,
  anyOf,
  clausesOf,
  hasDenial,
  isHedged,
  saysNothing,
  vocabulary,
  wordReader,
  type Meaning,
} from './terms.js';

export type StructureMaterial = 'masonry' | 'steel' | 'concrete' | 'timber' | 'mixed';
export type Foundation = 'shallow' | 'strip' | 'pads' | 'raft' | 'rock' | 'piles' | 'timber-piles';
export type Condition = 'excellent' | 'good' | 'fair' | 'bad';

const TIMBER = 'timber|wood|wooden|holz|bois|legno|madera|madeira|hout|houten|tre|tra|trae|tommer|puu';

const structuresIn = vocabulary([
  [
    'aside',
    `(brick|stone|masonry|block|timber|wood|steel|metal)_(clad|cladding|veneer|facade|facing|faced|infill)
    (timber|wood|wooden|steel|concrete|rc)_(floors?|roofs?|joists?|lintels?) non_load_?bearing`,
  ],
  ['mixed', 'mixed mixte mist[ao] mixt[ao] misch* gemengd blandet half_timber* *fachwerk* colombages?'],
  [
    'masonry',
    `(concrete|cement|cinder|breeze)_(blocks?|masonry)(_units?)? masonry bricks? brickwork *stone blocks? blockwork
    cmu urm adobe *mauerwerk* ziegel* backstein* *stein maconnerie briques? pierres? parpaings? moellons? muratura
    matton[ei] laterizio pietra mamposteria ladrillos? piedra alvenaria tijolos? metselwerk baksteen mur murverk
    murvaerk mursten tegl* tegel* tiili* cegl* murowan*`,
  ],
  [
    'concrete',
    'steel_reinforced_concrete concrete rcc? *beton* calcestruzzo cemento_armato hormigon betao zelbet*',
  ],
  ['steel', 'steel stahl* acier metal metalli(que|ca) metalica acciaio acero aco staal* stal* teras*'],
  ['timber', `${TIMBER} holz* houtskelet* bindingsverk drewn* clt glulam`],
  ['walls', 'load_?bearing bearing_walls? murs_porteurs massiv*'],
  ['frame', 'frame[ds]? *skelet* rahmen* ossature portiques? telaio porticos? ramme* stomme'],
]);

export const readStructure = wordReader((clauses): Meaning<StructureMaterial | 'frame'> => {
  const named = affirmedIn(structuresIn(clauses));
  const frames = (['timber', 'concrete', 'steel'] as const).filter((each) => named.has(each));
  const isFramed = frames.length > 0 || named.has('frame');
  if (named.has('mixed')) return { value: 'mixed' };
  if (named.has('masonry') || (named.has('walls') && !named.has('frame')))
    return isFramed ? { value: 'mixed', doubt: 'may be walls or a frame' } : { value: 'masonry' };
  return isFramed ? { value: frames[0] ?? 'frame' } : {};
});

const PILES =
  `(micro|mini)?pil(e|es|ed|ing|ings)|*pfahl*|*pfaehl*|(micro)?pieux?|(micro)?pal[io]|(micro)?pilot(es?|is|aje)
  |(micro)?estacas?|*palen|*paal*|*pel(er|e|ar)|*pael(e|er)|*palar|paalu*|pale|palowy`.replace(/\s/g, '');

const foundationsIn = vocabulary([
  ['aside', `sheet_pil(es?|ing) (pile|piled)_(wall|retaining)s? (?<=pile_)caps?`],
  [
    'shallow',
    `unpiled (${TIMBER})_?(raft|mat|grillage|flate|rost|rustbadd) (slab|floor)_on_(grade|ground) op_staal rock_?fill`,
  ],
  ['timber-piles', `(${TIMBER})_?(${PILES}) (${PILES})_((en|de|di|in|of)_)?(${TIMBER}) puupaalu*`],
  [
    'piles',
    `${PILES} caissons? (drilled|bored)_(shafts?|piers?) barrettes? cfa onderheid palificat* *palad ^(deep|drilled|bored)$ deep_foundations?$
    tiefgru* fondations?_profondes? fondazion[ei]_profond[ae] cimentacion_profunda`,
  ],
  ['raft', 'rafts? mat *platte(n*)? radier platea losa ensoleiramento plaat* *plate *platta laatta* plyta'],
  [
    'strip',
    `strips? trench_?fill (wall|continuous)_footings? streifen* filantes? nastriform[ei] travi_rovesce corridas? stro+k*
    stripe* stribe* banketter`,
  ],
  ['pads', 'pads? isolated einzel* punkt* isolees? plint* aisladas? poer*'],
  ['rock', '(bed)?rock fels* roche?r? roccia roca rocha fjell berg kallio*'],
  [
    'shallow',
    `shallow spread footings? slab flach* superfici* semelles? zapatas? sapatas? dirett[ae] direkte? sale*`,
  ],
]);
const PARTLY = new RegExp(
  anyOf(
    'part partly partial* some mixed extension underpin* semi next adjacent neighbo* or teil* partiel* parzial* deels delvis',
  ),
);
const STURDY = new Set(['piles', 'timber-piles', 'raft', 'rock']);
const STANDS_ON = new RegExp(anyOf('on over piled supported caps? auf sur su sobre op pa'));

/** Piles take a building out of the damage check and a raft eases it, so either must be said plainly. */
export const readFoundation = wordReader((clauses): Meaning<Foundation> => {
  // "Not founded on bored piles": for these, a denial anywhere earlier in the clause counts.
  const terms = foundationsIn(clauses).map((term) =>
    STURDY.has(term.name) && hasDenial(term.before.split('|').at(-1) ?? '')
      ? { ...term, denied: true }
      : term,
  );
  const named = affirmedIn(terms);
  const piles = (['timber-piles', 'piles'] as const).find((each) => named.has(each));
  const footings = (['pads', 'strip'] as const).find((each) => named.has(each));
  const sturdy = piles ?? (['rock', 'raft'] as const).find((each) => named.has(each));
  if (!sturdy) {
    const isShallow = terms.some(({ name, denied }) => denied === (name !== 'shallow') && name !== 'aside');
    return { value: footings ?? (isShallow ? 'shallow' : undefined) };
  }
  const weaker = footings ?? 'shallow';
  if (isHedged(clauses) || PARTLY.test(clauses))
    return { value: weaker, doubt: 'is not certain for the whole building' };
  const hasOthers = footings !== undefined || (piles && (named.has('raft') || named.has('shallow')));
  const isOneSystem = sturdy !== 'raft' && STANDS_ON.test(clauses) && !/\band\b|\|/.test(clauses);
  return hasOthers && !isOneSystem
    ? { value: weaker, doubt: 'names more than one kind of foundation' }
    : { value: sturdy };
});

const conditionsIn = vocabulary<Condition>([
  [
    'bad',
    `bad poor dilapidated derelict ruin* damaged schlecht mauvais cattivo pessimo scadente malo mau slecht da+r?lig huono`,
  ],
  ['fair', 'fair average moderate mittel* massig moyen mediocre discreto regular matig redelijk middels'],
  ['excellent', 'excellent very_good sehr_gut tres_bon ottimo excelente muy_bueno uitstekend utmerket'],
  ['good', 'good sound gut bon buono bueno bom goed god bra hyva'],
]);

export const readCondition = wordReader((clauses): Meaning<Condition> => {
  const [worst] = affirmedIn(conditionsIn(clauses));
  return { value: worst };
});

const NO = /^(n|f|false|0|nein|ei|nee|nei|nej|falsch|faux|falso|unlisted|delisted|unprotected|undesignated)$/;

/** Registers give a grade, a kind or a number for "yes", so anything but a denial counts. */
export function isAffirmed(value: unknown): boolean {
  if (typeof value !== 'string') return !!value;
  if (saysNothing(value)) return false;
  // "Grade II, not inspected" and "No. 1234" deny nothing.
  const [first] = clausesOf(value).split(' | ');
  return !NO.test(first) && (/\d|\bi+\b/.test(first) || !hasDenial(first));
}

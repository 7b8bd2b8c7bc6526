import { affirmedIn, anyOf, isHedged, vocabulary, wordReader, type Meaning, type Term } from './terms.js';

/** The least tolerant of movement first. */
const WEAKEST_FIRST = [
  'cast-iron',
  'asbestos-cement',
  'clay',
  'concrete',
  'ductile-iron',
  'steel',
  'pvc',
  'pe',
] as const;
export type Material = (typeof WEAKEST_FIRST)[number];

/** `cement` is concrete only when it stands alone, and `other` is a pipe that Settlemap has no figures for. */
type Name = Material | 'cement' | 'plastic' | 'resin' | 'other' | 'aside';

const IRON =
  `(cast_?)?iron|fonte|ghisa|fundicion|fundicao|fonta|(ferro|hierro)(_fundido)?|guss*|gietijzer|st[oe]+[pb]e?jern
  |gjutjarn|valurauta|zeliw*|litina`.replace(/\s/g, '');
const DUCTILE = `du[ck]til*|duttile|nodula*|s[fp]h?eroid*|sg|tvarna`;
const CEMENT = 'cement[oi]?|ciment[o]?|[zs]ement|concrete';
const ASBESTOS = 'asb|asbest*|amiant[eo]|azbest*';

const namesIn = vocabulary<Name>([
  [
    'aside',
    `(steel|wire|bar)_(reinforced|cylinder|wrapped|fibre|fiber)(?=.+(concrete|pe|poly))
    (?<=concrete.+)steel_(reinforced|reinforcement|cylinder|core) (a_)?ame_(en_)?(tole|acier)
    (lead|cement|mortar|steel)_(joints?|jointed|caulked|collars?)`,
  ],
  [
    'asbestos-cement',
    `(${CEMENT})_(de_)?(${ASBESTOS}) (${ASBESTOS})(_(${CEMENT}))? fib(re|er|ro)_?(${CEMENT})
    faserzement* vezelcement azbociment transite eternit* everite uralita acp`,
  ],
  [
    'ductile-iron',
    `(cast_)?(${DUCTILE})(_graphite)?(_(${IRON}))? (${IRON})_(a_graphite_)?(${DUCTILE})(?!_(${IRON}))
    spharoguss (guss*_mit_)?kugelgraphit*  segjarn seigjern sjk pallografiitti* dicl dipl cldip? ggg\\d{0,2} gjs sgi`,
  ],
  ['steel', `galv(ani[sz]ed)?(_(iron|steel))? (ferro|hierro)_(zincato|galvanizado)`],
  ['cast-iron', `(gr[ae]y|spun|pit)_?(cast_?)?iron ${IRON} grauguss* grajern grajarn sjg gjl cicl clci`],
  [
    'concrete',
    `concrete *beton* conc calcestruzzo cls hormigon betao concreto zelbet* cemento_armato
    rcp pccp rccp nrcp rcb rcc`,
  ],
  [
    'clay',
    `(vitrified_)?clay(ware)? vitrified stoneware earthenware terra_?cotta salt_?glazed steinzeug* stz ton(rohr)?
    gres [ck]eram* terre_cuite kamionk* kamenina lergods glasert* vcp esvcp`,
  ],
  [
    'steel',
    `steel stl mscl wsp (edel)?stahl(rohr*)? acier acciaio acero aco staal stal(owa|owe|ror)? teras ocel inox`,
  ],
  [
    'pvc',
    `([umoc]|mo)?pvc[uo]?\\d{0,3} pcv pcw poly_?vin[iy]l*(_chloride)? poli(vinil*|cloruro) polychlorure c90[059]`,
  ],
  [
    'pe',
    `([hml]d|hp)pe\\d{0,3} pe(hd|ad|bd|md|ld|[hmlx])\\d{0,3} pe_?(80|100)(_?rc)? pe\\d{2,3} *pol[iy]_?eth?[iye]l[ei]*
    polythene polyeten* alkathene`,
  ],
  ['plastic', `pol[iy]_?prop* pp abs`],
  ['pe', 'poly'],
  [
    'other',
    `(glass|fib(re|er))_?(fib(re|er)_)?reinforced(_(plastics?|polymer|polyester))? fib(re|er)_?glass grp frp gfk gup
    prv prfv gvk vetroresina bricks? brickwork masonry stone mauerwerk ziegel* klinker briques? maconnerie
    mattoni muratura ladrillo metselwerk tegl tegel copper kupfer cuivre rame cobre koper lead blei plomb piombo
    plomo wood timber orangeburg pitch_fib(re|er) cmp`,
  ],
  ['resin', 'cipp cured_in_place epox* resin polyester'],
  ['cement', `(${CEMENT})(_mortar)? mortar zementmortel* zm`],
]);

/** Codes that are also words, or parts of names, in some language. */
const codesIn = vocabulary<Name>([
  ['ductile-iron', 'di dip gd fd'],
  ['cast-iron', 'ci cip cas si gg fg cast'],
  ['asbestos-cement', 'ac az fz'],
  ['steel', 'st ms'],
  ['pe', 'pe'],
  ['clay', 'vc ew'],
  ['concrete', 'rc cp co con sb ba bet btg'],
]);
const SURE_CODE = /\b(pe|vc|rc|ac|ci)$/;

const LINING =
  anyOf(`(re|slip|in)?lin(ed|er|ers|ing) insert* coat(ed|ing) wrap* sleeved? *liner *auskleidung ausgekleidet
  *beschicht* *umhull* *mantel* revet* chemis* gain(e|ee|age) tubage rivestit* rivestimento revest* bekle* *foring
  kous stromp*`);
const IS_LINED = new RegExp(LINING);
const COVERS_BEFORE = new RegExp(`^ (?:slip )?${LINING}(?! (?:with|in|by)\\b)`);
const COVERS_AFTER = new RegExp(`${LINING} (?:with|in|by|de|en|di|mit) $`);
const BESIDE_A_CODE = new RegExp(
  `${LINING}|${anyOf(`\\d+[a-z]{0,2} (dn|pn|sdr|cl)\\d{0,4} pipes? mains? sewer class mm in inch with and or to slip unlined
    old new water gas maybe probably possibly assumed hd md ld rohr mit not non no`)}`,
  'g',
);
const SOME_PLASTIC = new RegExp(anyOf('plast* kunst*stoff?* synthetique muovi tworzyw*'));

const LINERS: readonly Name[] = ['pvc', 'pe', 'plastic', 'resin'];

/** "DI" is ductile iron in "DI pipe", and nothing in "tubo di cemento". */
function isCode({ before, after }: Term<Name>, clauses: string): boolean {
  if (SURE_CODE.test(clauses.slice(before.length, clauses.length - after.length))) return true;
  const others = `${before.split('|').at(-1)} ${after.split('|')[0]}`.replace(BESIDE_A_CODE, '');
  return others.split(' ').every((word) => !word || namesIn(word).length + codesIn(word).length > 0);
}

/** The pipe itself, without what lines or coats it. */
function hostsOf(terms: Term<Name>[], clauses: string): Set<Name> {
  const isLined = IS_LINED.test(clauses) || terms.some(({ name }) => name === 'resin');
  const pipes = terms.filter(({ name }) => name !== 'aside' && !(isLined && LINERS.includes(name)));
  const isCovering = ({ name }: Term<Name>): boolean => isLined && name === 'cement' && pipes.length > 1;
  const bare = pipes
    .filter((term) => !isCovering(term))
    .filter(({ before, after }) => !COVERS_BEFORE.test(after) && !COVERS_AFTER.test(before));
  // "Cast iron lined" is the pipe, and "cement lined" is not.
  const hosts = affirmedIn(bare.length > 0 ? bare : pipes.filter(({ name }) => name !== 'cement'));
  if (hosts.delete('cement') && (hosts.size === 0 || [...hosts].every((name) => LINERS.includes(name))))
    hosts.add('concrete');
  return hosts;
}

/** The material of the pipe that the ground acts on. Of several, the weakest. */
export const readMaterial = wordReader((clauses): Meaning<Material> => {
  const names = namesIn(clauses);
  const isInAName = (code: Term<Name>): boolean =>
    names.some(
      ({ before, after }) => before.length <= code.before.length && after.length <= code.after.length,
    );
  const terms = [...names, ...codesIn(clauses).filter((code) => !isInAName(code) && isCode(code, clauses))];
  if (terms.length === 0 && SOME_PLASTIC.test(clauses))
    terms.push({ name: 'plastic', before: '', after: '', denied: false });
  const hosts = hostsOf(terms, clauses);
  if (hosts.size === 0)
    return terms.some(({ denied }) => !denied) ? { doubt: 'names a lining, and not the pipe around it' } : {};
  if (hosts.has('other')) return { doubt: 'is one that Settlemap has no figures for' };
  const value = WEAKEST_FIRST.find((each) =>
    hosts.has(each === 'pvc' && hosts.has('plastic') ? 'plastic' : each),
  );
  if (hosts.size > 1) return { value, doubt: 'names more than one material' };
  if (hosts.has('plastic')) return { value, doubt: 'is a plastic that Settlemap has no figures for' };
  return isHedged(clauses) ? { value, doubt: 'is not certain' } : { value };
});

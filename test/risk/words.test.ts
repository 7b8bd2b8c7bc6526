import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BUILDING_INPUTS, readBuilding } from '../../src/risk/buildings/attributes.js';
import { defaultsUsed } from '../../src/risk/defaults.js';
import { readPipe } from '../../src/risk/pipes/attributes.js';
import { JOINTS, MATERIALS } from '../../src/risk/pipes/materials.js';

const cases = (table) =>
  Object.entries<string>(table).flatMap(([value, words]) =>
    words.split(/\s*;\s*/).map((word) => [word, value]),
  );
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const pipe = (properties) => readPipe({ material: 'CI', diameter_mm: 300, ...properties });

describe('materials', () => {
  test.each(
    cases({
      clay: `Vitrified clay, PVC lined; Clay with HDPE slip lining; PVC-lined VCP; clay lined with PE; VC (CIPP); Lined clay;
        Steinzeug; STZ; VitrifiedClay; Steinzeug mit PE-Inliner; Grès; gres ceramico; Stoneware; kamionka; VCP w/ PVC liner; clay, not PVC`,
      concrete: `RCP with PVC liner; Steel reinforced concrete; Tubo di cemento; TUBO DI CEMENTO; Stahlbeton; Béton armé;
        Beton_Spezialbeton; Hormigón; calcestruzzo; betong; Non-reinforced concrete; Prestressed concrete steel cylinder;
        steel lined concrete; béton âme tôle; CO; Concrete lined`,
      'cast-iron': `Cast iron, cement lined; Cast iron lined; Grauguss; Guss_Grauguss; Fonte grise; ghisa; Gietijzer; Støpejern;
        fundición gris; CI with PE insert; SI; unlined cast iron; gjutjärn; Fonte revêtue ciment; Cast iron with lead joints; żeliwo; C. I.; Spun Iron`,
      'ductile-iron': `Cement lined ductile iron; DI, PE coated; Fonte ductile; ghisa sferoidale; Guss_duktil; duktiles Gusseisen;
        GGG; fundición dúctil; nodulair gietijzer; segjärn; 6 inch DI pipe; Ductile iron cement mortar lined; cast_ductile_iron`,
      steel: `Stahl; acier; Tubo di acciaio; acero; stål; Steel, PE coated; concrete lined steel; steel lined with concrete;
        Galvanised iron; ST; Stahl PE-ummantelt`,
      'asbestos-cement':
        'Asbestzement; amiante-ciment; cemento amianto; Fibrocemento; Asbestos concrete; AZ; Faserzement',
      pe: 'PEHD; PEAD; Polietileno; polyéthylène; Kunststoff_Hartpolyethylen; PE-HD; PE 100 RC; tubo di polietilene',
      pvc: 'PVC-U; Kunststoff_Polyvinilchlorid; tubo di PVC; PVC C900; ＰＶＣ',
    }),
  )('%s is %s', (material, expected) => {
    const read = pipe({ material });
    expect([read.material, codesOf(read)]).toEqual([expected, []]);
  });

  test.each(
    cases({
      clay: 'PVC/VCP; clay or concrete',
      'cast-iron': 'CI/DI; PE in cast iron',
      pvc: 'Kunststoff; PP; PVC?',
    }),
  )('%s is %s, with a warning', (material, expected) => {
    const read = pipe({ material });
    expect([read.material, codesOf(read)]).toEqual([expected, ['unsure-material']]);
  });

  test.each([
    'HDPE slip lining',
    'PVC lined',
    'cement lined',
    'Brick, PVC lined',
    'not PVC',
    'St Mary Road',
    'tubo di piombo',
    'GRP',
  ])('%s names no pipe that is known', (material) => {
    const read = pipe({ material });
    expect([read.material, codesOf(read)]).toEqual(['cast-iron', ['unknown-material']]);
  });
});

test.each(
  cases({
    'lead-gas':
      'lead, no leaks; Lead (never leaked); lead, leak-free; lead, hasn’t leaked; lead, 0 leaks; lead, no cracks or leaks; lead, no history of leaks; Blei, nicht leck; plomb sans fuite; lead, leaks: none; None',
    'lead-gas-leaked': 'lead, leaking; Bleimuffe undicht; lead, not repaired, leaks',
    'lead-water': 'lead, water',
    'rubber-gasket':
      'push-fit, not welded; Steckmuffe; joint caoutchouc; non-welded; flanged or push-fit; cement lined, Tyton',
    continuous: 'solvent cement; geschweißt; soudé; saldato; no joints',
    mortar: 'Zementmörtel; cement mortar',
  }),
)('the joint %s is %s', (joint, expected) => expect(pipe({ joint }).joint).toBe(expected));

test.each(
  cases({
    strip:
      'strip footing, 1.2 m deep; deep strip; Streifenfundament; semelles filantes; strip and piles; raft or strip; strip, no piles; strip behind sheet piles',
    shallow:
      'non-piled; not founded on piles; no bored piles; non fondé sur pieux; pile-less; no raft or piles; unpiled; not on piles; no timber piles; ohne Pfähle; sans pieux; partly piled; piles?; slab on grade; timber raft; op staal; Flachgründung; deep footings; piles: no',
    pads: 'pad footings; Einzelfundamente',
    raft: 'Raft; mat; Bodenplatte; radier; platea; raft, 2 m deep; raft slab',
    piles:
      'deep; Deep foundation; bored piles; piled raft; raft on piles; Pfahlgründung; pieux; pali; pilotes; betonpalen; piles to rock; drilled shafts; Peler',
    'timber-piles': 'wooden piles; Holzpfähle; houten palen; pieux en bois; trepeler',
    rock: 'on bedrock; strip on rock',
  }),
)('the foundation %s is %s', (foundation, expected) => {
  const read = readBuilding({ foundation });
  expect([read.foundation, read.given.foundation]).toEqual([expected, true]);
});

test.each(
  cases({
    masonry:
      'concrete block; Mauerwerk; maçonnerie; muratura; brick with timber floors; load-bearing; brick, no frame',
    concrete: 'RC frame with brick infill; Stahlbeton; béton armé',
    steel: 'Steel frame, stone cladding; Stahlskelett',
    timber: 'Holzbau; ossature bois',
    mixed: 'brick and concrete; Fachwerk',
  }),
)('the structure %s is %s', (structure, expected) => {
  const read = readBuilding({ structure });
  expect([read.material, read.given.material]).toEqual([expected, true]);
});

test('every choice that is offered reads as itself, by value and with no warning', () => {
  for (const material of Object.keys(MATERIALS))
    for (const joint of Object.keys(JOINTS))
      expect(pipe({ material, joint })).toMatchObject({ material, joint, warnings: [] });
  for (const input of BUILDING_INPUTS)
    for (const { value } of input.type === 'choice' ? input.choices : []) {
      const read = readBuilding({ [input.key]: value });
      expect([read.material, read.structure, read.foundation, read.condition]).toContain(value);
      expect(read.warnings).toEqual([]);
    }
});

test.each([
  ...['Grade II', 'II*', 'ja', 'oui', 'No. 1234', 'Grade I, not inspected', 2].map((word) => [word, true]),
  ...['Not listed', 'unlisted', 'nein', 'non', 'N', 'n/a', 'kein Denkmal', 0].map((word) => [word, false]),
])('listed %j is %s', (word, expected) => {
  for (const key of ['listed', 'sensitive']) expect(readBuilding({ [key]: word }).sensitive).toBe(expected);
});

test.each([
  [{ diameter: 24, diam_unit: 'I' }, 609.6],
  [{ diameter: 32, DiameterUnits: 'MM' }, 32],
  [{ diameter: 125, diam_unit: 'M' }, 125],
  [{ diameter: 30, unit: 'cm' }, 300],
  [{ diameter: 'DN150' }, 150],
])('the diameter of %j in a site file', (properties, expected) => {
  const read = readPipe({ material: 'PE', ...properties });
  expect([read.diameter_mm, codesOf(read)]).toEqual([expected, []]);
});

test('a unit column about something else is not used, and an iron main of 24 mm is doubted', () => {
  expect(codesOf(readPipe({ material: 'PE', diameter: 8, length_unit: 'm', units: 'ft' }))).toEqual([
    'diameter-unit-guessed',
  ]);
  expect(codesOf(pipe({ diameter_mm: 24 }))).toEqual(['diameter-too-small']);
});

test.each([
  [{ other_tags: '"building:levels"=>"6","height"=>"19"' }, 19],
  [{ building: 'yes', building_l: '6' }, 18],
  [{ b3_bouwlagen: 5, b3_h_dak_70p: 17.2, b3_h_maaiveld: 1.1 }, 16.1],
  [{ height: 50, height_unit: 'ft' }, 15.24],
])('the height of %j', (properties, expected) => {
  expect(readBuilding(properties)).toMatchObject({ height_m: expected, given: { height: true } });
});

test('no words can throw, and a lining never makes a pipe stronger', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      expect(Object.keys(MATERIALS)).toContain(pipe({ material: text, joint: text }).material);
      expect(readBuilding({ structure: text, foundation: text, listed: text }).height_m).toBe(9);
    }),
    { seed: 1 },
  );
  for (const host of ['clay', 'concrete', 'cast-iron', 'asbestos-cement', 'ductile-iron', 'steel'])
    for (const liner of ['PVC', 'HDPE', 'epoxy', 'cement'])
      for (const material of [
        `${liner} lined ${host}`,
        `${host} (${liner} liner)`,
        `${host} lined with ${liner}`,
      ])
        expect(pipe({ material }).material, material).toBe(host);
});

test('the summary counts what was assumed, names likely columns, and is not worked out twice', () => {
  const building = (properties) => ({
    type: 'Feature' as const,
    geometry: null,
    properties: { kind: 'building', ...properties },
  });
  const features = [
    ...Array.from({ length: 1983 }, () => building({ ZHOEHE: 12, id: 4 })),
    building({ storeys: 2 }),
  ];
  const [heights] = defaultsUsed(features);
  expect(heights.message).toBe('1,983 of 1,984 heights were assumed; this column might hold them: "ZHOEHE".');
  expect(defaultsUsed([...features])[0]).toBe(heights);
});

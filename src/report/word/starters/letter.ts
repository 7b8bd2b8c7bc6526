import { PALETTES } from '../../../presentation/scales/palette.js';
import {
  bold,
  heading,
  keyEntry,
  paragraph,
  passage,
  rowFor,
  sentence,
  small,
  table,
  unless,
  when,
  words,
  type Block,
  type Cell,
  type Inline,
  type WordsId,
} from './blocks.js';

const palette = PALETTES.light;

const step = (id: 'engineer' | 'survey' | 'monitoring'): Block[] =>
  passage(
    `needs_${id}`,
    paragraph([bold(`letter.${id}.lead`), ' ', words(`letter.${id}`)], { style: 'ListBullet' }),
  );

const fact = (id: WordsId, ...content: Inline[]): Cell[] => [{ content: words(id) }, { content }];
const ifAssumed = (name: string): Inline => when(`${name}_assumed`, ' ', words('facts.assumed'));

const firstPage = (): (Block | Block[])[] => [
  paragraph('{sender}', { style: 'Letterhead' }),
  paragraph('{date}', { style: 'Line', alignment: 'right' }),
  paragraph(words('letter.reference'), { style: 'Line', alignment: 'right' }),
  paragraph(['{owner}', unless('owner', words('letter.any-owner'))], { style: 'Line' }),
  paragraph('{postal_address}', { spacing: { after: 280 } }),
  paragraph([when('owner', words('letter.dear')), unless('owner', words('letter.dear-owner'))]),
  paragraph([words('letter.subject'), when('building', words('letter.subject-building'))], {
    style: 'Heading1',
  }),
  paragraph([
    words('letter.works'),
    ' ',
    sentence('dig_depth', 'letter.digging'),
    sentence('near_tunnel', 'letter.tunnel'),
    sentence('lowers_groundwater', 'letter.groundwater'),
    sentence('distance', 'letter.distance'),
    when(
      'adjoins',
      sentence('near_tunnel', 'letter.over'),
      unless('near_tunnel', words('letter.adjoins'), ' '),
    ),
    sentence('start', 'letter.start'),
    when('plan', words('letter.enclosed')),
  ]),
  heading('letter.meaning'),
  paragraph([
    words('letter.why'),
    ' ',
    when('damage_category', sentence('adjoins', 'letter.workmanship')),
    sentence('sensitive', 'letter.sensitive'),
  ]),
  paragraph([
    sentence('design_in_doubt', 'letter.in-doubt'),
    sentence('over_trigger', 'letter.measured'),
    sentence('settlement', 'letter.settles'),
    sentence('heave', 'letter.rises'),
    sentence('barely_moves', 'letter.barely'),
    sentence('damage_negligible', 'letter.negligible'),
    sentence('damage_very_slight', 'letter.very-slight'),
    sentence('damage_slight', 'letter.slight'),
    sentence('damage_moderate', 'letter.moderate'),
    sentence('damage_severe', 'letter.severe'),
    unless('design_in_doubt', sentence('damage_unknown', 'letter.unknown')),
    sentence('could_tilt', 'letter.tilt'),
    sentence('could_harm_drains', 'letter.drains'),
    sentence('damage_moderate', 'letter.prevent'),
    sentence('damage_severe', 'letter.prevent'),
    sentence('overlaps', 'letter.overlaps'),
    sentence('foundation_at_risk', 'letter.reached'),
    when(
      'settlement',
      sentence('held_to_limits', 'letter.held'),
      sentence('foundation_assumed', 'letter.footings'),
    ),
  ]),
  heading('letter.next'),
  paragraph(words('letter.proposed'), { keepNext: true }),
  step('engineer'),
  step('survey'),
  step('monitoring'),
  paragraph(words('letter.reply'), { keepNext: true }),
  paragraph(words('letter.closing'), { keepNext: true, spacing: { after: 520 } }),
  paragraph('{author}'),
];

const enclosure = (): (Block | Block[])[] => [
  paragraph(words('letter.enclosure'), { style: 'Heading1', pageBreakBefore: true }),
  passage(
    'plan',
    paragraph('{plan}', { style: 'Line' }),
    small(
      keyEntry('■', palette.accent, 'key.building'),
      when('depth', keyEntry('■', palette.pit, 'key.pit')),
      when('has_tunnel', keyEntry('¦ ¦', palette.ink, 'key.tunnel')),
      keyEntry('■', palette.outOfReach, 'key.others'),
    ),
    passage('credits', small(words('key.credits'))),
  ),
  heading('facts.title'),
  table(
    [6, 5],
    [
      rowFor('distance', fact('facts.distance', words('facts.about'))),
      rowFor('adjoins', fact('facts.distance', words('facts.beside'))),
      rowFor('settlement', fact('facts.settlement', words('facts.up-to'))),
      rowFor('damage_category', fact('facts.category', '{damage_category}')),
      rowFor('height', fact('facts.height', '{height}', ifAssumed('height'))),
      rowFor(
        'foundation_depth',
        fact('facts.foundation-depth', '{foundation_depth}', ifAssumed('foundation_depth')),
      ),
    ],
  ),
  paragraph(words('facts.caveat'), { spacing: { before: 160 } }),
  passage(
    'has_rules',
    heading('letter.rules'),
    paragraph(words('letter.rules-apply')),
    passage(
      'rules',
      paragraph(['{title}', when('not_met', ' ', words('letter.rule-not-met'))], { style: 'ListBullet' }),
    ),
  ),
];

/** A letter on its first page, and the plan and the figures on its second. */
export const letterBody = (): Block[] => [...firstPage(), ...enclosure()].flat();

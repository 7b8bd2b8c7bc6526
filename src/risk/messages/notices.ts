// The words of a triage, and of a reply to whoever is digging.

export const NOTICES = {
  'notice.needs':
    '{name}: {reason}{more, plural, =0 {} one {. # more needs action} other {. # more need action}}',
  'notice.lacks': 'Not assessed: it gives no {inputs}',
  'notice.no-shape': 'Not assessed: it needs a line along the trench, or an outline',
  'notice.refused': 'Not assessed: {problem}',
  'notice.in-doubt': 'No all-clear: {reasons}',
  'notice.passes-over':
    'Passes over {count, plural, one {{name}, which lies} other {# pipes, which lie}} well below its floor',
  'notice.clear': 'Nothing near it needs action',
  'notice.outside': 'the dig lies outside the area that the {kind} data covers',
  'notice.at-edge': 'the dig moves ground beyond the area that the {kind} data covers',
  'notice.outside-advice':
    'If there are {kind}s there, they were not checked. Check the place of the notice, or load data that covers it.',
  'notice.misshapen': 'a {kind} near the dig has a shape that cannot be assessed',
  'notice.misshapen-advice': 'Give each pipe as a line, and each building as an outline.',

  'triage.unchecked':
    '{count, plural, one {# pipe or building has} other {# pipes or buildings have}} no usable shape, and no notice was checked against {count, plural, one {it} other {them}}.',
  'triage.total': '{count, plural, one {# notice} other {# notices}}',
  'triage.need': `{count, number} of {total} {count, plural, one {needs} other {need}} action: {shares}.`,
  'triage.unknown': '{count, plural, one {# notice has} other {# notices have}} no answer yet.',
  'triage.clear': `{isAll, select, true {{count, plural, one {The notice needs no} other {None of the # notices needs}} action}
    other {{count, plural, one {# needs} other {# need}} no action}}.`,
  'triage.overlaps': '{count, number} overlap another in place and dates, so their movements may add.',

  'reply.title': 'Reply to dig notice {name}',
  'reply.lead': `{action, select,
    engineer {This dig could damage {assets}. Please do not start until an engineer has agreed how to protect {count, plural, one {it} other {them}}.}
    monitor {This dig could affect {assets}. Please agree the precautions below with us before you start.}
    survey {This dig is near {assets} that {count, plural, one {needs} other {need}} checking. Please contact us before you start.}
    other {We cannot assess this dig yet. This is not an all-clear: please do not start until we have replied again.}}`,
  'reply.support':
    'Agree with us how to support or divert {tags} where the dig lays {count, plural, one {it} other {them}} bare.',
  'reply.move': 'Move the dig clear of {tags}, or agree a diversion with us.',
  'reply.shore': 'Shore the sides beside {tags}, or move the dig farther away.',
  'reply.find-depth': 'Prove the depth of {tags} with a trial hole dug by hand. Our records do not give it.',
  'reply.dig-by-hand':
    'Keep to the depth that you gave over {tags}. Dig the last of it by hand, and keep machines off the floor there.',
  'reply.reduce':
    'Reduce the ground movement at {tags}, with stiffer shoring or a shallower dig, or agree protection with us.',
  'reply.watch': 'Arrange with us to monitor {tags} while the dig is open.',
  'reply.check': 'Give us time to check the condition of {tags} before you start.',
  'reply.engineer': 'Have an engineer assess {tags} before the design is fixed.',
  'reply.record': 'Record the condition of {tags} before you start.',
  'reply.supply': 'Tell us the dig’s {inputs}.',
  'reply.supply-shape': 'Send us the line of the trench, or the outline of the dig.',
  'reply.correct': 'Correct the notice and send it again. {problem}',
  'reply.confirm': 'Confirm the {inputs}, which we had to assume.',
  'reply.coordinate':
    'Agree your dates with whoever is digging under {names}. The movements of digs so close add up, and each was assessed alone.',
  'reply.limits':
    'This reply is a screening from our records and your notice. It is not a design, nor a permit to dig. Records can be wrong, and may not show service pipes: locate every pipe on site. Tell us if the place, depth, width or shoring changes.',
} as const;

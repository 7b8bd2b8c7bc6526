// The words of the starting templates, by id. Each {name} is one of a template's fields. These messages use no plural
// or select, since they go into a Word file as they stand, for a city to reword or translate.

/** Shown, highlighted, in place of a field that is empty. */
export const BLANKS: Record<string, string> = {
  sender: '[Name and address of the sender]',
  reference: '[reference]',
  author: '[Name]',
  contact: '[name, phone and email]',
  site_address: '[address of the works]',
  postal_address: '[Postal address]',
};

const LETTER = {
  'letter.reference': 'Our reference: {reference} / {tag}',
  'letter.any-owner': 'The owner',
  'letter.dear': 'Dear {owner},',
  'letter.dear-owner': 'Dear owner,',
  'letter.subject': 'Planned works near your building',
  'letter.subject-building': ': {building}',
  'letter.works': 'We are writing to tell you about works that are planned at {site_address}.',
  'letter.digging': 'Nearest to you, the ground will be dug out to a depth of {dig_depth}.',
  'letter.tunnel': 'A tunnel will pass nearby.',
  'letter.groundwater': 'The groundwater will be lowered.',
  'letter.distance': 'Your building is about {distance} from the works.',
  'letter.adjoins': 'Your building is right beside the works.',
  'letter.over': 'Your building is over the works, or right beside them.',
  'letter.start': 'Expected start of the works: {start}.',
  'letter.enclosed': 'The plan on the next page shows where they are.',

  'letter.meaning': 'What this could mean for your building',
  'letter.why':
    'The ground near works of this kind usually moves. We look at this early, so that precautions can be agreed before work starts.',
  'letter.settles':
    'Our first estimate is that the ground at your building could settle by up to about {settlement}.',
  'letter.rises': 'The ground there could rise by up to about {heave}.',
  'letter.barely': 'Our first estimate is that the ground at your building will hardly move.',
  'letter.in-doubt':
    'Our first check shows that an engineer must review the design of the works. We will write again with an estimate when that has been done.',
  'letter.measured':
    'Movement has now been measured at your building, and has passed a level at which the works must be reviewed.',
  'letter.held': 'This takes it that the works keep to the limits that are set for them.',
  'letter.negligible': 'We would expect this to cause no more than hairline cracks.',
  'letter.very-slight': 'This could cause fine cracks, of the kind that redecorating will cover.',
  'letter.slight': 'This could cause small cracks that need filling, and some doors or windows might stick.',
  'letter.moderate':
    'With no further precautions, this could cause cracks that a builder would need to repair. ',
  'letter.severe':
    'With no further precautions, this could cause wide cracks that would need major repairs. ',
  'letter.prevent': 'The steps below are meant to prevent that.',
  'letter.unknown': 'We cannot yet say how your building would respond.',
  'letter.reached':
    'The works may come close to your foundations, or press on them, which this estimate does not cover.',
  'letter.workmanship':
    'This close to the works, much also depends on the care with which they are carried out.',
  'letter.sensitive': 'Your building is recorded as historic or sensitive, so we are asking for extra care.',
  'letter.tilt': 'The building could lean enough to notice.',
  'letter.drains': 'The drains and service pipes that enter the building could be affected.',
  'letter.overlaps':
    'On our map, part of your building lies within the outline of the works, and the estimate does not cover that part. The map may be wrong, and this needs to be checked.',
  'letter.footings':
    'We have no record of your foundations, so we assumed shallow ones. A building on deep foundations usually moves less.',

  'letter.next': 'What happens next',
  'letter.proposed': 'We propose that the developer arranges and pays for the following.',
  'letter.engineer.lead': 'An engineer’s assessment.',
  'letter.engineer':
    'Before the design is fixed, an engineer will look at your building in detail, and say what is needed to protect it.',
  'letter.survey.lead': 'A condition survey.',
  'letter.survey':
    'Before work starts, a surveyor will ask to visit and record the state of your building. You will be given a copy.',
  'letter.monitoring.lead': 'Monitoring.',
  'letter.monitoring':
    'With your permission, small markers will be fixed to your building and measured during the works. If they move more than an agreed amount, the work will stop and be reviewed.',
  'letter.reply':
    'You do not need to do anything now. If you have questions, or drawings of your foundations, please contact {contact}. If you are not the owner, please pass this letter on.',
  'letter.closing': 'Yours sincerely,',

  'letter.enclosure': 'Your building and the works',
  'key.building': 'Your building',
  'key.pit': 'Ground to be dug out',
  'key.tunnel': 'Tunnel, between dashed lines',
  'key.others': 'Other buildings',
  'key.credits': 'Map data: {credits}',
  'facts.title': 'Our first estimate, and what it rests on',
  'facts.distance': 'Distance from the works',
  'facts.about': 'About {distance}',
  'facts.beside': 'None, or very little',
  'facts.settlement': 'Settlement of the ground',
  'facts.up-to': 'Up to about {settlement}',
  'facts.category': 'Possible damage, on a scale from 0 (negligible) to 4 (severe)',
  'facts.height': 'Height of the building',
  'facts.foundation-depth': 'Depth of its foundations',
  'facts.assumed': '(assumed: please tell us if this is wrong)',
  'facts.caveat':
    'This is a first estimate, made from maps and from the proposed design. Nobody has inspected your building for it. Real movement can be half or twice as much.',
  'letter.rules': 'Local rules',
  'letter.rules-apply':
    'On our figures, these rules bear on the works because of your building. This letter is not a formal notice under any of them.',
  'letter.rule-not-met': '(not met by the present design)',
} as const;

/** Figures in square brackets are proposals of our own, which the template highlights. */
const CONDITIONS = {
  'conditions.title': 'Draft conditions: ground movement',
  'conditions.site': 'Works at {site_address}',
  'conditions.scenario': 'Scenario: {scenario}',
  'conditions.footer': 'Draft conditions, {reference}',
  'block.reference': 'Reference',
  'block.revision': 'Revision',
  'block.author': 'Author',
  'block.checker': 'Checker',
  'block.date': 'Date',
  'block.version': 'Settlemap',
  'conditions.draft':
    'This draft is for the authority to adapt. The highlighted periods are proposals, and come from no standard. It is not legal advice.',
  'conditions.basis': 'What the screening found',
  'conditions.danger': 'Danger:',
  'conditions.gap': 'Not covered:',
  'conditions.screening': 'Real movement can be half or twice the estimate.',
  'conditions.held': 'These results hold only if the works keep to the schedule of limits.',
  'conditions.heading': 'Conditions',
  'conditions.reason': 'Reason:',

  'design.lead': 'Design of the works.',
  design:
    'No work below ground shall start until the authority has approved a design, by a qualified engineer, that removes each danger listed above. The screening and the schedules shall then be made again for that design.',
  'design.reason': 'The estimates in this draft do not hold while a danger applies to the works.',
  'gaps.lead': 'Missing information.',
  gaps: 'No work below ground shall start until the developer has supplied what is listed above as not covered, and the screening has been made again with it.',
  'gaps.reason': 'More buildings or pipes could be affected than the schedules show.',
  'decide.lead': 'Buildings within the works.',
  decide:
    'Before the design is fixed, the developer shall state whether {to_decide} will stay or be removed. An engineer shall design the support of any building that stays.',
  'decide.reason': 'On the plan, the outline of the works takes in the whole of the building.',
  'confirm.lead': 'Assumed values.',
  confirm:
    'Before the design is fixed, the developer shall confirm the values that were assumed for {to_confirm}, from records or by inspection, and report them to the authority.',
  'confirm.reason': 'A real value may change what a building or a pipe needs.',
  'assess.lead': 'Engineer’s assessment.',
  assess:
    'No work below ground shall start until the authority has approved an assessment of {to_assess} by a qualified engineer. It shall give the expected movement and damage, and the measures that will limit them. The works shall follow those measures.',
  'assess.reason': 'The screening found a risk that needs more than a survey and monitoring.',
  'survey.lead': 'Notice and condition surveys.',
  survey:
    'At least [one month] before work below ground starts, or earlier if a rule requires it, the developer shall tell the owners of {to_survey} in writing. An independent surveyor shall record the condition of each building, with photographs and the widths of cracks, before that work starts and again within [3 months] of its end. The owner and the authority shall each be given a copy. If an owner refuses access, the survey shall be made from outside.',
  'survey.reason': 'So that any damage from the works can be told apart from what was there before.',
  'pipes.lead': 'Pipes.',
  pipes:
    'Before work below ground starts, the developer shall confirm the position, depth, material and joints of each pipe in the schedule of pipes with its owner, and agree in writing how it will be protected, supported or diverted. Where the owner’s limits are stricter than those here, the owner’s apply.',
  'pipes.reason': 'To keep public services safe and in use.',
  'monitor.lead': 'Monitoring.',
  monitor:
    'The developer shall measure the settlement and the horizontal movement of each monitoring point. Each point shall be read at least [twice] before work below ground starts, to set its baseline. It shall then be read [weekly] until that work ends, and [monthly] until [three] readings in a row show no further movement. The readings shall go to the authority within [2 working days].',
  'monitor.assets': 'The monitoring shall cover {to_monitor}.',
  'monitor.unwatched':
    'No point is yet set on {without_points}: the developer shall propose points and trigger levels there, for the authority to approve.',
  'monitor.reason': 'To find movement while there is still time to act.',
  'triggers.lead': 'Trigger levels.',
  triggers:
    'When a point reaches one of its levels in the schedule of trigger levels, the developer shall act as follows. No reading shall be set aside as an error until the point has been read again.',
  'triggers.over':
    'The present estimate is over a red level on {over_red}. Before work below ground starts, the developer shall reduce that movement, or have the authority approve other levels on the engineer’s assessment.',
  'triggers.reason': 'So that everyone knows in advance what to do if the ground moves.',
  'level.alert': 'Alert',
  'level.alert.action': 'Read the point again within [24 hours], and tell the developer’s engineer.',
  'level.amber': 'Amber',
  'level.amber.action':
    'Tell the authority and the owner within [24 hours]. Read the point [daily]. The engineer shall review the method of work, and make ready the measures to stop the movement.',
  'level.red': 'Red',
  'level.red.action':
    'Stop the work that causes the movement, and make it safe. Tell the authority and the owner at once. Do not resume until the authority has approved the engineer’s proposals.',
  'limits.lead': 'Allowable movement.',
  limits: 'The works shall be designed and built to keep within every figure in the schedule of limits.',
  'limits.over':
    'The present estimate is over some of them, so no work below ground shall start until the authority has approved a design that meets them all.',
  'limits.beyond':
    'No limit can meet the target for {beyond_limits}, so an engineer shall propose other measures there.',
  'limits.outside': 'The target does not cover {outside_limits}.',
  'limits.reason': 'To limit the harm to buildings and pipes.',
  'limits.target': 'The target is: {target}.',
  'rules.lead': 'Local rules.',
  rules:
    'Before work below ground starts, the developer shall show the authority how each of these rules will be met, by its current text.',
  'rules.not-met': 'Not met by the present design.',
  'repair.lead': 'Cost and repair.',
  repair:
    'The developer shall pay for these assessments, surveys and readings, and shall make good any damage that the works cause.',
  'repair.reason': 'So that the neighbours do not bear the cost of the works.',
  'change.lead': 'Changes.',
  change:
    'If the outline, the depth, the support of the ground or the control of groundwater changes, the developer shall tell the authority first, and the screening shall be made again.',
  'change.reason': 'These conditions rest on the works as they were screened.',
  'conditions.signed': 'Signed for the authority',

  'schedule.plan': 'Plan',
  'key.engineer': 'Engineer’s assessment',
  'key.monitor': 'Monitoring',
  'key.survey': 'Survey',
  'key.point': 'Monitoring point',
  'schedule.buildings': 'Schedule of buildings',
  'schedule.pipes': 'Schedule of pipes',
  'schedule.points': 'Schedule of trigger levels',
  'schedule.limits': 'Schedule of limits',
  'schedule.buildings-note':
    'Each need includes the lesser ones: engineer, monitoring, survey. Damage is Burland’s category, from 0 (negligible) to 4 (severe or worse). A dash means that none can be given, and not that the building is safe. * The result rests on assumed values.',
  'schedule.pipes-note': '* The result rests on assumed values.',
  'schedule.points-note':
    'The levels hold for movement in either direction, from the baseline. {trigger_rule} The plan shows the points, and the layer monitoring_points gives their coordinates.',
  'schedule.limits-note':
    'A wall’s limit is on the largest settlement of the ground behind it. The limits are one set, and apply together.',
  'head.tag': 'Tag',
  'head.building': 'Building',
  'head.pipe': 'Pipe',
  'head.needs': 'Needs',
  'head.why': 'Why',
  'head.settlement': 'Settlement',
  'head.horizontal': 'Horizontal movement',
  'head.damage': 'Damage',
  'head.point': 'Point',
  'head.on': 'Where',
  'head.estimate': 'Estimate',
  'head.works': 'Part of the works',
  'head.limit': 'Limit',
  'head.horizontal-limit': 'Horizontal limit',
  'head.governed': 'Set by',
  'needs.engineer': 'Engineer',
  'needs.monitoring': 'Monitoring',
  'needs.survey': 'Survey',
  'limit.over': '(over)',
} as const;

export const TEMPLATE_WORDS = { ...LETTER, ...CONDITIONS } as const;

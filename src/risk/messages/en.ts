// The words of the verdict, by id, as ICU messages. A reason is for a list: it is short, and holds no figure with a unit.

import { NOTICES } from './notices.js';

const DAMAGE =
  'Could suffer {damage} damage, from {byStretch, select, true {the ground stretching} other {uneven settlement}}';
const SENSITIVE_AND_STILL = 'Sensitive or historic, though the ground moves little';
const GROUND = 'The ground {isAround, select, true {around} other {under}} it';

/** One for each default rule, and for each way of needing no action. */
const REASONS = {
  'reason.host': 'Stays over the pit, and must be held up as it is dug',
  'reason.overlaps-pit': 'Overlaps the pit, and could lose its support',
  'reason.bore-clash': 'A tunnel could cut its foundation',
  'reason.piles-near-bore': 'On piles, which may come near a tunnel',
  'reason.piles-sideways': 'On piles, in ground that pushes them sideways',
  'reason.damage-grave': DAMAGE,
  'reason.piles-moved': 'On piles, in ground that moves: not assessed',
  'reason.tilt': 'Could tilt enough to notice',
  'reason.sinks': 'Could move enough to break drains and service pipes',
  'reason.sensitive-moved': 'Sensitive or historic, on ground that moves',
  'reason.roof-sensitive': 'Sensitive or historic open roof, on ground that moves',
  'reason.damage-cracks': DAMAGE,
  'reason.sensitive-cracks': SENSITIVE_AND_STILL,
  'reason.drains': 'Could move enough to harm drains and service pipes',
  'reason.roof-moved-much': 'Open roof, on ground that moves a lot',
  'reason.at-edge': 'At the edge of a pit that goes below its foundation',
  'reason.inside-pit': 'Inside the pit: does it stay, or is it to be removed?',
  'reason.no-outline': 'No usable outline: not assessed',
  'reason.damage-fine': DAMAGE,
  'reason.ground-moves': 'The ground moves, but cracks are unlikely',
  'reason.sensitive': SENSITIVE_AND_STILL,
  'reason.piles': 'On piles of unknown depth, in ground that moves',
  'reason.roof-moved': 'Open roof, on ground that moves',
  'reason.roof': 'Open roof, on ground that moves little',
  'reason.within-depth': 'Close to a pit that goes below its foundation',
  'reason.touches': 'At the edge of the pit',

  'reason.pipe-clash': 'In the path of a tunnel: divert it',
  'reason.wall-clash': 'In the path of a wall: divert it, or shorten the wall',
  'reason.undermined': 'Exposed and undermined in the {dig}: support or divert it',
  'reason.exposed': 'Exposed in the {dig}: support or divert it',
  'reason.side-exposed': 'Its side reaches into the dig: protect it, or move the dig',
  'reason.in-wedge-brittle': 'Brittle or jointed, in ground that could slip into an unshored dig',
  'reason.in-wedge': 'In ground that could slip into an unshored dig',
  'reason.wedge-depth-unknown': 'Beside an unshored dig, at a depth that is not known: find it',
  'reason.over-limit': 'Over its limit on {check}',
  'reason.over-limit-locked': 'Over its limit only if its joints are locked',
  'reason.close-under-floor': 'Passes just under the floor of the {dig}',
  'reason.near-limit': 'Near its limit on {check}',
  'reason.dragged': 'Dragged through locked joints, in ground that does not move',
  'reason.pipe-near-bore': 'Passes close beside or under a tunnel',
  'reason.no-line': 'No usable line: not assessed',
  'reason.depth-unknown': 'Crosses the {dig} at a depth that is not known: find it',
  'reason.under-floor': 'Lies under the floor of the {dig}, where heave is not assessed',
  'reason.below-crown': 'As deep as a tunnel nearby, where the method does not hold',
  'reason.half-limit': 'Past half its limit on {check}',

  'reason.measured': 'Monitoring point {point} is at {level}',
  'reason.fallen-back': 'Monitoring point {point} has been at {level}',
  'reason.rule-applies': 'Comes under: {title}',
  'reason.rule-not-met': 'Does not meet: {title}',

  'reason.out-of-reach': 'Beyond the ground that moves',
  'reason.no-outline-afar': 'No usable outline, but far from the works',
  'reason.screened': 'The ground moves too little to need action',
  'reason.on-rock': 'On rock, which the works do not move',
  'reason.removed': 'Inside the pit, and to be removed',
  'reason.part': 'Part of a larger building, which carries the verdict',
  'reason.piles-still': 'On piles, outside the zone of influence',
  'reason.below-floor': 'Below the floor of the {dig}, and within its limits',
  'reason.within-limits': 'Well within its limits',
} as const;

const BUILDINGS = {
  'damage.name': '{category, select, 0 {negligible} 1 {very slight} 2 {slight} 3 {moderate} other {severe}}',
  'damage.range': '{low} to {high}',
  'damage.signs': `{category, select,
    0 {hairline cracks at most}
    1 {fine cracks, up to {fine} wide, that redecorating will cover}
    2 {cracks up to {filled} wide that need filling, and doors or windows that may stick}
    3 {cracks up to {wide} wide that need a mason, sticking doors and windows, and perhaps leaks}
    other {cracks over {wide} wide, leaning walls or sloping floors, and sections of wall to rebuild}}`,
  cause: `{cause, select, excavation {digging} dewatering {lowering the groundwater} tunnel {tunnelling}
    installation {building the wall} other {{cause}}}`,
  'cause.main': 'The main cause is {cause}, with {share}; {rest}.',
  'cause.adds': '{cause} adds {share}',
  'ground.still': `${GROUND} could move up or down by less than {least}.`,
  'ground.moves': `${GROUND} could settle by up to {settlement}{also, select, heave {, or rise by up to {heave}} cause {, from {cause}} other {}}.`,
  'strain.even': 'It moves too evenly to strain the walls.',
  'strain.bends': '{how, select, hogging {arches} sagging {sags} other {distorts}} by {ratio}',
  'strain.worst': `Over its worst {length} the building {effect, select, both {{bends} and stretches by {stretch}}
    bends {{bends}} stretches {stretches by {stretch}} other {is squeezed}}, which strains its walls by {strain}.`,
  'facade.across': 'Across the building',

  'expect.damage': 'It could suffer {damage} damage: {signs}.',
  'expect.negligible': 'Any damage from the ground’s movement should be negligible: {signs}.',
  'expect.unmoved': '{action, select, none {The works} other {The ground’s movement}} should not damage it.',
  'expect.outside-still': 'The part outside the pit does not move.',
  'expect.host':
    'It stays over the pit. How it fares depends on how it is held up, which this screening cannot judge.',
  'expect.not-assessed': 'Not assessed.',
  'expect.no-category': `{status, select,
    on_piles {No damage category can be given, and that does not mean it is safe.}
    part {This is a part of a larger building, so it has no verdict of its own.}
    other {This is an open roof with no walls to crack, so it has no damage category.}}`,
  'why.still': `{status, select,
    invalid {The building has no outline that encloses an area.}
    inside_pit {The building lies inside an excavation.}
    overlaps_pit {The ground under it stays still, but the rest of the building stands over the excavation.}
    other {{onRock, select, true {It stands on rock, which these works do not move.}
      other {The building stands beyond the ground that moves.}}}}`,
  'why.on-piles':
    'It stands on piles, which do not follow the surface, though moving ground can drag on them and bend them.',
  'why.pile-bounds':
    'Its piles settle between {toe}, as the ground at their toe does, and {surface}, as the surface does.',
  'why.tilt': 'It could also lean by {tilt}, enough to notice.',
  'why.without-stretch':
    'If its foundation holds it together against the stretch, the damage would be {damage}.',
  'why.screened':
    'The usual practice is to set that aside where, as here, the ground settles by under {screen}, slopes by under 1/500, and is clear of the works.',
  'next.building': `{action, select,
    survey {Record its condition before the work starts.}
    monitor {Record its condition before the work starts, and monitor it during the work.}
    engineer {Have an engineer assess it before the design is fixed, and consider reducing the movement or protecting the building.}
    other {This screening calls for no further study.}}`,
  'next.near': `It stands {touches, select, true {right at} other {{clearance} from}} the works, where a slip in the workmanship can do more than the estimate.`,
  'next.sensitive': 'It is sensitive or historic.',
  'next.piles': 'Check its piles against the works, and the services that enter it.',
  'next.services': 'Check the drains and service pipes that enter it.',
  'next.host': 'An engineer must design its support and the order of the work.',
  'next.overlaps-pit':
    'It overlaps the pit: check both outlines. If they are right, an engineer must design its support.',
  'next.inside-pit':
    'Say whether it stays, as a house does over its new basement, or is to be removed. If neither, correct the outline of the pit.',
  'next.removed': 'It is marked to be removed before the pit is dug.',
  'next.no-outline': 'Draw or import its footprint as a polygon.',
  'next.part': 'See the building that it belongs to.',
  'next.rule': '{limit, select, true {It does not meet} other {It comes under}} {titles}. {duty}',
  'rule.title': '“{title}”',
} as const;

const PIPES = {
  'pipe.check': `{check, select, rotation {joint rotation} pull_out {joint pull-out} tension {tensile strain}
    other {compressive strain}}`,
  'pipe.over': `About {length} of the pipe is over its limit, so {check, select, rotation {joints could leak}
    pull_out {joints could open and leak} tension {the pipe could crack} other {the pipe could crush or buckle}}.`,
  'pipe.within':
    'The pipe in the ground stays {isNear, select, true {just } other {}}within its limits, using {isFaint, select, true {under 1%} other {{share}}} of the tightest.',
  'pipe.why': `The {check} reaches {demand} against a limit of {limit}, {chainage} from its start{cause, select,
    stretch {, where the ground stretches as it slides towards the works}
    squeeze {, where the ground is squeezed along it} other {}}. It settles by up to {settlement}.`,
  'pipe.free-joints': `That takes its lead joints as locked. If they are free to pull out, it {isWithin, select,
    true {stays within its limits, at {share}} other {is still over its limit}}.`,
  'pipe.struck': 'The works could cut through it.',
  'pipe.exposed': '{length} of the pipe will be exposed in the pit.',
  'pipe.span': 'With nothing under it for {span}, its own weight when full would bend it by about {strain}.',
  'pipe.cover': 'It passes under the floor of the pit, with {cover} of ground left over it.',
  'pipe.unmoved': 'The ground’s movement should not harm it.',
  'pipe.why-still': `{status, select, invalid {The pipe has no line of any length.}
    inside_pit {All of it lies within the outline of the excavation.} other {The pipe lies beyond the ground that moves.}}`,
  'next.pipe': `{action, select,
    survey {Confirm its material, joints and condition with its owner, and check these limits against theirs.}
    monitor {Confirm its material and joints with its owner, and monitor it during the work.}
    engineer {Confirm its material and joints with its owner. Then reduce the movement, or protect or replace the stretch over the limit.}
    other {This screening calls for no further study.}}`,
  'next.tell-owner': 'It needs no action on these limits. Its owner may have stricter ones.',
  'next.support': 'Agree with its owner how to support or divert the length in the pit.',
  'next.struck': 'Check its depth. If that is right, divert it or move the works.',
  'next.find-depth': 'Find its depth on site before digging over it.',
  'next.no-line': 'Draw or import it as a line.',
  'warning.pipe-clash': 'At {depth} deep the pipe lies in the path of a tunnel, which could cut it.',
  'warning.in-wedge':
    'The pipe lies above a 45° line from the foot of a dig with no shoring. That ground could slip, which its strains do not show.',
  'warning.side-exposed':
    'The pipe is wider than its distance from the dig allows, so the dig would reach its side.',
  'pipe.wedge': 'It could lose its support, if the side of the dig slips.',
  'next.shore': 'Ask for the dig to be shored beside the pipe, or moved away from it.',
  'warning.wall-clash':
    'At {depth} deep the pipe passes under the floor of the pit, but a wall reaches down to it and could cut it.',
  'warning.below-crown':
    'At {depth} the pipe lies as deep as a tunnel nearby, where the method does not hold.',
} as const;

const NEEDS = `{action, select, engineer {an engineer} monitor {monitoring} other {a condition survey}}`;

const HEADLINE = {
  'site.failure': 'The excavation may {collapses, select, true {collapse} other {be close to failure}}.',
  'site.hosts':
    '{count, plural, one {The building over the pit needs} other {# buildings over the pits need}} an engineer.',
  'site.assets': `{noun, select, pipe {{count, plural, one {# pipe} other {# pipes}}}
    neighbour {{count, plural, one {# neighbour} other {# neighbours}}} other {{count, plural, one {# building} other {# buildings}}}}`,
  'site.need-one': `{assets} {count, plural, one {needs} other {need}} ${NEEDS}`,
  'site.need-several': '{assets} need action: {shares}',
  'site.share': `${NEEDS} for {count, number}`,
  'site.worst': `{isAll, select, true {{count, plural, one {It} other {All}}}
    other {{count, plural, one {The worst} other {The worst #}}}} could suffer {damage} damage.`,
  'site.pipes-over': '{needs}; about {length} could pass its limit.',
  'site.no-buildings': 'No buildings are loaded, so none was checked.',
  'site.not-assessed':
    '{assets} could not be assessed{isRestClear, select, true {; nothing was found for the rest} other {}}.',
  'site.all-clear': 'No {noun} needs action.',
  'site.undecided':
    '{count, plural, one {# building stands in the pit: say whether it stays} other {# buildings stand in a pit: say whether they stay}}.',
  'site.doubt': '{isQuiet, select, true {No all-clear can be given} other {There could be more}}: {reasons}.',
  'site.danger-applies': 'a danger warning applies',
  'site.rules': `{outcome, select, not_met {Not met} applies {Applies} met {Met} unknown {Not known} other {Does not apply}}: {rules}.`,
  'site.rule': '{title} ({assets})',
  'site.run': '{first} to {last}',
  'danger.all-walls': 'All walls',
  'danger.at': '{places}: {message}',
  'danger.likewise': 'Likewise, with other figures: {places}.',
  'list.more': '{count, number} more',
} as const;

const MONITORING = {
  'point.on': '{point} ({asset})',
  'point.measured': `{way, select, down {settled {value}} up {risen {value}} other {moved {value} sideways}}, against a level of {trigger}`,
  'site.point-at': '{point} is at {level}: it has {measured}.',
  'site.points-at': '{count, number} points are at {level}: {points}.',
  'site.worst-point': '{point} has {measured}.',
  'site.speeding': '{points} {count, plural, one {is} other {are}} speeding up.',
  'site.fallen-back':
    '{points} {count, plural, one {was} other {were}} at {level} on an earlier date: check the dates and the readings since.',
  'site.points-calm': 'No point that has been read is at amber or red.',
  'site.baseline-only': 'The readings show no movement yet: they may be only a baseline.',
  'site.not-read': '{count, plural, one {# point was} other {# points were}} not read in the latest week.',
  'site.point-over': 'the ground has moved past a trigger level',
  'expect.by-estimate': 'By the estimate alone:',
  'next.measured': `{level, select,
    red {Have an engineer look at it now, and decide whether the work near it must stop. Confirm the reading.}
    amber {Confirm the reading, read it more often, and agree what will be done if it reaches red.}
    other {Find out why the readings fell. Correct any that is wrong, or have an engineer look at it.}}`,
} as const;

export const MESSAGES = {
  ...REASONS,
  ...BUILDINGS,
  ...PIPES,
  ...HEADLINE,
  ...MONITORING,
  ...NOTICES,
} as const;

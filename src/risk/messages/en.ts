const DAMAGE =
  'Could suffer {damage} damage, from {by, select, stretch {the ground stretching} other {uneven settlement}}';
export const MESSAGES = {
  'reason.overlaps-pit': 'Overlaps the pit, and could lose its support',
  'reason.damage-grave': DAMAGE,
  'reason.damage-cracks': DAMAGE,
  'reason.damage-fine': DAMAGE,
  'reason.piles-moved': 'On piles, in ground that moves: not assessed',
  'reason.tilt': 'Could tilt enough to notice',
  'reason.sensitive-moved': 'Sensitive or historic, on ground that moves',
  'reason.roof-sensitive': 'Sensitive or historic open roof, on ground that moves',
  'reason.sensitive-cracks': 'Sensitive or historic, though the ground moves little',
  'reason.drains': 'Could move enough to harm drains and service pipes',
  'reason.roof-moved-much': 'Open roof, on ground that moves a lot',
  'reason.ground-moves': 'The ground moves, but cracks are unlikely',
  'reason.sensitive': 'Sensitive or historic, though the ground moves little',
  'reason.piles': 'On piles, in ground that moves little: not assessed',
  'reason.roof-moved': 'Open roof, on ground that moves',
  'reason.roof': 'Open roof, on ground that moves little',
  'reason.none':
    '{status, select, part {Part of a larger building, which carries the verdict} piles {On piles, outside the zone of influence} roof {Open roof, on ground that moves little} other {The ground moves too little to need action}}',
  'reason.exposed': 'Exposed in the pit: support or divert it',
  'reason.over-limit': 'Over its limit on {check}',
  'reason.over-limit-locked': 'Over its limit only if its joints are locked',
  'reason.near-limit': 'Near its limit on {check}',
  'reason.half-limit': 'Past half its limit on {check}',
  'reason.pipe-none': 'Well within its limits',
} as const;

import type { Warning } from '../../site/notes.js';
import { formatNumber } from '../../site/units.js';
import type { Building } from './attributes.js';
import { LARGEST_BUILDING, type Footprint } from './footprint.js';

const WARNINGS = {
  'no-footprint': ['caution', 'The building has no outline that encloses an area. Give it a polygon.'],
  'too-large': [
    'caution',
    `The outline is past the limit for one building, which is ${formatNumber(LARGEST_BUILDING.corners, 0)} corners and ${LARGEST_BUILDING.across_m / 1000} km across. If it is a district or a parcel, remove it. If it is a building, simplify or split it.`,
  ],
  'inside-pit': ['caution', 'The building lies inside an excavation, where there is no ground to follow.'],
  'overlaps-pit': [
    'caution',
    'The building overlaps an excavation. Only the part outside is assessed, and loss of support is not.',
  ],
  'on-piles': [
    'caution',
    'The depth of its piles is not given, so the figures are those of the ground around it, and it has no category.',
  ],
  'pile-bounds': [
    'caution',
    'Piles settle between the ground at their toe and that at the surface, and the worse of the two is shown. Drag on the piles, and their bending, are not worked out.',
  ],
  'on-rock': [
    'note',
    'On rock it feels no consolidation, and no pit or tunnel that lies above the rock. The ground around it can still settle, and strain the pipes that enter it.',
  ],
  'rock-unknown': [
    'caution',
    'It stands on rock, but nothing says how deep the rock is, so it is taken to follow the pits and tunnels. Give its foundation depth, or add boreholes.',
  ],
  sensitive: ['caution', 'The building is marked as sensitive or historic: review it whatever its category.'],
  courtyard: [
    'note',
    'The building has a courtyard. Its inner facades are tested, and no line spans the yard.',
  ],
  'several-parts': ['note', 'The building has several parts. Each is tested alone, and the worst is shown.'],
  raft: [
    'note',
    'The building stands on a raft, so only a tenth of the ground’s stretch is passed on to it.',
  ],
  part: ['note', 'This is a part of a larger building, which carries the verdict.'],
  'stiff-floors': ['note', 'Horizontal strain is left out, because the building has stiff floors.'],
} as const;

export function warningFor(code: keyof typeof WARNINGS): Warning {
  return { code, level: WARNINGS[code][0], message: WARNINGS[code][1] };
}

export function warningsOf(building: Building, { parts }: Footprint, overlaps: boolean): Warning[] {
  const warnings = [];
  if (overlaps) warnings.push(warningFor('overlaps-pit'));
  if (building.onPiles)
    warnings.push(warningFor(building.given.foundationDepth ? 'pile-bounds' : 'on-piles'));
  if (building.sensitive) warnings.push(warningFor('sensitive'));
  if (building.stiffFloors) warnings.push(warningFor('stiff-floors'));
  else if (building.foundation === 'raft') warnings.push(warningFor('raft'));
  if (parts.some((part) => part.length > 1)) warnings.push(warningFor('courtyard'));
  if (parts.length > 1) warnings.push(warningFor('several-parts'));
  return [...warnings, ...building.warnings];
}

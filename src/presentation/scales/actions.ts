import { ACTIONS, type Action } from '../../risk/actions.js';
import { PALETTES } from './palette.js';
import { swatch, type Look, type MarkShape, type Scale, type Swatch } from './scale.js';

/** The actions that get a mark, from the least to the gravest. */
export const MARKED_ACTIONS = ACTIONS.filter((action) => action !== 'none');
export type MarkedAction = Exclude<Action, 'none'>;

/** The more urgent, the sharper and larger, so that the order reads without colour. The labels are short, for a key. */
const MARKS: Record<MarkedAction, { label: string; shape: MarkShape; size: number }> = {
  survey: { label: 'Survey', shape: 'circle', size: 9 },
  monitor: { label: 'Monitor', shape: 'diamond', size: 14 },
  engineer: { label: 'Engineer', shape: 'triangle', size: 17 },
};

/** Each shape as an SVG path, one unit wide and centred on the origin, with y down. */
export const MARK_PATHS: Record<MarkShape, string> = {
  circle: 'M-.5 0a.5 .5 0 1 0 1 0a.5 .5 0 1 0 -1 0Z',
  diamond: 'M0 -.5L.5 0L0 .5L-.5 0Z',
  triangle: 'M0 -.5L.5 .38L-.5 .38Z',
};

/** The width in pixels of the ring round a mark, which parts it from any fill. */
export const MARK_CASING = { width: 1.5, colour: '#ffffff' } as const;

/** What a building or pipe that needs action carries, whatever it is filled by. */
export interface ActionMark extends Swatch {
  action: MarkedAction;
  shape: MarkShape;
  /** Its width in pixels. */
  size: number;
  /** The lettering of its tag, which stands on a plate of the mark's colour. */
  ink: string;
}

export interface ActionScale extends Omit<Scale<never>, 'of'> {
  classes: ActionMark[];
  /** Null where nothing need be done. */
  of: (action: string | null | undefined) => ActionMark | null;
}

/** The marks, which are the same for buildings and pipes. */
export function actionScale({ theme }: Pick<Look, 'theme'>): ActionScale {
  const palette = PALETTES[theme];
  const classes = MARKED_ACTIONS.map((action, i) => ({
    ...swatch(MARKS[action].label, palette.action[i]),
    ...MARKS[action],
    action,
    ink: palette.onAction[i],
  }));
  return {
    title: 'Action needed',
    symbol: 'point',
    classes,
    extras: [],
    of: (action) => classes.find((mark) => mark.action === action) ?? null,
  };
}

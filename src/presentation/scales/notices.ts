import type { Styles } from '../../formats/write/styles.js';
import type { NoticeAction } from '../../study/triage/types.js';
import { actionScale } from './actions.js';
import { PALETTES } from './palette.js';
import { swatch, type Look, type Scale, type Swatch } from './scale.js';

export interface NoticeSwatch extends Swatch {
  value: NoticeAction;
}

/** The marks' own colours for a notice that needs action, gravest first. */
export function noticeScale({
  theme,
}: Pick<Look, 'theme'>): Omit<Scale<NoticeAction | undefined>, 'classes'> & { classes: NoticeSwatch[] } {
  const { notAssessed, pipe } = PALETTES[theme];
  const classes: NoticeSwatch[] = [
    ...actionScale({ theme })
      .classes.toReversed()
      .map(({ label, colour, action }) => ({ ...swatch(label, colour), value: action })),
    { ...swatch('No answer yet', notAssessed), value: 'unknown' },
    { ...swatch('No action', pipe[0]), value: 'none' },
  ];
  const of = (action?: NoticeAction): NoticeSwatch =>
    classes.find(({ value }) => value === (action ?? 'unknown'))!;
  return { title: 'Notices', symbol: 'line', classes, extras: [], of };
}

/** For the exports that can carry a style. */
export function noticeStyles(): Styles {
  const classes = noticeScale({ theme: 'light' }).classes.map(({ colour, label, value }) => ({
    colour,
    label,
    value,
  }));
  const style = { field: 'action', classes, otherwise: { colour: PALETTES.light.muted, label: 'Other' } };
  return { surface: [], layers: { notices: style, 'notice-assets': style } };
}

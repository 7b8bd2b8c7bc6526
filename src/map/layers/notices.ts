import { diagonalOf } from '../../geo/globe.js';
import { middleOf, positionsOf } from '../../geo/shapes.js';
import { outlinesOf } from '../../presentation/drawing/items.js';
import { stroked } from '../../presentation/drawing/list.js';
import { dots, lines, type Shape } from '../../presentation/drawing/shapes.js';
import { paintsOf, type Styling } from '../../presentation/drawing/styling.js';
import { noticeScale } from '../../presentation/scales/notices.js';
import { featureBox } from '../feature-box.js';
import type { Triage } from '../state/triage.js';

/** A notice that is shorter on screen than this is drawn as a dot too. */
const LEAST_PX = 16;
const RADII = { engineer: 7, monitor: 6, survey: 5, unknown: 5, none: 3.5 };

/** Each notice in the colour of its action, with the gravest on top. The one that is dug is drawn as works, and the rest are then dashed. */
export function noticeShapes(
  { notices, answers, followed, dug }: Triage,
  { look, metresPerPixel }: Styling,
): Shape[] {
  if (notices.value.length === 0) return [];
  const scale = noticeScale(look);
  const shown = notices.value
    .filter(
      ({ index, feature }) =>
        positionsOf(feature.geometry).length > 0 && !(dug.value && index === followed.value),
    )
    .map(({ index, feature }) => ({ feature, answer: answers.value.get(index) }))
    .sort((a, b) => (b.answer?.priority ?? 0) - (a.answer?.priority ?? 0))
    .map(({ feature, answer }) => ({
      feature,
      colour: scale.of(answer?.action).rgb,
      radius: RADII[answer?.action ?? 'unknown'],
    }));
  const outlines = shown.flatMap(({ feature, colour }) =>
    outlinesOf(feature.geometry).map((line) => ({ line, colour })),
  );
  const specks = shown
    .filter(({ feature }) => diagonalOf(featureBox(feature)) < LEAST_PX * metresPerPixel)
    .map(({ feature, ...dot }) => ({ ...dot, at: middleOf(feature.geometry), ring: 1.5 }));
  const [surface, ink] = [paintsOf(look)('surface'), paintsOf(look)('ink')];
  // Beside one notice's results, the others' colours would be read as those of pipes.
  if (dug.value) return stroked(look, ['other-notices', 'excavations'], outlines, ink, 1.5, [4, 3]);
  return [
    ...lines('notices', 'excavations', outlines, ({ colour }) => colour, 4, {
      casing: [surface, 2.5],
      hasRoundEnds: true,
      isInput: true,
    }),
    dots('notice-dots', 'excavations', specks, surface, true),
  ];
}

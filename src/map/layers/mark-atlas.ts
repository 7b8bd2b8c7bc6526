import { actionScale, MARK_CASING, MARK_PATHS } from '../../presentation/scales/actions.js';
import type { Theme } from '../../presentation/scales/scale.js';

/** A square of the atlas as it is drawn, and how many of its pixels make one of those. */
const ICON = { size: 24, detail: 4 };
const SIDE = ICON.size * ICON.detail;

const atlases: Partial<Record<Theme, HTMLCanvasElement>> = {};

function atlasOf(theme: Theme): HTMLCanvasElement {
  const { classes } = actionScale({ theme });
  const atlas = Object.assign(document.createElement('canvas'), {
    width: SIDE * classes.length,
    height: SIDE,
  });
  const pen = atlas.getContext('2d') as CanvasRenderingContext2D;
  pen.lineJoin = 'round';
  classes.forEach(({ shape, size, colour }, i) => {
    const path = new Path2D(MARK_PATHS[shape]);
    pen.setTransform(size * ICON.detail, 0, 0, size * ICON.detail, (i + 0.5) * SIDE, SIDE / 2);
    // A dark hairline holds the white ring against a pale fill.
    for (const [width, stroke] of [
      [MARK_CASING.width + 0.7, '#00000070'],
      [MARK_CASING.width, MARK_CASING.colour],
    ] as const) {
      Object.assign(pen, { lineWidth: (2 * width) / size, strokeStyle: stroke }).stroke(path);
    }
    Object.assign(pen, { fillStyle: colour }).fill(path);
  });
  return atlas;
}

/** What an icon layer needs to draw the marks, each named by its action. */
export function markIcons(theme: Theme): object {
  const squares = actionScale({ theme }).classes.map(({ action }, i) => [
    action,
    { x: i * SIDE, y: 0, width: SIDE, height: SIDE },
  ]);
  return {
    iconAtlas: (atlases[theme] ??= atlasOf(theme)),
    iconMapping: Object.fromEntries(squares),
    getSize: ICON.size,
  };
}

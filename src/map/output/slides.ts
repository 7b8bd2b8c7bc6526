import { siteTitle } from '../../presentation/words.js';
import { furnitureSvg, mapArea, type Furniture, type Page } from '../../report/layout/furniture.js';
import { slideWords } from '../../report/layout/slide.js';
import { inputError } from '../../site/errors.js';
import type { SavedView } from '../../site/types.js';
import type { MapState } from '../state/map-state.js';
import type { TaskControl } from '../state/notices.js';
import { withStageFound } from '../state/view-stage.js';
import { basemapCredit, capture } from './capture.js';
import { download, fileStem } from './download.js';
import { current } from './exports.js';
import { FONT_URL } from './font.js';
import { powerPoint, slideLayout, type Slide } from './powerpoint.js';

const PIXELS_PER_POINT = 2.4;
/** Labels and legends are as large as on a screen 1,280 pixels wide. */
const PIXELS_PER_UNIT = 1.8;
/** What a view is called until it is given a name, which would tell an audience nothing. */
const UNNAMED = /^(View \d+)?$/;

async function slideOf(state: MapState, view: SavedView, task: TaskControl): Promise<Slide> {
  const { site, findings } = await current(state);
  const look = state.look.peek();
  const { exaggeration } = state.symbology.display.peek();
  const said = slideWords(site, findings, look.units);
  const words = {
    ...said,
    subtitle: `${said.subtitle}${exaggeration > 0 ? ` Ground movement is drawn ${exaggeration} times its true size.` : ''}`,
    credit: [said.credit, basemapCredit(state.map)].filter(Boolean).join(' '),
  };
  const { picture } = slideLayout(words);
  const [width, height] = [picture.width, picture.height].map((points) =>
    Math.round(points * PIXELS_PER_POINT),
  );
  const page: Page = { width, height, scale: PIXELS_PER_UNIT, margin: 2 };
  const legends = Object.values(state.symbology.legends.peek());
  const furniture: Furniture = { title: '', legends, look, fontUrl: FONT_URL };
  const area = mapArea(page, furniture);
  const shot = await capture(state, { ...area, ratio: PIXELS_PER_UNIT, view }, task.signal);
  const frame = new Image();
  frame.src = `data:image/svg+xml,${encodeURIComponent(furnitureSvg(page, furniture, shot.view))}`;
  await frame.decode();

  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.drawImage(shot.canvas, area.x, area.y);
  pen.drawImage(frame, 0, 0, width, height);
  const title = siteTitle(findings.summary);
  return {
    ...words,
    title: UNNAMED.test(view.name) ? title : `${title}: ${view.name}`,
    picture: canvas.toDataURL(),
  };
}

/** A slide for each saved view, or for the present one when there are none. */
export async function exportSlides(state: MapState, task: TaskControl): Promise<void> {
  const { site, findings } = await current(state);
  const [before, lens] = [state.view(), state.symbology.chosenLens.peek()];
  const saved = (site.settlemap?.views ?? []).map((view) => withStageFound(view, { site, findings }));
  const views = saved.length > 0 ? saved : [{ name: '', ...before }];
  const slides: Slide[] = [];
  try {
    if (saved.length > 0) state.symbology.chosenLens.value = 'result';
    for (const view of views) {
      task.progress(slides.length / views.length);
      state.showAs(view);
      slides.push(await slideOf(state, view, task));
    }
  } finally {
    state.showAs({ ...before, pitch: state.map.getPitch() });
    state.symbology.chosenLens.value = lens;
  }
  if (state.history.committed.peek() !== site)
    throw inputError('site-changed', 'The site changed while the slides were drawn. Export them again.');
  const file = await powerPoint(siteTitle(findings.summary), slides, state.look.peek().theme);
  await task.pause();
  download(
    `${fileStem(site)}-slides.pptx`,
    new Blob([file], { type: 'application/vnd.openxmlformats-officedocument.presentationml.presentation' }),
  );
}

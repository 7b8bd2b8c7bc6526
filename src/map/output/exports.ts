import { textFile, zipFiles, type OutputFile } from '../../formats/write/files.js';
import { resolveCrs } from '../../geo/crs/crs.js';
import { headline } from '../../presentation/headline.js';
import { furnitureSvg, mapArea, PAGES, type Furniture } from '../../report/layout/furniture.js';
import { slideWords } from '../../report/layout/slide.js';
import { inputError } from '../../site/errors.js';
import { dateInWords } from '../../site/units.js';
import { FileWorker } from '../files/file-worker.js';
import type { DataJob, Written } from '../files/writing.js';
import type { TaskControl } from '../state/notices.js';
import type { Outcome } from '../state/results.js';
import type { MapState } from '../state/map-state.js';
import { basemapCredit, capture } from './capture.js';
import { download, fileStem } from './download.js';
import { FONT_URL } from './font.js';
import type { Site } from '../../site/types.js';
import { phrase } from '../../site/wording.js';

export type PageName = keyof typeof PAGES;
export type DataFormat = DataJob['format'];

/** A page is drawn as if it were a screen this wide, so that labels keep their size on it. */
const PAGE_SCREEN_PX = 1280;
const OVERLAY_PX = 3000;
const MERCATOR_RADIUS_M = 6_378_137;

/** The results of the site as it now is. Nothing out of date may leave the app. */
export async function current({ results }: MapState): Promise<Outcome> {
  await results.idle();
  const [problem, outcome] = [results.problem.peek(), results.settled.peek()];
  if (problem || !outcome)
    throw inputError('no-results', phrase`There is nothing up to date to export. ${problem?.message ?? ''}`);
  return outcome;
}

/** Gives a job a worker of its own, which ends with the job or at once on Cancel. */
export async function inWorker<Answer>(
  { options }: MapState,
  job: (worker: FileWorker) => Promise<Answer>,
): Promise<Answer> {
  const worker = new FileWorker(options);
  return job(worker).finally(() => worker.stop());
}

const save = (site: Site, { name, blob }: Written): void => download(`${fileStem(site)}-${name}`, blob);

export async function deliver(files: OutputFile[], stem: string, { pause }: TaskControl): Promise<void> {
  await pause();
  const file = files.length === 1 ? files[0] : await zipFiles(files, 'results.zip');
  await pause();
  download(`${stem}-${file.name}`, new Blob(file.chunks, { type: file.type }));
}

async function pngOf(canvas: HTMLCanvasElement, name: string): Promise<OutputFile> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob)
    throw inputError(
      'picture-too-large',
      'The browser could not make a picture that large. Choose a smaller size.',
    );
  return { name, type: 'image/png', chunks: [new Uint8Array(await blob.arrayBuffer())] };
}

export async function exportPicture(
  state: MapState,
  pageName: PageName,
  title: string,
  task: TaskControl,
): Promise<void> {
  const { site, findings } = await current(state);
  const { exaggeration } = state.symbology.display.peek();
  const look = state.look.peek();
  const page = PAGES[pageName];
  const words = slideWords(site, findings, look.units);
  const furniture: Furniture = {
    ...words,
    title,
    legends: Object.values(state.symbology.legends.peek()),
    note: `${words.note}${exaggeration > 0 ? ` Ground movement is drawn ${exaggeration} times its true size.` : ''}`,
    credit: [words.credit, basemapCredit(state.map)].filter(Boolean).join(' '),
    look,
    fontUrl: FONT_URL,
  };
  const area = mapArea(page, furniture);
  const shot = await capture(state, { ...area, ratio: page.width / PAGE_SCREEN_PX }, task.signal);
  const frame = new Image();
  frame.src = `data:image/svg+xml,${encodeURIComponent(furnitureSvg(page, furniture, shot.view))}`;
  await frame.decode();

  const canvas = Object.assign(document.createElement('canvas'), page);
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.drawImage(shot.canvas, area.x, area.y);
  pen.drawImage(frame, 0, 0, page.width, page.height);
  await deliver([await pngOf(canvas, `${pageName}.png`)], fileStem(site), task);
}

/** The results on a clear ground, with the files that let a GIS put them in place. */
export async function exportOverlay(state: MapState, task: TaskControl): Promise<void> {
  const { site } = await current(state);
  const [left, top, right, bottom] = state.camera.clearBox();
  const ratio = Math.max(1, Math.floor(OVERLAY_PX / Math.max(right - left, bottom - top)));
  const [width, height] = [right - left, bottom - top].map((pixels) => ratio * Math.round(pixels));
  const { canvas, bounds } = await capture(state, { width, height, ratio, bare: true }, task.signal);

  const radians = Math.PI / 180;
  const [west, east] = [bounds[0], bounds[2]].map((lon) => MERCATOR_RADIUS_M * lon * radians);
  const [south, north] = [bounds[1], bounds[3]].map(
    (lat) => MERCATOR_RADIUS_M * Math.asinh(Math.tan(lat * radians)),
  );
  const [across, down] = [(east - west) / width, (south - north) / height];
  const files = [
    await pngOf(canvas, 'overlay.png'),
    // A world file gives the centre of the top left pixel.
    textFile(
      'overlay.pgw',
      'text/plain',
      `${[across, 0, 0, down, west + across / 2, north + down / 2].join('\n')}\n`,
    ),
    textFile(
      'overlay.png.aux.xml',
      'application/xml',
      `<PAMDataset><SRS>${(await resolveCrs('EPSG:3857')).wkt}</SRS></PAMDataset>\n`,
    ),
  ];
  await deliver([await zipFiles(files, 'overlay.zip')], fileStem(site), task);
}

export async function exportPlan(
  state: MapState,
  page: PageName,
  title: string,
  task: TaskControl,
): Promise<void> {
  const { site, findings } = await current(state);
  const layers = state.symbology.display.peek();
  const options = { ...state.look.peek(), page: PAGES[page], title, measure: layers.measure, layers };
  save(site, await inWorker(state, (worker) => worker.write(task, 'plan', site, findings, options)));
}

async function reportOf(state: MapState, task: TaskControl): Promise<Written> {
  const { site, findings } = await current(state);
  const { analyses } = state;
  const options = {
    date: dateInWords(new Date()),
    fit: analyses.fit.peek().value ?? undefined,
    uncertainty: analyses.uncertainty.peek() ?? undefined,
    allowable: analyses.allowable.peek() ?? undefined,
  };
  return inWorker(state, (worker) => worker.write(task, 'report', site, findings.surface.cell_m, options));
}

export async function exportReport(state: MapState, task: TaskControl): Promise<void> {
  save(state.history.committed.peek(), await reportOf(state, task));
}

export async function printReport(state: MapState, task: TaskControl): Promise<void> {
  const frame = Object.assign(document.createElement('iframe'), {
    srcdoc: await (await reportOf(state, task)).blob.text(),
    title: 'Report',
    tabIndex: -1,
  });
  await task.pause();
  frame.style.cssText = 'position:fixed;visibility:hidden';
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.append(frame);
  });
  await frame.contentDocument?.fonts.ready;
  frame.contentWindow?.addEventListener('afterprint', () => setTimeout(() => frame.remove()));
  frame.contentWindow?.print();
}

async function exportList(
  state: MapState,
  list: 'surveyList' | 'stretchList',
  task: TaskControl,
): Promise<void> {
  const { site, findings } = await current(state);
  const units = state.units.peek();
  save(site, await inWorker(state, (worker) => worker.write(task, 'list', site, findings, list, units)));
  // A short or empty list must not pass for an all-clear.
  state.notices.tell({ level: 'done', message: headline(findings.summary, units) });
}

/** The buildings that need action, as a table to work from. */
export function exportSurveyList(state: MapState, task: TaskControl): Promise<void> {
  return exportList(state, 'surveyList', task);
}

/** The same for the stretches of pipe. */
export function exportStretchList(state: MapState, task: TaskControl): Promise<void> {
  return exportList(state, 'stretchList', task);
}

export interface DataRequest extends Pick<DataJob, 'format' | 'crs' | 'layer'> {
  /** Picks rows in place of the whole layer's. */
  rows?: <Row>(layer: { features: Row[] }) => Row[];
}

export async function exportData(
  state: MapState,
  { rows, ...request }: DataRequest,
  task: TaskControl,
): Promise<void> {
  const { site, findings } = await current(state);
  // The layer is made in the worker, so the rows are picked from their positions.
  const length = Math.max(site.features.length, findings.walls.length);
  const job = {
    ...request,
    rows: rows?.({ features: Array.from({ length }, (_, position) => position) }),
    units: state.units.peek(),
  };
  const { notes, ...file } = await inWorker(state, (worker) =>
    worker.write(task, 'data', site, findings, job),
  );
  save(site, file);
  if (notes.length > 0) state.notices.tell({ level: 'done', message: notes[0], details: notes.slice(1) });
}

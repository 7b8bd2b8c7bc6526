import { inputError } from '../../site/errors.js';
import { quote } from '../../site/inputs.js';
import { warning } from '../../site/notes.js';
import { knownKindOf, WORKS_KINDS } from '../../sources/kinds.js';
import { readFiles, readFilesNear } from '../read/files.js';
import type { InputFile, InputLayer, Dataset, RangedFile } from '../read/types.js';
import { applyImport, combined, combinedFiles, layerLabel, onlyResults, prefixed } from './apply.js';
import { isPlainlyNamed } from './layer-names.js';
import { answered, checkOptions, type ImportOptions } from './options.js';
import { restored } from './own-exports.js';
import { planImport } from './plan.js';
import { reviewPlan } from './review.js';
import type { Imported, LayerPlan } from './types.js';

export { parsePairs, type ImportOptions } from './options.js';

const namesOf = (layers: InputLayer[]): string =>
  layers
    .slice(0, 30)
    .map(({ name }) => quote(name))
    .join(', ');

/** The layers that the options name, or else those that look like the kind that is wanted. */
function chooseLayers(datasets: Dataset[], usable: InputLayer[], options: ImportOptions): InputLayer[] {
  const file = datasets[0]?.name;
  const all = datasets.flatMap(({ layers }) => layers);
  if (options.layer?.length) {
    const wanted = options.layer.map((name) => name.toLowerCase());
    const named = all.filter(({ name }) => wanted.includes(name.toLowerCase()));
    // One --layer serves every file of a command, and a file with a single layer leaves no choice.
    if (named.length > 0 || all.length === 1) return named.length > 0 ? named : all;
    throw inputError(
      'unknown-layer',
      `It has no layer ${options.layer.map(quote).join(' or ')}. Give --layer one of ${namesOf(all)}.`,
      { file },
    );
  }
  const { kind, keepKinds } = options;
  if (usable.length <= 1 || kind === undefined || kind === 'unchanged') return usable;
  const guesses = datasets.flatMap((dataset) => planImport(dataset));
  const likely = all.filter(
    ({ features }, i) =>
      guesses[i].becomes === kind ||
      (guesses[i].becomes === 'as-marked' &&
        (keepKinds || features.some((each) => knownKindOf(each) === kind))),
  );
  // Every layer of a drawing may share one prefix, and digging a wrong one changes the answer.
  const works = WORKS_KINDS.find((each) => each.kind === kind);
  const isUnclear =
    works &&
    likely.length > 1 &&
    likely.some((layer) => layer.drawing && !isPlainlyNamed(layer, works.layerWords));
  if (likely.length > 0 && !isUnclear) return likely;
  throw inputError(
    'ambiguous-layer',
    `Which layer holds the ${kind}s? Give --layer one of ${namesOf(isUnclear ? likely : usable)}${isUnclear ? ', or repeat it for several' : ''}.`,
    { file },
  );
}

function checkAnswered(dataset: Dataset, layer: InputLayer, plan: LayerPlan): void {
  const [question] = reviewPlan(layer, plan).questions;
  if (!question) return;
  const { message, option, example } = question;
  const local = option === 'crs' && layer.drawing ? ', or for a local drawing --anchor LON,LAT' : '';
  const place = {
    file: dataset.name,
    label: option === 'crs' && layer.drawing ? undefined : layerLabel(dataset, layer),
  };
  throw inputError(
    'open-question',
    `${message} Say so with --${option}, as in "--${option} ${example}"${local}.`,
    place,
  );
}

/** Reads, plans and applies in one go. Where the import step would ask, an InputError names the option to give. */
export async function importFiles(
  files: readonly (InputFile | RangedFile)[],
  options: ImportOptions = {},
): Promise<Imported> {
  checkOptions(options);
  const { near, kind, keepKinds, anchor, units } = options;
  // A reader can sift only what will all become assets, and lies where its coordinate system says.
  const canSift = near && (kind === 'building' || kind === 'pipe') && !keepKinds && !anchor && !units?.xy;
  const read = await (canSift ? readFilesNear(files, { ...options, near }) : readFiles(files, options));
  return importDatasets(read, options);
}

/** The same for what has been read already. */
export async function importDatasets(read: Dataset[], options: ImportOptions): Promise<Imported> {
  checkOptions(options);
  const { near, kind } = options;
  const datasets = kind === 'unchanged' ? read : read.map(restored);
  const guesses = datasets.map((dataset) => planImport(dataset, options));
  const usable = datasets.flatMap(({ layers }, i) =>
    layers.filter((_, j) => guesses[i][j].becomes !== 'skip'),
  );
  const chosen = chooseLayers(datasets, usable, options);
  const tried = chosen.length > 0 ? chosen : datasets.flatMap(({ layers }) => layers);
  if (tried.some(({ isResult }) => isResult)) throw onlyResults(datasets[0].name);

  const parts: Imported[] = [];
  for (const [i, dataset] of datasets.entries()) {
    const plans = dataset.layers.map((layer, j): LayerPlan => {
      if (!chosen.includes(layer)) return { ...guesses[i][j], becomes: 'skip' };
      const [guess] = usable.includes(layer)
        ? [guesses[i][j]]
        : planImport({ ...dataset, layers: [layer] }, options);
      const plan = answered(layer, guess, options);
      checkAnswered(dataset, layer, plan);
      return plan;
    });
    parts.push(
      prefixed(await applyImport(dataset, plans, { near }), datasets.length > 1 ? dataset.name : undefined),
    );
  }

  const whole = kind === 'unchanged' ? combined(parts) : combinedFiles(parts);
  const passedOver = usable.filter((layer) => !chosen.includes(layer));
  if (passedOver.length === 0 || options.layer?.length) return whole;
  const message = `Read from ${namesOf(chosen)}, and not from ${namesOf(passedOver)}. Choose with --layer.`;
  return { ...whole, warnings: [...whole.warnings, warning('note', 'layers-chosen', message)] };
}

import { basename, dirname } from 'node:path';
import { csvLine } from '../formats/write/csv.js';
import { textFile } from '../formats/write/files.js';
import { inputError, within } from '../site/errors.js';
import { indicesOf } from '../site/features.js';
import { writeSite } from '../site/read.js';
import type { LonLat } from '../site/types.js';
import { applyFit } from '../study/fit/apply.js';
import { fitReadings } from '../study/fit/fit.js';
import { fixLevels, followsDesign } from '../study/monitoring/edits.js';
import { withColumns } from '../study/asset-layer.js';
import { allowableOf, uncertaintyOf } from './analyses.js';
import type { Arguments } from './arguments.js';
import { allowableJson, fitJson, uncertaintyJson } from './json.js';
import { inputPaths, load, loadStudy } from './load.js';
import { tellAlarms } from './monitoring.js';
import { stageOf } from './stage.js';
import { writeOutputs } from './output-folder.js';
import { jsonText, tell } from './terminal.js';
import { tellWarnings } from './warnings.js';

// The commands that answer on standard output.

const print = (text: string): void => void process.stdout.write(text);

export async function sample(args: Arguments): Promise<void> {
  const path = args.required('points');
  const study = await loadStudy(args);
  const stage = stageOf(args.text('stage'), study);
  const below_m = args.number('below', 'm') ?? 0;
  if (below_m < 0)
    throw inputError(
      'bad-option',
      `--below is ${below_m}. Give a depth below the surface as a positive number.`,
    );
  const { features } = await load(path, args, { kind: 'unchanged' });
  const rows = features.map((feature, index) => {
    const { geometry, properties } = feature;
    if (geometry?.type !== 'Point')
      throw inputError(
        'not-a-point',
        `${geometry ? `Feature ${index + 1} is a ${geometry.type}` : `Point ${index + 1} has no usable coordinates`}. Correct it or remove it.`,
        { file: path },
      );
    const at = geometry.coordinates as LonLat;
    const movement = study.sample(at, stage, below_m);
    const [settlement_mm, east_mm, north_mm] = [
      movement?.settlement_mm,
      movement?.east_mm,
      movement?.north_mm,
    ].map((value) => (value === undefined ? null : Number(value.toFixed(5)) + 0));
    const hasPlace = Object.keys(properties).some((key) => /^(lon|lng|long|longitude|x|easting)$/i.test(key));
    return withColumns(
      { ...feature, properties: hasPlace ? properties : { ...properties, lon: at[0], lat: at[1] } },
      { settlement_mm, east_mm, north_mm },
    ).properties;
  });
  const added = ['settlement_mm', 'east_mm', 'north_mm'];
  const own = new Set(rows.length > 0 ? rows.flatMap(Object.keys) : ['lon', 'lat']);
  const header = [...[...own].filter((key) => !added.includes(key)), ...added];
  const cell = (value: unknown): string | number | boolean | null =>
    typeof value === 'object' && value !== null ? JSON.stringify(value) : ((value ?? null) as string | null);
  tellWarnings([
    ...study.ground.warnings,
    ...new Map(
      study.ground.stages
        .flatMap(({ workings }) => workings.flatMap(({ warnings }) => warnings))
        .map((warning) => [warning.code, warning]),
    ).values(),
  ]);
  if (rows.length > 0 && rows.every((row) => added.every((key) => row[key] === 0)))
    tell(
      'Warning: The ground moves at none of the points. If it should, check their coordinate system, and that longitude and latitude are not swapped.',
    );
  print(
    [header, ...rows.map((row) => header.map((key) => cell(row[key])))]
      .map((cells) => `${csvLine(cells).replace(/\r?\n$/, '')}\n`)
      .join(''),
  );
}

export async function convert(args: Arguments): Promise<void> {
  const { features, settings } = await load(args.subject, args, { kind: 'unchanged' });
  const head = settings === undefined ? '' : `"settlemap":${JSON.stringify(settings)},`;
  print(`{"type":"FeatureCollection",${head}"features":[\n`);
  features.forEach((feature, index) =>
    print(`${JSON.stringify(feature)}${index < features.length - 1 ? ',' : ''}\n`),
  );
  print(']}\n');
}

export async function fit(args: Arguments): Promise<void> {
  const study = await loadStudy(args);
  if (indicesOf(study.site, 'reading').length === 0)
    throw inputError(
      'no-readings',
      'There are no readings. Pass --readings FILE, with the columns lon, lat and settlement_mm.',
    );
  const result = fitReadings(study, {
    stage: stageOf(args.text('stage'), study),
    dropOutliers: args.has('drop-outliers'),
  });
  const { monitoring, summary } = study.watch();
  tellAlarms({ monitoring: summary }, study.site.settlemap?.units ?? 'metric');
  tellWarnings(result.warnings);
  if (result.message) {
    const reasons = [...(result.works ?? []), ...result.walls].flatMap(({ name, message }) =>
      message ? `${name}: ${message}` : [],
    );
    // With one piece, the fit's own message is that piece's.
    throw inputError(
      'fit-failed',
      reasons.length > 1 ? ['Nothing could be fitted.', ...reasons].join('\n') : result.message,
    );
  }
  const path = args.text('apply');
  // Levels that followed the design would rise with the fit, and clear the very readings that raised it.
  const points = monitoring?.points.filter(followsDesign) ?? [];
  const isPlanned = indicesOf(study.site, 'monitor').length > 0;
  if (path && !isPlanned && points.length > 0)
    tell(
      'Warning: The default trigger levels follow the estimate, so this fit will change them. To keep them, pass the monitoring_points of an earlier run as --plan FILE.',
    );
  if (path)
    await writeOutputs(
      dirname(path),
      [
        textFile(
          basename(path),
          'application/geo+json',
          writeSite(
            isPlanned ? fixLevels(applyFit(study.site, result), points) : applyFit(study.site, result),
          ),
        ),
      ],
      inputPaths,
    );
  print(jsonText(fitJson(result)));
}

export async function working(args: Arguments): Promise<void> {
  const study = await loadStudy(args);
  const stage = stageOf(args.text('stage'), study);
  const walls = study.ground.stages.at(stage ?? -1)?.walls.map(({ id }) => {
    const { result, steps } = study.wall(id, stage);
    const { methods, ...comparison } = study.methods(id, stage);
    return {
      ...result,
      steps,
      comparison: { methods: methods.map(({ profile: _, ...method }) => method), ...comparison },
    };
  });
  const others = study.workings(stage).filter((piece) => !walls?.some(({ id }) => id === piece.id));
  print(jsonText({ walls, ...(others.length > 0 && { others }) }));
}

export async function uncertainty(args: Arguments): Promise<void> {
  const study = await loadStudy(args);
  const result = within({ file: args.subject }, () => uncertaintyOf(study));
  tellWarnings(result.warnings);
  print(jsonText(uncertaintyJson(result, study.site)));
}

export async function allowable(args: Arguments): Promise<void> {
  const study = await loadStudy(args);
  const result = within({ file: args.subject }, () => allowableOf(study));
  tellWarnings(result.warnings);
  print(jsonText(allowableJson(result)));
}

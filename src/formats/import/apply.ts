import type { Geometry, Position } from 'geojson';
import { areaWarnings, WGS84 } from '../../geo/crs/crs.js';
import { splitLongLines } from '../../geo/long-edges.js';
import { mapPositions, positionsOf, type Box } from '../../geo/shapes.js';
import { isTooLarge } from '../../risk/buildings/footprint.js';
import { warningFor } from '../../risk/buildings/warnings.js';
import { InputError, inputError } from '../../site/errors.js';
import { EMPTY_SITE } from '../../site/features.js';
import { isBlank, quote } from '../../site/inputs.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Kind, SiteFeature } from '../../site/types.js';
import { isWorks, knownKindOf } from '../../sources/kinds.js';
import { ENCODINGS } from '../read/encodings.js';
import { isLonLat, problemAt } from '../read/layer.js';
import type { InputLayer, FeatureFault, Dataset } from '../read/types.js';
import { AttributeMapper, wordMapper } from './attributes.js';
import { setAgainstBaseline } from './baseline.js';
import { middleValue, sampleOf } from './columns.js';
import { coverageOf, cutShortWarnings, leftOutCoverage, leftOutLines, unreadCoverage } from './coverage.js';
import { fitted, fromDrawing, shapeNeeded } from './fit.js';
import { withoutOpenGround } from './land-cover.js';
import { wordLists } from './meanings.js';
import { mergeFeatures } from './merge.js';
import { keepNear } from './near.js';
import { restored, settingsIn } from './own-exports.js';
import { routeOf, type Route } from './place.js';
import { isMarked } from './plan.js';
import { reviewPlan } from './review.js';
import { located } from './table-geometry.js';
import type { Imported, LayerPlan } from './types.js';

/** A tenth of a millimetre, which also keeps site files short. */
const PER_DEGREE = 1e9;

/** One layer on its way in. The layer is never changed, so a plan can be tried again and again. */
class LayerImport {
  readonly features: SiteFeature[] = [];
  readonly problems: FeatureFault[];
  readonly assumptions: string[] = [];
  readonly warnings: Warning[] = [];
  /** The first thing that was left out and could change a verdict. */
  unread?: string;
  private readonly reported: Set<number | undefined>;
  private readonly inPlace: boolean;
  private readonly places = new Map<Geometry | null, Geometry>();
  private leftOut = 0;

  constructor(
    private readonly layer: InputLayer,
    private readonly plan: LayerPlan,
    private readonly route: Route,
  ) {
    this.problems = [...layer.problems];
    this.reported = new Set(layer.problems.map(({ feature }) => feature));
    this.inPlace = route.crs === WGS84 && (!layer.bounds || isLonLat(layer.bounds));
  }

  asMarked(stride: number): void {
    const { features, table } = this.layer;
    const meant = wordMapper(this.layer, this.plan.meanings);
    for (let index = 0; index < features.length; index += stride) {
      const feature = features[index];
      const geometry = this.moved(feature.geometry, index);
      if (table && !geometry) this.report(index, 'It has no coordinates.');
      const properties = meant(feature.properties);
      const isSame = geometry === feature.geometry && properties === feature.properties;
      this.features.push(isSame ? feature : { ...feature, geometry, properties });
    }
  }

  asKind(kind: Kind): void {
    const { layer } = this;
    const drawn = layer.drawing ? fromDrawing(layer.features, kind) : layer.features;
    const features = kind === 'building' ? this.buildingsAmong(drawn) : drawn;
    if (kind === 'tunnel' && drawn.includes(null))
      this.assumptions.push(
        'Lines and arcs that meet are joined into one alignment, which runs the way that its first piece was drawn.',
      );
    const mapper = new AttributeMapper(layer, this.plan, kind);
    // From a site, only the features of this kind are taken.
    const mixed =
      isMarked(layer) && layer.features.some((each) => isWorks(each) || knownKindOf(each) === kind);
    const isTaken = (feature: SiteFeature): boolean =>
      (knownKindOf(feature) ?? kind) === kind || (kind === 'notice' && isWorks(feature));
    for (let index = 0; index < features.length; index++) {
      const feature = features[index];
      if (!feature || (mixed && !isTaken(feature))) continue;
      const geometry =
        kind === 'reading' ? this.placeOfReading(feature, index) : this.shaped(feature, kind, index);
      if (geometry === undefined) {
        if (kind === 'reading' && mapper.map(feature.properties, () => {}).length > 0)
          this.unread ??= problemAt(layer, index, 'Its reading has no place, and was left out.').message;
        continue;
      }
      const sets = mapper.map(feature.properties, (message) => {
        const problem = problemAt(layer, index, message);
        this.problems.push(problem);
        // No default stands in for a reading.
        if (kind === 'reading') this.unread ??= problem.message;
      });
      if (sets.length === 0) this.report(index, 'It has no reading, and was left out.');
      for (const properties of sets) this.features.push({ ...feature, geometry, properties });
    }
    if (kind === 'reading') setAgainstBaseline(this.features, layer, this.plan);
    if (this.leftOut > 0)
      this.assumptions.push(`Entities that are not ${shapeNeeded(kind)} were left out: ${this.leftOut}.`);
  }

  private buildingsAmong(drawn: readonly (SiteFeature | null)[]): readonly (SiteFeature | null)[] {
    const { features, warnings, isGuess } = withoutOpenGround(this.layer, drawn);
    this.warnings.push(...warnings);
    if (isGuess) this.unread ??= warnings[0].message;
    return features;
  }

  /** A series repeats its point, which is moved only once. One with a name and no place takes it from the site later. */
  private placeOfReading(feature: SiteFeature, index: number): Geometry | null | undefined {
    const { geometry, properties } = feature;
    const { name } = this.plan.columns;
    if (!geometry && name && !isBlank(properties[name.column])) return null;
    const place = this.places.get(geometry) ?? this.shaped(feature, 'reading', index);
    if (place) this.places.set(geometry, place);
    return place;
  }

  /** Undefined to leave the feature out. A building, pipe or notice stays whatever its shape, so that the results list it. */
  private shaped({ geometry: given }: SiteFeature, kind: Kind, index: number): Geometry | null | undefined {
    const shape = given && fitted(given, kind);
    if (!shape && this.layer.drawing) {
      this.leftOut++;
      return undefined;
    }
    const stays = ['building', 'pipe', 'notice', 'context'].includes(kind);
    if (!shape)
      this.report(
        index,
        `It needs ${shapeNeeded(kind)}, ${stays ? 'so it cannot be assessed' : 'and was left out'}.`,
      );
    const geometry = this.moved(shape ?? given, index);
    if (kind === 'building' && geometry && isTooLarge(geometry))
      this.report(index, warningFor('too-large').message);
    return stays || (shape && geometry) ? geometry : undefined;
  }

  private moved(geometry: Geometry | null, index: number): Geometry | null {
    if (!geometry || this.inPlace) return geometry;
    let stray: Position | undefined;
    const { crs, toLonLat } = this.route;
    const { properties } = this.layer.features[index];
    const result = mapPositions(
      crs?.geographic ? geometry : splitLongLines(geometry, properties, toLonLat),
      (position) => {
        const [lon, lat] = this.route.toLonLat(position);
        if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90)) stray = position;
        return this.route.crs === WGS84
          ? position
          : [Math.round(lon * PER_DEGREE) / PER_DEGREE, Math.round(lat * PER_DEGREE) / PER_DEGREE];
      },
    );
    if (!stray) return result;
    this.report(index, `(${stray.join(', ')}) is nowhere on the Earth in this coordinate system.`);
    return null;
  }

  /** One message about a feature's shape is enough. */
  private report(index: number, message: string): void {
    if (!this.reported.has(index)) this.problems.push(problemAt(this.layer, index, message));
    this.reported.add(index);
  }
}

function placeWarnings({ crs }: Route, layer: InputLayer, features: SiteFeature[]): Warning[] {
  if (!crs || !layer.bounds) return [];
  const places = sampleOf(features, 101).flatMap(({ geometry }) => positionsOf(geometry).slice(0, 1));
  if (places.length === 0) return crs.warnings;
  // So that one stray feature does not move the layer.
  const [lon, lat] = [0, 1].map((axis) => middleValue(places.map((place) => place[axis])));
  return [...crs.warnings, ...areaWarnings(crs, [lon, lat, lon, lat])];
}

function checkReach({ crs, toLonLat }: Route, { features }: InputLayer): void {
  const samples = sampleOf(features, 101).flatMap(({ geometry }) => positionsOf(geometry).slice(0, 1));
  const lost = samples.filter((position) => {
    const [lon, lat] = toLonLat(position);
    return !isLonLat([lon, lat, lon, lat]);
  });
  if (!crs || lost.length <= samples.length / 2) return;
  throw inputError(
    'off-the-earth',
    `(${lost[0].join(', ')}) is nowhere on the Earth in ${crs.name}. Choose the CRS that the data is in.`,
  );
}

function datasetWarnings({ name, layers, notes, encoding, isSite }: Dataset): Warning[] {
  const isEmpty = !isSite && layers.every(({ features }) => features.length === 0);
  const warnings = (isEmpty ? [...notes, `${quote(name)} has no features.`] : notes).map((message) =>
    warning('caution', 'incomplete-file', message),
  );
  if (!encoding?.guessed) return warnings;
  const label = ENCODINGS.find(({ value }) => value === encoding.name)?.label ?? encoding.name;
  const message = `The text is not sound UTF-8 and names no other encoding, so it was read as ${label}. If names look wrong, choose another encoding.`;
  return [...warnings, warning('caution', 'guessed-encoding', message)];
}

/** The layer's name, where a message must say which one it is about. */
export function layerLabel(dataset: Dataset, layer: InputLayer): string | undefined {
  return dataset.layers.length > 1 ? `layer ${quote(layer.name)}` : undefined;
}

export function onlyResults(file?: string): InputError {
  const problem =
    'This holds results that Settlemap worked out, and no works, buildings or pipes. Give the excavations, buildings or pipes of the same export.';
  return inputError('only-results', problem, { file });
}

interface ApplyOptions {
  sample?: number;
  /** Keeps only the buildings and pipes that touch these longitude and latitude boxes. */
  near?: readonly Box[];
}

async function importLayer(
  given: InputLayer,
  plan: LayerPlan,
  { sample, near }: ApplyOptions,
): Promise<Omit<Imported, 'credits'>> {
  const review = reviewPlan(given, plan);
  if (review.questions.length > 0 && !sample) throw inputError('open-question', review.questions[0].message);
  if (given.isResult && plan.becomes !== 'context' && !sample) throw onlyResults();
  const layer = located(given, plan);
  const { settings, lacks } = plan.becomes === 'as-marked' ? settingsIn(layer) : {};
  const route = await routeOf(layer, plan);
  checkReach(route, layer);
  const work = new LayerImport(layer, plan, route);
  if (sample) work.asMarked(Math.ceil(layer.features.length / sample));
  else if (plan.becomes === 'as-marked') work.asMarked(1);
  else if (plan.becomes !== 'skip') work.asKind(plan.becomes);
  const { features, leftOut } =
    near && !layer.positions
      ? keepNear(work.features, near)
      : { features: work.features, leftOut: { [plan.becomes]: layer.leftOut } };
  const passedOver = leftOutCoverage(layer, leftOut);
  return {
    features,
    problems: work.problems,
    settings,
    warnings: [
      ...work.warnings,
      ...cutShortWarnings(layer),
      ...placeWarnings(route, layer, features),
      ...(lacks ? [warning('caution', 'incomplete-file', lacks)] : []),
    ],
    coverage: [
      ...coverageOf(layer, features),
      ...passedOver,
      ...(work.unread ? [{ kind: plan.becomes, layer: layer.name, unread: work.unread }] : []),
    ],
    words: sample ? [] : wordLists(given, plan),
    assumptions: [...review.assumptions, ...work.assumptions, ...leftOutLines(passedOver)],
  };
}

/** Several imports as one. What they all assume or warn of is said once. */
export function combined(parts: readonly Partial<Imported>[]): Imported {
  const warnings = parts.flatMap((part) => part.warnings ?? []);
  return {
    features: ([] as SiteFeature[]).concat(...parts.map((part) => part.features ?? [])),
    problems: parts.flatMap((part) => part.problems ?? []),
    warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()],
    assumptions: [...new Set(parts.flatMap((part) => part.assumptions ?? []))],
    settings: parts.find((part) => part.settings !== undefined)?.settings,
    credits: [...new Set(parts.flatMap((part) => part.credits ?? []))],
    coverage: parts.flatMap((part) => part.coverage ?? []),
    words: parts.flatMap((part) => part.words ?? []),
  };
}

/** The imports of several files as one. What a later file repeats of an earlier one updates it. */
export function combinedFiles(parts: readonly Imported[]): Imported {
  let site = EMPTY_SITE;
  const warnings = parts.flatMap(({ features }) => {
    const merged =
      parts.length > 1 ? mergeFeatures(site, features) : { site: { ...site, features }, warnings: [] };
    site = merged.site;
    return merged.warnings.filter(({ code }) => code !== 'not-in-file');
  });
  return { ...combined([...parts, { warnings }]), features: site.features };
}

/** Says which layer or file each problem is in. */
export function prefixed<Part extends Pick<Imported, 'problems'>>(part: Part, place?: string): Part {
  if (!place) return part;
  return {
    ...part,
    problems: part.problems.map((problem) => ({ ...problem, message: `In ${place}: ${problem.message}` })),
  };
}

/**
 * Carries out one plan for each layer. Throws an InputError while a plan has a question open.
 * With `sample`, it gives only the places of about that many features a layer, for a preview, whatever is still open.
 */
export async function applyImport(
  dataset: Dataset,
  plans: readonly LayerPlan[],
  options: ApplyOptions = {},
): Promise<Imported> {
  const wholeSite = plans[0]?.becomes === 'as-marked' || dataset.layers[0]?.features.length === 0;
  const parts: Partial<Imported>[] = [
    {
      warnings: datasetWarnings(dataset),
      credits: dataset.credit ? [dataset.credit] : [],
      settings: wholeSite ? dataset.settings : undefined,
    },
  ];
  for (const [index, given] of dataset.layers.entries()) {
    const plan = plans[index];
    const layer = plan.restores ? restored(dataset).layers[index] : given;
    if (plan.becomes === 'skip' || (options.sample && !plan.crs && !plan.placement)) continue;
    const label = layerLabel(dataset, layer);
    try {
      parts.push(prefixed(await importLayer(layer, plan, options), label));
    } catch (error) {
      throw error instanceof InputError ? error.at({ file: dataset.name, label }) : error;
    }
  }
  const whole = combined(parts);
  return { ...whole, coverage: [...(whole.coverage ?? []), ...unreadCoverage(dataset, whole.features)] };
}

import type { Geometry } from 'geojson';
import { crsLabel, resolveCrs } from '../../geo/crs/crs.js';
import { positionsOf, type Box } from '../../geo/shapes.js';
import { InputError } from '../../site/errors.js';
import { quote } from '../../site/inputs.js';
import { isTooDeep, MAX_DEPTH } from '../../site/read.js';
import type { Properties, SiteFeature } from '../../site/types.js';
import { checkCount } from './limits.js';
import { Tidier } from './tidy.js';
import type { InputLayer, FeatureFault } from './types.js';

/** A file's name without its folders and its extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*[\\/]/, '').replace(/(?<=.)\.\w+$/, '');
}

export function isLonLat([west, south, east, north]: Box): boolean {
  return west >= -180 && east <= 180 && south >= -90 && north <= 90;
}

const faultTexts = new WeakMap<FeatureFault, string>();

/** A problem that says which row or feature it is about. */
export function problemAt(
  layer: Pick<InputLayer, 'features' | 'table' | 'positions'>,
  index: number,
  message: string,
): FeatureFault {
  const { id, properties } = layer.features[index];
  const place = layer.table
    ? `Row ${layer.table.rows[index]}`
    : `Feature ${(layer.positions?.[index] ?? index) + 1}`;
  const name = properties.name ?? id;
  const fault = { feature: index, message: `${place}${name == null ? '' : ` (${quote(name)})`}: ${message}` };
  faultTexts.set(fault, message);
  return fault;
}

/** A layer that holds the features at some positions of its file, with problems that count as the file does. */
export function renumbered(part: InputLayer, positions: number[]): InputLayer {
  const layer = { ...part, positions };
  const problems = part.problems.map((fault) => {
    const text = faultTexts.get(fault);
    return text === undefined || fault.feature === undefined ? fault : problemAt(layer, fault.feature, text);
  });
  return { ...layer, problems };
}

/** Why a geometry could not be read. A limit is thrown on, since it stops the whole file. */
export function geometryFault(error: unknown): string {
  if (error instanceof InputError && error.code === 'too-many-items') throw error;
  return `The geometry cannot be read. ${error instanceof InputError ? error.problem : 'It is damaged or cut short.'}`;
}

/** Gathers a layer's features, so that every format is tidied, limited and reported on in the same way. */
export class LayerBuilder {
  readonly features: SiteFeature[] = [];
  readonly notes: string[] = [];
  readonly problems: FeatureFault[] = [];
  private readonly tidier = new Tidier();

  constructor(private readonly name: string) {}

  /** A feature whose geometry cannot be read is kept without one, and reported. */
  add(properties: Properties, read: () => Geometry | null, id?: string | number): void {
    const feature: SiteFeature =
      id === undefined
        ? { type: 'Feature', geometry: null, properties }
        : { type: 'Feature', id, geometry: null, properties };
    this.adopt(feature, read);
  }

  /** Takes a feature as it is, with no copy. */
  adopt(feature: SiteFeature, read?: () => Geometry | null): void {
    checkCount('features', this.features.push(feature));
    this.dropTooDeep(feature);
    try {
      const geometry = read ? read() : feature.geometry;
      feature.geometry = geometry ? this.tidier.tidy(geometry) : null;
      if (!geometry || this.tidier.dropped === 0) return;
      this.report(
        this.tidier.collapsed
          ? 'It has too few points to make a shape, so only its place was kept.'
          : 'A part with too few points was left out.',
      );
    } catch (error) {
      feature.geometry = null;
      this.report(geometryFault(error));
    }
  }

  /** Such a value would overflow the stack wherever it was copied or saved. */
  private dropTooDeep(feature: SiteFeature): void {
    const dropped: string[] = [];
    for (const record of [feature.properties, feature as unknown as Properties]) {
      for (const key in record) {
        const isWalked = record !== feature.properties && (key === 'geometry' || key === 'properties');
        if (isWalked || !isTooDeep(record[key])) continue;
        delete record[key];
        dropped.push(key);
      }
    }
    for (const key of dropped)
      this.report(`${quote(key)} is nested more than ${MAX_DEPTH} deep, and was left out.`);
  }

  /** Of the feature added last. */
  report(message: string): void {
    this.problems.push(problemAt(this, this.features.length - 1, message));
  }

  /** `crsTexts` are what the file says of its coordinate system, the most trusted first. */
  async finish(...crsTexts: (string | null | undefined)[]): Promise<InputLayer> {
    const { name, features, problems, notes } = this;
    const { vertices } = this.tidier;
    const bounds = vertices > 0 ? this.tidier.bounds : null;
    const layer: InputLayer = { name, features, crs: null, bounds, vertices, problems, notes };
    for (const text of crsTexts) {
      try {
        if (!text?.trim()) continue;
        const crs = await resolveCrs(text);
        const stray = crs.geographic && bounds && !isLonLat(bounds) ? this.typicalStray() : undefined;
        if (!stray) return { ...layer, crs, crsProblem: undefined };
        layer.crsProblem = `${stray} is not a longitude and latitude in ${crsLabel(crs)}: the coordinates look projected or swapped.`;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        layer.crsProblem ??= error.problem;
      }
    }
    return layer;
  }

  /** A position that is off the globe, when most are. One stray feature says nothing about the layer. */
  private typicalStray(): string | undefined {
    const samples = this.features.flatMap(({ geometry }) => positionsOf(geometry).slice(-2));
    const strays = samples.filter(([x, y]) => !isLonLat([x, y, x, y]));
    return strays.length > samples.length / 2 ? `(${strays[0].join(', ')})` : undefined;
  }
}

import * as v from 'valibot';
import { InputError, inputError, messageOf, within } from './errors.js';
import { isRecord, labelOf } from './features.js';
import { quote } from './inputs.js';
import type { Properties, Site, SiteFeature } from './types.js';
import { migrate, versionNeededBy, versionOf } from './versions.js';

const number = v.pipe(v.number(), v.finite());
const record = v.record(v.string(), v.unknown());

const TRIGGER_KEYS = [
  'alert_mm',
  'amber_mm',
  'red_mm',
  'horizontal_alert_mm',
  'horizontal_amber_mm',
  'horizontal_red_mm',
] as const;

// Loose, so that members we do not know survive a save.
export const settingsSchema = v.looseObject({
  name: v.optional(v.string()),
  description: v.optional(v.string()),
  credits: v.optional(v.array(v.string())),
  units: v.optional(v.picklist(['metric', 'us'])),
  pipe_limits: v.optional(v.record(v.string(), v.record(v.string(), number))),
  scenario: v.optional(v.string()),
  scenarios: v.optional(
    v.array(v.looseObject({ name: v.string(), features: v.array(v.looseObject({ properties: record })) })),
  ),
  views: v.optional(
    v.array(
      v.looseObject({
        name: v.string(),
        center: v.tuple([number, v.pipe(number, v.minValue(-90), v.maxValue(90))]),
        zoom: number,
        bearing: number,
        pitch: number,
        display: v.optional(record),
      }),
    ),
  ),
  triggers: v.optional(v.looseObject(v.entriesFromList(TRIGGER_KEYS, v.optional(number)))),
  uncertainty: v.optional(record),
  target: v.optional(record),
  rules: v.optional(v.array(v.unknown())),
  details: v.optional(v.record(v.string(), v.string())),
});

/** The deepest that lists and objects may lie inside one another. */
export const MAX_DEPTH = 100;

export function isTooDeep(value: unknown, room = MAX_DEPTH): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (room === 0) return true;
  for (const key in value) if (isTooDeep((value as Properties)[key], room - 1)) return true;
  return false;
}

function checkDepth(members: object, except: string): void {
  for (const field in members) {
    if (field === except || !isTooDeep((members as Properties)[field], MAX_DEPTH + 10)) continue;
    throw inputError(
      'nested-too-deep',
      `Its ${quote(field)} holds a value nested more than ${MAX_DEPTH} deep. Remove that value.`,
      { field },
    );
  }
}

/** Other programs write null for what is not set, and a version as text. The same object if it needs no mending. */
function mended(site: Site | null): Site | null {
  const settings: unknown = site?.settlemap;
  if (!site || !(settings === null || isRecord(settings))) return site;
  const given = Object.entries(settings ?? {});
  const kept = given.filter(
    ([key, value]) => value !== null || !(key in settingsSchema.entries || key === 'version'),
  );
  const isText = typeof settings?.version === 'string' && /^\s*\d+(\.0)?\s*$/.test(settings.version);
  if (settings && kept.length === given.length && !isText) return site;
  const version = isText && { version: Number(settings.version) };
  return { ...site, settlemap: { ...Object.fromEntries(kept), ...version } as Site['settlemap'] };
}

function checkSettings(settings: unknown): void {
  if (settings === undefined) return;
  const [issue] = v.safeParse(settingsSchema, settings).issues ?? [];
  if (!issue) return;
  const field = ['settlemap', v.getDotPath(issue)].filter(Boolean).join('.');
  throw inputError(
    'bad-site-setting',
    `${field} is ${quote(issue.input)}, where ${issue.expected} is expected. Correct it or remove it.`,
    { field },
  );
}

/** How deep each type of geometry holds its positions. */
export const NESTING: Record<string, number> = {
  Point: 0,
  MultiPoint: 1,
  LineString: 1,
  MultiLineString: 2,
  Polygon: 2,
  MultiPolygon: 3,
};

function checkCoordinates(nested: unknown, depth: number): void {
  if (Array.isArray(nested) && depth > 0) {
    for (const each of nested) checkCoordinates(each, depth - 1);
  } else if (!Array.isArray(nested) || !Number.isFinite(nested[0]) || !Number.isFinite(nested[1])) {
    throw inputError(
      'bad-coordinates',
      `Its geometry holds ${quote(nested)} where a list of coordinates belongs. Export it again as GeoJSON.`,
      { field: 'geometry' },
    );
  } else if (Math.abs(nested[0]) > 360 || Math.abs(nested[1]) > 90) {
    throw inputError(
      'not-lon-lat',
      `(${nested[0]}, ${nested[1]}) is not a longitude and latitude. The coordinates look projected or swapped: import the file and name its CRS (--crs EPSG:n on the command line).`,
      { field: 'geometry' },
    );
  }
}

function checkGeometry(geometry: unknown, depth = 0): void {
  if (geometry === null) return;
  const { type, coordinates, geometries } = geometry as Properties;
  if (type === 'GeometryCollection' && Array.isArray(geometries) && depth < MAX_DEPTH)
    geometries.forEach((part) => checkGeometry(part ?? {}, depth + 1));
  else if (typeof type === 'string' && Object.hasOwn(NESTING, type))
    checkCoordinates(coordinates, NESTING[type]);
  else
    throw inputError(
      'bad-geometry-type',
      `Its geometry type is ${quote(type)}, which GeoJSON does not have.`,
      {
        field: 'geometry',
      },
    );
}

function checkFeature(value: unknown, index: number): SiteFeature {
  const given = value as Partial<SiteFeature> | null;
  if (given?.type !== 'Feature') {
    throw inputError(
      'not-a-feature',
      `Entry ${index + 1} of "features" is not a GeoJSON Feature. Remove it.`,
      {
        feature: index,
      },
    );
  }
  const whole =
    typeof given.properties === 'object' && given.properties !== null && given.geometry !== undefined;
  const feature = (
    whole ? given : { ...given, geometry: given.geometry ?? null, properties: { ...given.properties } }
  ) as SiteFeature;
  try {
    checkDepth(feature, 'geometry');
    checkGeometry(feature.geometry);
  } catch (error) {
    throw error instanceof InputError ? error.at({ feature: index, label: labelOf(feature, index) }) : error;
  }
  return feature;
}

/** Checks a site's structure, and brings it up to today's version. The engine checks each excavation's inputs when it uses them. */
export function checkSite(value: unknown): Site {
  const given = mended(value as Site | null);
  if (isRecord(given)) checkDepth(given, 'features');
  // First, as a newer version may have any shape.
  const version = versionOf(given);
  if (given?.type !== 'FeatureCollection' || !Array.isArray(given.features)) {
    throw inputError('not-a-site', 'A site must be a GeoJSON FeatureCollection, with a "features" list.');
  }
  const features = given.features.map(checkFeature);
  const unchanged = features.every((feature, index) => feature === given.features[index]);
  const site = migrate(unchanged ? given : { ...given, features }, version);
  checkSettings(site.settlemap);
  site.settlemap?.scenarios?.forEach((scenario) => scenario.features.forEach(checkFeature));
  return site;
}

export function parseSite(text: string, file?: string): Site {
  return within({ file }, () => {
    let value: unknown;
    try {
      value = JSON.parse(text.replace(/^\ufeff/, ''));
    } catch (error) {
      throw inputError(
        'not-json',
        `The text is not valid JSON (${messageOf(error)}). Mend it there, or save the file again.`,
      );
    }
    return checkSite(value);
  });
}

const PART_FEATURES = 1000;

function writeFeatures(features: SiteFeature[]): string {
  return features.map((feature) => JSON.stringify(feature)).join(',\n');
}

/** A site file's text in parts. `recall` may answer with the text that it already has for the same features. */
export function siteParts(
  site: Site,
  recall = (_: SiteFeature[], write: () => string): string => write(),
): string[] {
  const { features, ...rest } = site;
  const head = JSON.stringify({ ...rest, settlemap: { ...rest.settlemap, version: versionNeededBy(site) } });
  const parts = [`${head.slice(0, -1)},"features":[\n`];
  for (let start = 0; start < features.length; start += PART_FEATURES) {
    const some = features.slice(start, start + PART_FEATURES);
    parts.push(
      start > 0 ? ',\n' : '',
      recall(some, () => writeFeatures(some)),
    );
  }
  return [...parts, '\n]}\n'];
}

/** A site file's text, one feature a line so that versions compare well. */
export function writeSite(site: Site): string {
  return siteParts(site).join('');
}

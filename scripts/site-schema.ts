import { toJsonSchema } from '@valibot/to-json-schema';
import { BUILT_IN_NAMES } from '../src/risk/rules/read.js';
import type { Input } from '../src/site/inputs.js';
import { NESTING, settingsSchema } from '../src/site/read.js';
import type { Properties } from '../src/site/types.js';
import { SITE_VERSION } from '../src/site/versions.js';
import { formatWording } from '../src/site/wording.js';
import { INFLECTION } from '../src/sources/excavation/inputs.js';
import { FIT_FACTOR } from '../src/sources/excavation/methods/fit-factor.js';
import { KINDS, SOURCE_KINDS } from '../src/sources/kinds.js';
import { SOURCES } from '../src/sources/table.js';
import { TARGET_INPUTS } from '../src/study/allowable/target.js';
import { ASSET_INPUTS } from '../src/study/asset-edits.js';
import { READING_INPUTS } from '../src/study/fit/readings.js';
import { uncertaintyInputs } from '../src/study/uncertainty/spreads.js';

/** A register's own words are read too, so with `anyWord` the choices are only examples. */
function schemaOf(input: Input, anyWord: boolean): object {
  const unit = input.type === 'number' && input.unit ? ` (${input.unit})` : '';
  const about = { title: input.label + unit, description: input.help && formatWording(input.help) };
  if (input.type === 'number')
    return {
      ...about,
      type: ['number', 'string', 'null'],
      ...(!anyWord && { minimum: input.min, maximum: input.max }),
    };
  if (input.type === 'switch') return { ...about, type: ['boolean', 'string', 'number', 'null'] };
  if (input.type === 'table')
    return { ...about, type: ['array', 'string', 'null'], items: { properties: members(input.columns) } };
  const values = input.choices.map(({ value }) => value);
  return anyWord ? { ...about, examples: values } : { ...about, enum: [...values, null] };
}

function members(inputs: readonly Input[], anyWord = false): Record<string, object> {
  return Object.fromEntries(inputs.map((input) => [input.key, schemaOf(input, anyWord)]));
}

function answersTo(input: Input): unknown[] {
  if (input.type === 'choice') return input.choices.map(({ value }) => value);
  return [input.type === 'number' ? input.max : input.type === 'switch' || [[]]];
}

/** A form shows more as it is filled in, so each answer is tried, to find every input. */
function everyInput(form: (properties: Properties) => { inputs: Input[] }[]): Input[] {
  const [found, tried] = [new Map<string, Input>(), new Set<string>()];
  const queue: Properties[] = [{}];
  for (const given of queue) {
    for (const input of form(given).flatMap(({ inputs }) => inputs)) {
      const attempt = JSON.stringify([input.key, given.method]);
      if (tried.has(attempt)) continue;
      tried.add(attempt);
      if (!found.has(input.key)) found.set(input.key, input);
      queue.push(...answersTo(input).map((answer) => ({ ...given, [input.key]: answer })));
    }
  }
  return [...found.values()];
}

/** What an excavation may hold that its form does not ask for. */
const UNASKED = {
  ...members([FIT_FACTOR, INFLECTION]),
  stages: { title: 'Depths on the way down', type: ['array', 'string', 'null'] },
  walls: { title: 'Inputs for single walls', type: ['array', 'string', 'null'] },
};

const nested = (depth: number): object =>
  depth > 0
    ? { type: 'array', items: nested(depth - 1) }
    : {
        type: 'array',
        minItems: 2,
        items: [
          { type: 'number', minimum: -360, maximum: 360 },
          { type: 'number', minimum: -90, maximum: 90 },
        ],
      };

const when = (key: string, value: string, then: object): object => ({
  if: { required: [key], properties: { [key]: { const: value } } },
  // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's own keyword
  then,
});

/** From the definitions that check a site's settings and each feature's inputs. */
export function siteSchema(): object {
  const settings = toJsonSchema(settingsSchema, { ignoreActions: ['finite'] });
  const inputsByKind = [
    ...SOURCE_KINDS.map(
      ({ kind, form }) =>
        [kind, { ...members(everyInput(form)), ...(kind === 'excavation' && UNASKED) }] as const,
    ),
    ...Object.entries({ ...ASSET_INPUTS, reading: READING_INPUTS }).map(
      ([kind, inputs]) => [kind, members(inputs, true)] as const,
    ),
  ];
  const feature = { $ref: '#/definitions/feature' };
  return {
    $schema: settings.$schema,
    title: 'A Settlemap site',
    type: 'object',
    required: ['type', 'features'],
    properties: {
      type: { const: 'FeatureCollection' },
      features: { type: 'array', items: feature },
      settlemap: {
        type: 'object',
        properties: {
          version: { type: 'integer', minimum: 1, maximum: SITE_VERSION },
          ...settings.properties,
          target: { type: 'object', properties: members(TARGET_INPUTS) },
          uncertainty: {
            type: 'object',
            properties: members(uncertaintyInputs(SOURCES.map(({ cause }) => cause))),
          },
          rules: {
            type: 'array',
            items: { anyOf: [{ enum: BUILT_IN_NAMES }, { $ref: 'rules.schema.json' }] },
          },
        },
      },
    },
    definitions: {
      feature: {
        type: 'object',
        required: ['type'],
        properties: {
          type: { const: 'Feature' },
          geometry: {
            type: ['object', 'null'],
            properties: { type: { enum: [...Object.keys(NESTING), 'GeometryCollection'] } },
            allOf: Object.entries(NESTING).map(([type, depth]) =>
              when('type', type, { properties: { coordinates: nested(depth) } }),
            ),
          },
          properties: {
            type: ['object', 'null'],
            properties: { kind: { examples: KINDS } },
            allOf: inputsByKind.map(([kind, properties]) => when('kind', kind, { properties })),
          },
        },
      },
    },
  };
}

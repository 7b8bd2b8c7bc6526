import { writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { format } from 'prettier';
import { ruleSetSchema } from '../src/risk/rules/schema.js';
import { siteSchema } from './site-schema.js';

/** From the definitions that check a file. */
export function ruleSchemaText(): string {
  return JSON.stringify({ title: 'A set of Settlemap rules', ...toJsonSchema(ruleSetSchema()) });
}

if (process.argv[1] === import.meta.filename) {
  for (const [name, text] of Object.entries({ rules: ruleSchemaText(), site: JSON.stringify(siteSchema()) }))
    writeFileSync(`docs/${name}.schema.json`, await format(text, { parser: 'json', printWidth: 110 }));
}

import { writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { format } from 'prettier';
import { description } from '../src/cli/describe.js';
import { ruleSetSchema } from '../src/risk/rules/schema.js';
import { siteSchema } from './site-schema.js';

/** From the definitions that check a file. */
export function ruleSchemaText(): string {
  return JSON.stringify({ title: 'A set of Settlemap rules', ...toJsonSchema(ruleSetSchema()) });
}

if (process.argv[1] === import.meta.filename) {
  writeFileSync(
    'integrations/core/settlemap_core/description.json',
    await format(JSON.stringify(description()), { parser: 'json', printWidth: 110 }),
  );
  for (const [name, text] of Object.entries({ rules: ruleSchemaText(), site: JSON.stringify(siteSchema()) }))
    writeFileSync(`docs/${name}.schema.json`, await format(text, { parser: 'json', printWidth: 110 }));
}

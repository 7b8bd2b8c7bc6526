import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

const ROOT = resolve(import.meta.dirname, '..');

/** The declaration file that a relative import in `file` names. */
export const declarationFile = (file: string, specifier: string): string =>
  resolve(dirname(file), specifier.replace(/\.js$/, '.d.ts'));

/** Writes the declarations that the entries reach into `folder`, and gives each entry's file by its import name. */
export function writeDeclarations(folder: string): Map<string, string> {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', join(ROOT, 'tsconfig.types.json'), '--outDir', folder], {
    stdio: 'inherit',
  });
  const entries = new Map<string, string>();
  for (const [path, target] of Object.entries(manifest.exports))
    if (typeof target === 'object')
      entries.set(manifest.name + path.slice(1), resolve(folder, target.types.replace('./dist/types/', '')));

  const reached = new Set(entries.values());
  for (const file of reached)
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(
      /(?:from |import[ (])['"](\..*?\.js)['"]/g,
    ))
      reached.add(declarationFile(file, specifier));
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    if (name.endsWith('.d.ts') && !reached.has(resolve(folder, name))) rmSync(join(folder, name));
  return entries;
}

if (realpathSync(process.argv[1]) === import.meta.filename) writeDeclarations(join(ROOT, 'dist/types'));

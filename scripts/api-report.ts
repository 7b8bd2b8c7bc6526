// Writes docs/api.txt: every export of the package, and every type that one reaches. With --check it only compares.
// It reads the declaration files, as the usual tools for this need the compiler interface of TypeScript 5.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseSync } from 'oxc-parser';
import { declarationFile, writeDeclarations } from './declarations.ts';

const REPORT = resolve(import.meta.dirname, '../docs/api.txt');

type Node = Record<string, any>;
/** A name in a file. One that starts with "export " is as other files import it. */
type Reference = [file: string, name: string];
interface Declaration {
  name: string;
  text: string;
  uses: Reference[];
}
interface Module {
  declarations: Map<string, Declaration>;
  aliases: Map<string, Reference>;
}

/** The `A` of `A.b.c`. */
const firstName = (node?: Node): string | undefined =>
  node && (node.name ?? firstName(node.left ?? node.object));

function readModule(file: string): Module {
  const code = readFileSync(file, 'utf8');
  const { program, comments } = parseSync(file, code);
  const { declarations, aliases }: Module = { declarations: new Map(), aliases: new Map() };
  const isHidden = (node: Node): boolean =>
    node.accessibility === 'private' ||
    node.key?.type === 'PrivateIdentifier' ||
    comments.some(
      ({ value, end }) =>
        /@internal\b/.test(value) && end <= node.start && !code.slice(end, node.start).trim(),
    );
  /** A package's names are not followed. */
  const from = (source: Node, name: string): Reference[] =>
    source.value.startsWith('.') ? [[declarationFile(file, source.value), `export ${name}`]] : [];

  function declare(name: string, statement: Node): void {
    const uses: Reference[] = [];
    const cuts: Node[] = comments.filter(({ start, end }) => start > statement.start && end < statement.end);
    const visit = (node: Node | null): void => {
      if (typeof node !== 'object' || !node) return;
      if (node.key && isHidden(node)) return void cuts.push(node);
      if (node.type === 'TSImportType') uses.push(...from(node.source, firstName(node.qualifier) ?? '*'));
      const used = firstName(
        node.typeName ?? node.exprName ?? node.superClass ?? (node.expression || undefined),
      );
      if (used) uses.push([file, used]);
      Object.values(node).forEach(visit);
    };
    visit(statement);
    let [text, at] = ['', statement.start];
    for (const { start, end } of cuts.sort((a, b) => a.start - b.start)) {
      text += code.slice(at, Math.max(at, start));
      at = Math.max(at, end);
    }
    // With no paths in it, the report stays the same when a file moves.
    text = (text + code.slice(at, statement.end))
      .replace(/^declare |import\(['"]\..*?\)\./g, '')
      .replace(/\s*\n/g, '\n');
    const overloads = declarations.get(name);
    declarations.set(name, {
      name,
      text: overloads ? `${overloads.text}\n${text}` : text,
      uses: [...(overloads?.uses ?? []), ...uses],
    });
  }

  for (const statement of program.body as Node[]) {
    if (statement.type === 'ExportAllDeclaration')
      throw new Error(`${file} has an "export *", which the report cannot follow. Name each export.`);
    for (const { local, imported, exported } of statement.specifiers ?? []) {
      const name = exported ? `export ${exported.name}` : local.name;
      const [target] = statement.source
        ? from(statement.source, (imported ?? local).name)
        : [[file, local.name]];
      if (target) aliases.set(name, target as Reference);
    }
    const declared = statement.declaration ?? statement;
    for (const { id } of declared.declarations ?? [declared]) {
      if (!id || isHidden(statement)) continue;
      declare(id.name, declared);
      if (statement.declaration) aliases.set(`export ${id.name}`, [file, id.name]);
    }
  }
  return { declarations, aliases };
}

function report(entries: Map<string, string>): string {
  const modules = new Map<string, Module>();
  const moduleAt = (file: string): Module =>
    modules.get(file) ?? modules.set(file, readModule(file)).get(file)!;
  const find = ([file, name]: Reference): Declaration | undefined => {
    const { declarations, aliases } = moduleAt(file);
    const target = aliases.get(name);
    return declarations.get(name) ?? (target && find(target));
  };

  const reached = new Set<Declaration>();
  const lists = [...entries].map(([entry, file]) => {
    const lines = [...moduleAt(file).aliases.keys()].flatMap((name) => {
      const found = name.startsWith('export ') && find([file, name]);
      if (!found) return [];
      reached.add(found);
      return name === `export ${found.name}` ? name : `${name} = ${found.name}`;
    });
    return [`// ${entry}`, ...lines.sort()].join('\n');
  });
  for (const { uses } of reached) for (const found of uses.map(find)) if (found) reached.add(found);
  const key = ({ name, text }: Declaration): string => `${name} ${text}`;
  const shapes = [...reached].sort((a, b) => (key(a) < key(b) ? -1 : 1)).map(({ text }) => text);
  const heading = '// The public API, without what is private or @internal. `npm run api` writes this file.';
  return `${[heading, ...lists, '// The exports, and the types that they reach', ...shapes].join('\n\n')}\n`;
}

const folder = mkdtempSync(join(tmpdir(), 'settlemap-api-'));
try {
  const text = report(writeDeclarations(folder));
  if (!process.argv.includes('--check')) writeFileSync(REPORT, text);
  else if (readFileSync(REPORT, 'utf8').replaceAll('\r\n', '\n') !== text) {
    writeFileSync(join(folder, 'api.txt'), text);
    spawnSync('git', ['--no-pager', 'diff', '--no-index', REPORT, join(folder, 'api.txt')], {
      stdio: 'inherit',
    });
    console.error(
      'The public API has changed. If that is meant, run "npm run api", commit docs/api.txt, and say in CHANGELOG.md what users will notice.',
    );
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { referencePage } from '../scripts/reference.js';
import { FIELDS } from '../src/formats/write/fields.js';
import { ROOT } from './support/cli.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const manual = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));

test('docs/reference.md is current; `npm run reference` rewrites it', () => {
  expect(read('docs/reference.md')).toBe(referencePage());
});

test('every short name fits a Shapefile, and no two fields share one', () => {
  const names = [...FIELDS.values()].map(({ short }) => short);
  expect(names.filter((name) => name.length > 10)).toEqual([]);
  expect(new Set(names).size).toBe(names.length);
});

test('the index lists every page', () => {
  expect(
    manual.filter((name) => name !== 'README.md' && !read('docs/README.md').includes(`(${name})`)),
  ).toEqual([]);
});

const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

test.each(['README.md', 'CONTRIBUTING.md', 'CHANGELOG.md', ...manual.map((name) => `docs/${name}`)])(
  'every link in %s leads somewhere',
  (page) => {
    const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
      ([, file, anchor]) => {
        const path = file ? join(dirname(page), file) : page;
        if (!existsSync(join(ROOT, path))) return true;
        return (
          anchor &&
          !read(path)
            .match(/(?<=^#+ ).*/gm)!
            .map(anchorOf)
            .includes(anchor)
        );
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  },
);

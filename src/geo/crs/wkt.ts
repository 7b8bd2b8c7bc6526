import { inputError } from '../../site/errors.js';

/** One `KEYWORD[...]` of well-known text. */
export class WktNode {
  readonly values: string[] = [];
  readonly children: WktNode[] = [];

  constructor(readonly keyword: string) {}

  get name(): string {
    return this.values[0] ?? '';
  }

  number(position = 1): number {
    return Number(this.values[position]);
  }

  all(keyword: RegExp): WktNode[] {
    return this.children.filter((child) => keyword.test(child.keyword));
  }

  child(keyword: RegExp): WktNode | undefined {
    return this.children.find((child) => keyword.test(child.keyword));
  }

  /** The first such node at any depth, this one included. */
  find(keyword: RegExp): WktNode | undefined {
    if (keyword.test(this.keyword)) return this;
    for (const child of this.children) {
      const found = child.find(keyword);
      if (found) return found;
    }
    return undefined;
  }
}

const TOKEN = /"((?:[^"]|"")*)"|([^\s,"()[\]]+)(\s*[[(])?|[\])]/g;
const MAX_DEPTH = 20;

export function parseWkt(text: string): WktNode {
  const root = new WktNode('');
  const open = [root];
  for (const [, quoted, word, bracket] of text.matchAll(TOKEN)) {
    const node = open.at(-1);
    if (!node || open.length > MAX_DEPTH) break;
    if (bracket) {
      const child = new WktNode(word.toUpperCase());
      node.children.push(child);
      open.push(child);
    } else if (quoted !== undefined || word !== undefined) node.values.push(quoted ?? word);
    else open.pop();
  }
  if (open.length === 1 && root.children.length > 0) return root;
  throw inputError(
    'damaged-crs',
    'The coordinate system’s text is cut short or damaged. Give its EPSG code instead.',
  );
}

import Docxtemplater from 'docxtemplater';
import { closest, distance } from 'fastest-levenshtein';
import type PizZip from 'pizzip';
import type { InputFile } from '../../formats/read/types.js';
import { inputError, within } from '../../site/errors.js';
import { say } from '../messages/say.js';
import { SITE_FIELDS, TEMPLATE_FIELDS, type FieldSet, type Picture, type TemplateKind } from './fields.js';
import { WordPackage } from './package.js';
import { pngOf } from './raster.js';

type Tag = Docxtemplater.DXT.Part & { subparsed?: Tag[] };
type Filling = { plan: Picture | null } & Record<string, unknown>;

const MOST_PROBLEMS = 5;
const MOST_EDITS = 3;
/** XML cannot hold these, even as entities. */
const UNWRITABLE = /(?![\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** Word capitalises what starts a sentence, and people type spaces. */
const fieldName = (tag: string): string => tag.trim().toLowerCase();

function problemsIn(tags: Tag[], fields: FieldSet, whole: FieldSet): string[] {
  return tags.flatMap(({ type, module, value, subparsed = [] }) => {
    if (type !== 'placeholder') return [];
    const name = fieldName(value);
    const field = `{${name}}`;
    const kind = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (module && module !== 'loop') return say('template.raw', { field: `{@${name}}` });
    if (!kind) return unknownField(name, fields, whole);
    if (module)
      return problemsIn(subparsed, typeof kind === 'object' ? { ...fields, ...kind } : fields, whole);
    return kind === 'text' || kind === 'picture'
      ? []
      : say('template.no-text', { field, start: `{#${name}}`, end: `{/${name}}` });
  });
}

function unknownField(name: string, fields: FieldSet, whole: FieldSet): string {
  const field = `{${name}}`;
  if (Object.hasOwn(whole, name)) return say('template.body-only', { field });
  const list = Object.keys(whole).find(
    (key) => typeof whole[key] === 'object' && Object.hasOwn(whole[key], name),
  );
  if (list) return say('template.outside-list', { field, start: `{#${list}}`, end: `{/${list}}` });
  const near = closest(name, Object.keys(fields));
  return distance(name, near) <= MOST_EDITS
    ? say('template.misspelt', { field, near: `{${near}}` })
    : say('template.unknown', { field, known: Object.keys(fields).join(', ') });
}

interface LibraryFault {
  properties?: { id?: string; xtag?: string; openingtag?: string; context?: string; errors?: LibraryFault[] };
}

function syntaxProblems({ properties = {} }: LibraryFault): string[] {
  const { id = '', xtag, openingtag, context, errors } = properties;
  if (errors) return errors.flatMap(syntaxProblems);
  const near = (xtag ?? openingtag ?? context ?? '').slice(0, 40);
  if (/^(duplicate_|unopened_tag|unclosed_tag)/.test(id)) return [say('template.braces', { near })];
  return [/loop|closing_tag/.test(id) ? say('template.passage', { near }) : say('template.not-word')];
}

function refusal(problems: string[]): Error {
  return inputError('bad-template', [...new Set(problems)].slice(0, MOST_PROBLEMS).join(' '));
}

/** A Word file with fields in braces, which Word may have split across any number of runs. */
export class Template {
  /** The fields that it names. */
  readonly named = new Set<string>();
  private readonly file: WordPackage;
  private readonly separator: string;

  /** Refuses a template with any fault, even in a passage that this site would not use. */
  constructor({ name, bytes }: InputFile, kind: TemplateKind) {
    this.file = within({ file: name }, () => new WordPackage(bytes));
    this.separator = kind === 'letter' ? within({ file: name }, () => this.file.makeRepeatable()) : '';
    within({ file: name }, () => this.check(TEMPLATE_FIELDS[kind]));
  }

  /** One file that holds the template's body once for each filling. `pause` is awaited before each. */
  async filled(
    fillings: Filling[],
    pause?: (share: number) => void | Promise<void>,
  ): Promise<Uint8Array<ArrayBuffer>> {
    const bodies: string[] = [];
    let last!: { zip: PizZip; head: string; tail: string };
    for (const filling of fillings) {
      await pause?.(bodies.length / fillings.length);
      const { plan } = filling;
      const drawing = plan && this.named.has('plan') ? this.file.addPicture(await pngOf(plan), plan) : '';
      const render = ({ type, module, value }: Tag): { value: string; errors: [] } | null =>
        type === 'placeholder' && !module && fieldName(value) === 'plan'
          ? { value: `</w:t>${drawing}<w:t xml:space="preserve">`, errors: [] }
          : null;
      const zip = this.compiled({ name: 'plan', priority: 1, render }).render(filling).getZip();
      const xml = zip.file(this.file.main)!.asText();
      const start = xml.indexOf('>', xml.indexOf('<w:body')) + 1;
      const end = this.separator ? xml.lastIndexOf('<w:sectPr') : xml.length;
      bodies.push(xml.slice(start, end));
      last = { zip, head: xml.slice(0, start), tail: xml.slice(end) };
    }
    return this.file.packed(last.zip, last.head + bodies.join(this.separator) + last.tail);
  }

  private compiled(module: Docxtemplater.DXT.Module): Docxtemplater<PizZip> {
    const parser = (tag: string): Docxtemplater.DXT.Parser => {
      const name = fieldName(tag);
      this.named.add(name);
      return {
        get(scope: Record<string, unknown>) {
          // A passage that is kept for the plan must not take the picture's own members for fields.
          const value = name === 'plan' && scope.plan ? true : scope[name];
          return typeof value === 'string' ? value.replace(/\r\n?/g, '\n').replace(UNWRITABLE, ' ') : value;
        },
      };
    };
    const syntax = { changeDelimiterPrefix: null };
    return new Docxtemplater(this.file.copy(), {
      modules: [module],
      parser,
      syntax,
      paragraphLoop: true,
      linebreaks: true,
      errorLogging: false,
    });
  }

  private check(fields: FieldSet): void {
    const parts = new Map<string, Tag[]>();
    const set = ({ inspect }: { inspect?: { filePath: string; postparsed?: Tag[] } }): void => {
      if (inspect?.postparsed) parts.set(inspect.filePath, inspect.postparsed);
    };
    try {
      this.compiled({ name: 'fields', set });
    } catch (error) {
      throw refusal(syntaxProblems(error as LibraryFault));
    }
    // All the letters share one header and one footer.
    const problems = [...parts].flatMap(([part, tags]) =>
      problemsIn(tags, part === this.file.main ? fields : SITE_FIELDS, fields),
    );
    if (problems.length > 0) throw refusal(problems);
    if (this.named.size === 0) throw refusal([say('template.no-fields', { example: '{reference}' })]);
  }
}

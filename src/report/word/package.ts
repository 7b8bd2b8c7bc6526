import { DOMParser, XMLSerializer, type Document, type Element } from '@xmldom/xmldom';
import PizZip from 'pizzip';
import { listZip } from '../../formats/read/zip.js';
import { InputError, inputError } from '../../site/errors.js';
import { say } from '../messages/say.js';
import type { Picture } from './fields.js';

// A Word file is a zip of XML parts. This opens one, and adds to it what the templating library cannot.

const W = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
const DRAWING = 'http://schemas.openxmlformats.org/drawingml/2006';
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const RELATIONS = 'http://schemas.openxmlformats.org/package/2006/relationships';
const TYPES = '[Content_Types].xml';
const mainType = (kind: string): string =>
  `application/vnd.openxmlformats-officedocument.wordprocessingml.${kind}.main+xml`;

const MOST_MB = 50;
/** A quarter of a millimetre, in Word's units. */
const EMU_PER_UNIT = 9000;
/** What follows `pgNumType` among a section's settings, whose order is fixed. */
const AFTER_NUMBERING =
  /^(cols|formProt|vAlign|noEndnote|titlePg|textDirection|bidi|rtlGutter|docGrid|printerSettings)$/;

const childrenOf = (element: Element): Element[] =>
  Array.from(element.childNodes).filter((node): node is Element => node.nodeType === 1);
const written = (node: Document | Element): string => new XMLSerializer().serializeToString(node);

export class WordPackage {
  readonly zip = new PizZip();
  /** The part that holds the body. */
  readonly main: string;
  private readonly pictures: Uint8Array[] = [];

  constructor(bytes: Uint8Array) {
    try {
      const entries = listZip(bytes);
      if (entries.reduce((sum, { size }) => sum + size, 0) > MOST_MB * 1e6)
        throw inputError('template-too-large', say('template.too-large', { most: MOST_MB }));
      for (const { name, read } of entries) this.zip.file(name, read());
      const types = this.parsed(TYPES);
      const main = childrenOf(types.documentElement!).find((part) =>
        ['document', 'template'].map(mainType).includes(part.getAttribute('ContentType')!),
      )!;
      // Word refuses a .docx that calls itself a .dotx.
      main.setAttribute('ContentType', mainType('document'));
      this.zip.file(TYPES, written(types));
      this.main = main.getAttribute('PartName')!.slice(1);
      if (this.parsed(this.main).documentElement!.namespaceURI !== W)
        throw new Error('It is in the strict dialect.');
    } catch (error) {
      if (error instanceof InputError && error.code === 'template-too-large') throw error;
      throw inputError('not-a-template', say('template.not-word'));
    }
  }

  text(part: string): string {
    return this.zip.file(part)!.asText();
  }

  /**
   * Readies the body to stand many times in one file: each copy starts a page and numbers its pages from 1, and holds
   * nothing that must be unique. Returns the paragraph that ends a copy.
   */
  makeRepeatable(): string {
    const document = this.parsed(this.main);
    const all = (name: string): Element[] => Array.from(document.getElementsByTagNameNS(W, name));
    if (['footnoteReference', 'endnoteReference', 'commentReference'].flatMap(all).length > 0)
      throw inputError('bad-template', say('template.notes'));
    for (const mark of ['bookmarkStart', 'bookmarkEnd', 'sectPrChange'].flatMap(all))
      mark.parentNode!.removeChild(mark);
    // A text box has a second form, for Word 2007, with ids of its own.
    for (const old of Array.from(document.getElementsByTagName('mc:Fallback')))
      old.parentNode!.removeChild(old);
    for (const each of ['p', 'tr'].flatMap(all)) each.removeAttribute('w14:paraId');

    const [body] = all('body');
    if (childrenOf(body).at(-1)?.localName !== 'sectPr')
      body.appendChild(document.createElementNS(W, 'w:sectPr'));
    const [first] = all('sectPr');
    for (const setting of childrenOf(first)) {
      const startsNoPage = setting.localName === 'type' && !setting.getAttribute('w:val')?.endsWith('Page');
      if (startsNoPage || setting.localName === 'pgNumType') first.removeChild(setting);
    }
    const numbering = document.createElementNS(W, 'w:pgNumType');
    numbering.setAttributeNS(W, 'w:start', '1');
    first.insertBefore(
      numbering,
      childrenOf(first).find(({ localName }) => AFTER_NUMBERING.test(localName!)) ?? null,
    );
    this.zip.file(this.main, written(document));
    const tiny = '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>';
    return `<w:p><w:pPr>${tiny}${written(childrenOf(body).at(-1)!)}</w:pPr></w:p>`;
  }

  /** Returns the markup that shows it, for a run of the body. */
  addPicture(png: Uint8Array, { width, height }: Picture): string {
    const number = this.pictures.push(png);
    const size = `cx="${width * EMU_PER_UNIT}" cy="${height * EMU_PER_UNIT}"`;
    return (
      `<w:drawing><wp:inline xmlns:wp="${DRAWING}/wordprocessingDrawing" distT="0" distB="0" distL="0" distR="0">` +
      `<wp:extent ${size}/><wp:docPr id="0" name="Plan ${number}" descr="${say('plan.description')}"/>` +
      `<a:graphic xmlns:a="${DRAWING}/main"><a:graphicData uri="${DRAWING}/picture"><pic:pic xmlns:pic="${DRAWING}/picture">` +
      `<pic:nvPicPr><pic:cNvPr id="0" name="plan-${number}.png"/><pic:cNvPicPr/></pic:nvPicPr>` +
      `<pic:blipFill><a:blip xmlns:r="${RELATION}" r:embed="settlemapPlan${number}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
      `<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>` +
      '</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing>'
    );
  }

  /** `filled` is a copy of this package with its fields filled in, and `main` the text that its body's part is to have. */
  packed(filled: PizZip, main: string): Uint8Array<ArrayBuffer> {
    // Word calls a file damaged when two drawings share an id. Those of its headers are far smaller than these.
    let id = 1_000_000;
    filled.file(
      this.main,
      main.replace(/(<wp:docPr\b[^>]*?\sid=")\d+/g, (_, start: string) => start + ++id),
    );

    const [, folder, name] = /^(.*?)([^/]*)$/.exec(this.main)!;
    const relationsPart = `${folder}_rels/${name}.rels`;
    const relations = this.zip.file(relationsPart)
      ? this.parsed(relationsPart)
      : parse(`<Relationships xmlns="${RELATIONS}"/>`);
    const types = this.parsed(TYPES);
    const add = (list: Document, tag: string, attributes: Record<string, string>): void => {
      const entry = list.createElementNS(list.documentElement!.namespaceURI, tag);
      for (const [key, value] of Object.entries(attributes)) entry.setAttribute(key, value);
      list.documentElement!.appendChild(entry);
    };
    this.pictures.forEach((png, i) => {
      const Target = `media/settlemap-plan-${i + 1}.png`;
      filled.file(folder + Target, png, { compression: 'STORE' });
      add(relations, 'Relationship', { Id: `settlemapPlan${i + 1}`, Type: `${RELATION}/image`, Target });
    });
    if (
      !childrenOf(types.documentElement!).some(
        (type) => type.getAttribute('Extension')?.toLowerCase() === 'png',
      )
    )
      add(types, 'Default', { Extension: 'png', ContentType: 'image/png' });
    filled.file(relationsPart, written(relations)).file(TYPES, written(types));
    return filled.generate({ type: 'uint8array', compression: 'DEFLATE' }) as Uint8Array<ArrayBuffer>;
  }

  /** For the templating library, which fills a zip in place. */
  copy(): PizZip {
    const copy = new PizZip();
    Object.assign(copy.files, this.zip.files);
    return copy;
  }

  private parsed(part: string): Document {
    return parse(this.text(part));
  }
}

function parse(xml: string): Document {
  return new DOMParser({ onError: () => {} }).parseFromString(xml.replace(/^\ufeff/, ''), 'text/xml');
}

import type PptxGenJS from 'pptxgenjs';
import { PALETTES } from '../../presentation/scales/palette.js';
import type { Theme } from '../../presentation/scales/scale.js';
import type { Area } from '../../presentation/svg.js';
import { wrapped } from '../../presentation/text.js';
import type { slideWords } from '../../report/layout/slide.js';

type SlideWords = ReturnType<typeof slideWords>;

export interface Slide extends SlideWords {
  title: string;
  /** A data: URL of the map with its legends, in the proportions of `slideLayout`'s `picture`. */
  picture: string;
}

/** Lengths are in points. This is PowerPoint's wide slide. */
const [WIDTH, HEIGHT, MARGIN] = [960, 540, 28];
const TITLE: Area = { x: MARGIN, y: 18, width: WIDTH - 2 * MARGIN, height: 34 };
const LINE_SPACING = 1.2;
const GAP = 5;
const DANGER_INSET = 6;
const DANGER_RED = 'd92d43';
/** Dangers are set smaller, never cut, to leave the picture this high. */
const LEAST_PICTURE = 250;
const DANGER_SIZES = [12, 11, 10, 9, 8];

interface TextBox extends Area {
  paragraphs: string[];
  size: number;
}

type SlideLayout = Record<'headline' | 'subtitle' | 'dangers' | 'foot', TextBox> & { picture: Area };

/** Heights are measured in Inter, which runs wider than the slides' Arial. */
function textBox(texts: string[], size: number, y: number, inset = 0): TextBox {
  const paragraphs = texts.filter(Boolean);
  const lines = paragraphs.flatMap((text) => wrapped(text, size, TITLE.width - 2 * inset, Infinity)).length;
  return { ...TITLE, y, height: lines && lines * size * LINE_SPACING + 2 * inset, paragraphs, size };
}

const below = ({ y, height }: Area): number => y + height + (height && GAP);

export function slideLayout(words: SlideWords): SlideLayout {
  const headline = textBox([words.headline], 15, below(TITLE) - GAP);
  const subtitle = textBox([words.subtitle], 12, below(headline));
  const foot = textBox([`${words.note} ${words.credit}`], 9, 0);
  foot.y = HEIGHT - 16 - foot.height;
  const texts = words.dangers.map((text) => `Danger. ${text}`);
  const choices = DANGER_SIZES.map((size) => textBox(texts, size, below(subtitle), DANGER_INSET));
  const dangers = choices.find((box) => foot.y - below(box) >= LEAST_PICTURE) ?? choices[choices.length - 1];
  const top = below(dangers);
  return {
    headline,
    subtitle,
    dangers,
    foot,
    picture: { ...TITLE, y: top, height: Math.max(40, foot.y - GAP - top) },
  };
}

const inInches = ({ x, y, width, height }: Area): Record<'x' | 'y' | 'w' | 'h', number> => ({
  x: x / 72,
  y: y / 72,
  w: width / 72,
  h: height / 72,
});

const hex = (colour: string): string => colour.slice(1);

/** XML has no way to hold most control characters, and PowerPoint refuses a file with one. */
const plain = (text: string): string => text.replace(/[\p{Cc}\ufffe\uffff]+/gu, ' ');

/** A PowerPoint file whose titles and words are text, to edit. */
export async function powerPoint(title: string, slides: Slide[], theme: Theme): Promise<ArrayBuffer> {
  const deck = new (await import('pptxgenjs')).default();
  const { ink, muted, surface } = PALETTES[theme];
  Object.assign(deck, {
    layout: 'LAYOUT_WIDE',
    title: plain(title),
    author: 'Settlemap',
    company: '',
    subject: '',
  });
  deck.theme = { headFontFace: 'Arial', bodyFontFace: 'Arial' };
  const heading = {
    fontSize: 24,
    bold: true,
    color: hex(ink),
    align: 'left',
    valign: 'middle',
    margin: 0,
  } as const;
  deck.defineSlideMaster({
    title: 'Map',
    background: { color: hex(surface) },
    objects: [
      {
        placeholder: { options: { name: 'title', type: 'title', ...inInches(TITLE), ...heading }, text: '' },
      },
    ],
  });
  for (const slide of slides) {
    const page = deck.addSlide({ masterName: 'Map' });
    const layout = slideLayout(slide);
    const write = (box: TextBox, colour: string, more?: PptxGenJS.TextPropsOptions): void => {
      if (box.paragraphs.length === 0) return;
      page.addText(
        box.paragraphs.map((text) => ({ text: plain(text), options: { breakLine: true } })),
        { ...inInches(box), fontSize: box.size, color: hex(colour), valign: 'top', margin: 0, ...more },
      );
    };
    const fontSize =
      [24, 20, 16].find((size) => wrapped(slide.title, size * 1.1, TITLE.width, 2).length < 2) ?? 13;
    page.addText([{ text: plain(slide.title), options: { fontSize } }], { placeholder: 'title' });
    write(layout.headline, ink);
    write(layout.subtitle, muted);
    page.addImage({
      data: slide.picture,
      ...inInches(layout.picture),
      altText: plain(`Map. ${slide.subtitle}`),
    });

    write(layout.dangers, ink, {
      fill: { color: DANGER_RED, transparency: 90 },
      line: { color: DANGER_RED, width: 1 },
      margin: DANGER_INSET,
      valign: 'middle',
    });
    write(layout.foot, muted, { valign: 'bottom' });
  }
  return (await deck.write({ outputType: 'arraybuffer', compression: true })) as ArrayBuffer;
}

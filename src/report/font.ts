import { Markup } from '../presentation/markup.js';

/** The rule that embeds Inter. Any address but a base64 data: URL is left out, so a file never makes a request. */
export function fontFace(url: string | undefined): Markup | null {
  if (!url || !/^data:[\w/.+-]*;base64,[\w+/=]+$/.test(url)) return null;
  return new Markup(`@font-face{font-family:'Inter Variable';font-weight:100 900;src:url(${url})}`);
}

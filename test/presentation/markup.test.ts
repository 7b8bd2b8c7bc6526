import { DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fontFace } from '../../src/report/font.js';
import { el, render } from '../../src/presentation/markup.js';
import { textWidth, truncated, wrapped } from '../../src/presentation/text.js';

const SEEDED = { seed: 6, numRuns: 200 };

describe('markup', () => {
  it('keeps any text as text, in content and in attributes', () => {
    const pieces = fc.constantFrom(
      '<',
      '>',
      '&',
      '"',
      "'",
      '&amp;',
      '</a>',
      '<b>',
      ']]>',
      '<!--',
      'é',
      '站',
      '😀',
      ' ',
    );
    fc.assert(
      fc.property(fc.string({ unit: pieces }), (text) => {
        const xml = render(el('a', { title: text }, text));
        const root = new DOMParser().parseFromString(xml, 'text/xml').documentElement;
        expect([root.getAttribute('title'), root.textContent]).toEqual([text, text]);
        expect(root.getElementsByTagName('*')).toHaveLength(0);
      }),
      SEEDED,
    );
  });

  it('replaces the characters that XML forbids', () => {
    expect(render('a\u0000b\u001bc\ud800d\n')).toBe('a\ufffdb\ufffdc\ufffdd\n');
  });

  it('nests lists, drops what is absent and keeps zero', () => {
    const content = [null, [false, 0, el('br'), el('td', { a: 1.23456, b: undefined, c: false })]];
    expect(render(content)).toBe('0<br/><td a="1.23"></td>');
  });

  it('embeds a font only from a data address', () => {
    expect(render(fontFace('data:font/woff2;base64,AAEC'))).toContain('url(data:font/woff2;base64,AAEC)');
    expect(fontFace('/fonts/inter.woff2')).toBeNull();
    expect(fontFace('data:font/woff2;base64,AA)}</style>')).toBeNull();
  });
});

describe('fitting text', () => {
  it('wraps within the width and loses no character', () => {
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom('m', 'i', 'a', ' ', '站', '😀'), size: 'medium' }),
        (text) => {
          const lines = wrapped(text, 12, 80, 1000);
          for (const line of lines) expect(textWidth(line, 12)).toBeLessThanOrEqual(80 + 1e-9);
          expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
        },
      ),
      SEEDED,
    );
  });

  it('marks what it cuts', () => {
    expect(truncated('Town hall', 12, 200)).toBe('Town hall');
    expect(truncated('Town hall and market', 12, 70)).toMatch(/^Town h.*…$/);
    expect(wrapped('one two three four five six', 12, 60, 2)).toEqual([
      'one two',
      expect.stringMatching(/^three.*…$/),
    ]);
  });
});

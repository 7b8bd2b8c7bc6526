import { DOMParser } from '@xmldom/xmldom';
import { csvParse } from 'd3-dsv';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

export const HOSTILE = `<img src=x onerror=alert(1)>&"'</svg></style><script>`;
export const draw = sketch();

/** Throws unless the text is well-formed XML. */
export function parseSvg(svg) {
  const onError = (level, message) => {
    if (level !== 'warning') throw new Error(message);
  };
  return new DOMParser({ onError }).parseFromString(svg, 'image/svg+xml').documentElement;
}

export const all = (node, tag = '*') => Array.from(node.getElementsByTagName(tag));
export const texts = (node) => all(node, 'text').map(({ textContent }) => textContent);
export const number = (node, name) => Number(node.getAttribute(name));
export const layer = (svg, name) => all(svg, 'g').find((group) => group.getAttribute('class') === name);

export function pointsOf(path) {
  const numbers = path
    .getAttribute('d')
    .match(/-?[\d.]+/g)
    .map(Number);
  return numbers.flatMap((x, i) => (i % 2 === 0 ? [[x, numbers[i + 1]]] : []));
}

export function studied(site) {
  const study = new Study(site);
  return { site, study, findings: study.findings() };
}

/** An 80 by 40 m pit, 12 m deep, that settles 50.8 mm (2 in), with one of each kind of neighbour. */
export function street({ pit = {}, name = (plain) => plain, settings = {}, more = [] } = {}) {
  const site = draw.site(
    draw.pit(rectangle(0, 0, 80, 40), { name: name('Basement'), max_settlement_mm: 50.8, ...pit }),
    draw.area('building', rectangle(30, 52, 50, 76), { name: name('Terrace'), height_m: 9 }),
    draw.area('building', rectangle(30, -25, 50, -5), { name: name('Tower'), foundation: 'piles' }),
    draw.area('building', rectangle(140, 0, 150, 10), { name: name('Far shed') }),
    draw.line(
      'pipe',
      [
        [60, -60],
        [60, 100],
      ],
      { name: name('Main'), material: 'cast-iron', diameter_mm: 200 },
    ),
    draw.line(
      'context',
      [
        [-200, -45],
        [300, -45],
      ],
      { name: name('High Street'), context: 'street', width_m: 10 },
    ),
    ...more,
  );
  return studied({ ...site, settlemap: { version: 1, name: name('Test site'), ...settings } });
}

/** Readings of 40 mm at the trough's peak, 6 m behind the middle of the south wall, give or take 1 mm. */
export function readings(name = (plain) => plain) {
  const { study } = street({ pit: { max_settlement_mm: 40 } });
  return Array.from({ length: 24 }, (_, i) => {
    const coordinates = draw.at([6 + (i % 12) * 6, i < 12 ? -6 : -12]);
    const settlement_mm = study.sample(coordinates).settlement_mm + (i % 2 ? 1 : -1);
    const properties = { kind: 'reading', name: name(`Point ${i}`), settlement_mm };
    return { type: 'Feature', geometry: { type: 'Point', coordinates }, properties };
  });
}

export function finished(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

export function rowsOf({ chunks }) {
  return csvParse(new TextDecoder().decode(Buffer.concat(chunks)));
}

import { expect, test } from 'vitest';
import { planSvg } from '../../src/report/plan/plan.js';
import { rectangle } from '../support/sketch.js';
import { all, draw, layer, number, parseSvg, pointsOf, studied, texts } from './support.js';

function planOf(features, options?) {
  const { site, findings } = studied(draw.site(...features));
  return parseSvg(planSvg(site, findings, options));
}

test('an overview names each trench once, and speaks of buildings only if there are any', () => {
  const trenches = [0, 8000, 16_000].map((x, i) =>
    draw.line(
      'trench',
      [
        [x, 0],
        [x + 40, 0],
      ],
      { name: `Notice ${i}`, depth_m: 2, width_m: 1, soil: 'sand' },
    ),
  );
  const words = texts(
    planOf([
      ...trenches,
      draw.line('pipe', [
        [20, -30],
        [20, 30],
      ]),
    ]),
  );
  expect(
    all(layer(planOf(trenches), 'works-names'), 'g').filter((each) => each.getAttribute('transform')),
  ).toHaveLength(3);
  expect(words.join(' ')).toMatch(/works are dots/);
  expect(words.join(' ')).not.toMatch(/Worst building/);
});

test('a long title is given whole', () => {
  const title =
    'Redevelopment of the former bus depot and adjoining land at 114 to 132 Great Northern Road, with a three-level basement (application 26/01423/FUL)';
  expect(texts(planOf([draw.pit(rectangle(0, 0, 20, 20))], { title })).join(' ')).toContain(title);
});

test('a small pit’s name keeps off its neighbours', () => {
  const houses = [-3, -2, -1, 1, 2, 3].map((i) => draw.area('building', rectangle(6 * i, -1, 6 * i + 6, 10)));
  const svg = planOf([
    draw.pit(rectangle(0, 0, 6, 9), { name: 'New basement at number 14', depth_m: 4, max_settlement_mm: 15 }),
    ...houses,
  ]);
  const heights = all(layer(svg, 'buildings'), 'path')
    .flatMap(pointsOf)
    .map(([, y]) => y);
  const names = layer(svg, 'pit-names');
  const y = Number(/translate\(\S+ (\S+)\)/.exec(all(names, 'g')[0].getAttribute('transform'))[1]);
  // Two rows of type.
  const half = 1.2 * number(names, 'font-size');
  expect(y + half < Math.min(...heights) || y - half > Math.max(...heights)).toBe(true);
});

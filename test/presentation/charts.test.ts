import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { axisOver } from '../../src/presentation/charts/axis.js';
import { buildingProfileChart, damageChart } from '../../src/presentation/charts/building.js';
import { methodsChart } from '../../src/presentation/charts/methods.js';
import { pipeChart } from '../../src/presentation/charts/pipe.js';
import { readingsAlongChart, readingsBehindChart } from '../../src/presentation/charts/readings.js';
import { sectionChart } from '../../src/presentation/charts/section.js';
import { wallAlongChart, wallBehindChart } from '../../src/presentation/charts/wall.js';
import { contains } from '../../src/geo/shapes.js';
import { PALETTES } from '../../src/presentation/scales/palette.js';
import { governingOf } from '../../src/risk/buildings/governing.js';
import { fitReadings } from '../../src/study/fit/fit.js';
import {
  all,
  draw,
  HOSTILE,
  number,
  parseSvg,
  pointsOf,
  readings,
  street,
  texts,
} from '../report/support.js';

function everyChart({ study, findings }, units) {
  const { id } = findings.walls.find(({ name }) => name === 'South wall');
  const [fit] = fitReadings(study).walls;
  const section = study.section([draw.at([40, -60]), draw.at([40, 90]), draw.at([90, 90])]);
  return {
    along: wallAlongChart(study.wall(id), units),
    behind: wallBehindChart(study.wall(id), units),
    profile: buildingProfileChart(study.building(1), units),
    damage: damageChart(study.building(1)),
    pipe: pipeChart(study.pipe(4), units),
    section: sectionChart(section, { width: 900, height: 260, look: { units, theme: 'light' } }),
    methods: methodsChart(study.methods(id), units),
    readingsAlong: readingsAlongChart(fit, units),
    readingsBehind: readingsBehindChart(fit, units),
  };
}

const hostile = (plain) => `${HOSTILE} ${plain}`;
const scene = street({ name: hostile, more: readings(hostile) });
const [metric, us] = ['metric', 'us'].map((units) => everyChart(scene, units));

/** The value at a height on a chart, read off its tick labels as a person would. */
function readOff(svg, y) {
  const [first, second] = all(svg, 'text').filter((text) => text.getAttribute('text-anchor') === 'end');
  const [a, b] = [first, second].map((tick) => [
    number(tick, 'y') - 3.5,
    Number(tick.textContent.replace('−', '-')),
  ]);
  return a[1] + ((y - a[0]) * (b[1] - a[1])) / (b[0] - a[0]);
}

describe.each(Object.keys(metric))('the %s chart', (name) => {
  it('is a labelled image that follows the theme', () => {
    const svg = parseSvg(metric[name]);
    expect(svg.getAttribute('role')).toBe('img');
    expect(svg.getAttribute('aria-label')).toMatch(/\d/);
    expect(svg.getAttribute('viewBox')).toMatch(name === 'section' ? /^0 0 900 260$/ : /^0 0 340 \d+$/);
    expect(metric[name]).toContain('var(--sm-ink, #1b2430)');
    expect(metric[name]).not.toMatch(/NaN|Infinity|undefined|<img|<script/);
  });

  it('has no metric length in US units', () => {
    expect(texts(parseSvg(us[name])).join('|')).not.toMatch(/\b(mm|m)\b/);
  });
});

it('draws settlement downward, to the scale of its axis', () => {
  for (const [charts, peak] of [
    [metric, 50.8],
    [us, 2],
  ]) {
    const svg = parseSvg(charts.behind);
    const curve = all(svg, 'path').find((path) => path.getAttribute('stroke')?.includes('accent'));
    const heights = pointsOf(curve).map(([, y]) => y);
    // The concave trough: half its peak at the wall, and nothing at its end.
    expect(readOff(svg, Math.max(...heights)) / peak).toBeCloseTo(1, 1);
    expect(readOff(svg, heights[0]) / peak).toBeCloseTo(0.5, 1);
    expect(readOff(svg, heights.at(-1)) / peak).toBeCloseTo(0, 1);
  }
  expect(texts(parseSvg(us.behind))).toContain('2 in');
});

it('puts a building in the band of its principal strain', () => {
  const limits = [0.0005, 0.00075, 0.00167, 0.00333];
  const millionths = (max) => fc.integer({ min: 20, max }).map((value) => value / 1e6);
  fc.assert(
    fc.property(millionths(12_000), millionths(5000), (beta, tension) => {
      const strain = tension / 2 + Math.hypot(tension / 2, beta / 2);
      fc.pre(limits.every((limit) => Math.abs(strain - limit) > 2e-5));
      const svg = parseSvg(
        damageChart({
          governing: governingOf({
            principal: { value: strain, distortion: beta, tension },
            beam: { value: 0 },
          }),
        }),
      );
      const [dot] = all(svg, 'circle');
      const under = all(svg, 'path').filter((band) => {
        const rings = band
          .getAttribute('d')
          .split('Z')
          .filter(Boolean)
          .map((d) => pointsOf({ getAttribute: () => d }));
        return contains(rings, number(dot, 'cx'), number(dot, 'cy'));
      });
      const category = limits.filter((limit) => strain >= limit).length;
      expect(under.map((band) => band.getAttribute('fill'))).toEqual([PALETTES.light.risk[category]]);
    }),
    { seed: 4, numRuns: 100 },
  );
});

it('shows a pipe’s limits, and breaks its curve where it is exposed', () => {
  const svg = parseSvg(metric.pipe);
  expect(texts(svg).join('|')).toMatch(/limit 100 µε.*limit 1,200 µε.*Exposed in the pit/);
  const curve = all(svg, 'path').find((path) => path.getAttribute('stroke')?.includes('accent'));
  expect(curve.getAttribute('d').match(/M/g)).toHaveLength(2);
});

it('names what a section crosses, as text', () => {
  const svg = parseSvg(metric.section);
  const titles = all(svg, 'title').map(({ textContent }) => textContent);
  expect(titles).toContain(`${HOSTILE} Tower: Not assessed`);
  expect(titles).toHaveLength(3);
  expect(texts(svg)).toContain('12 m deep');
});

it('plots every reading', () => {
  expect(
    all(parseSvg(metric.readingsAlong), 'circle').filter((dot) => dot.hasAttribute('data-feature')),
  ).toHaveLength(24);
});

it('draws still ground, and nothing for an asset with no profile', () => {
  const { study, findings } = street({ pit: { max_settlement_mm: 0 } });
  const section = study.section([draw.at([10, 10]), draw.at([20, 10])]);
  const look = { units: 'metric', theme: 'dark' };
  expect(
    wallBehindChart(study.wall(findings.walls[0].id), 'us') +
      sectionChart(section, { width: 0, height: 0, look }),
  ).not.toMatch(/NaN|Infinity/);
  expect([buildingProfileChart(study.building(3), 'us'), damageChart(study.building(3))]).toEqual(['', '']);
});

it('gives any range an axis that holds it, with distinct labels', () => {
  const value = fc.integer({ min: -2e6, max: 2e6 }).map((thousandths) => thousandths / 1000);
  fc.assert(
    fc.property(
      value,
      fc.double({ min: 0.01, max: 5000, noNaN: true }),
      fc.constantFrom('metric', 'us'),
      (from, length, units) => {
        const { min, max, ticks } = axisOver([from, NaN, from + length], 'Chainage', 'm', units);
        expect(min).toBeLessThanOrEqual(from + length * 1e-5);
        expect(max).toBeGreaterThanOrEqual(from + length * (1 - 1e-5));
        expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
        expect(ticks.length).toBeLessThan(9);
      },
    ),
    { seed: 8, numRuns: 300 },
  );
});

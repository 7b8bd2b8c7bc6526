import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contourLevels } from '../../src/field/contour-levels.js';
import { actionScale } from '../../src/presentation/scales/actions.js';
import { BUILDING_MEASURES, buildingScale, chanceScale } from '../../src/presentation/scales/buildings.js';
import { changeScale } from '../../src/presentation/scales/changes.js';
import { horizontalScale, settlementScale, slopeScale } from '../../src/presentation/scales/ground.js';
import { pipeScale } from '../../src/presentation/scales/pipes.js';
import { levelScale } from '../../src/presentation/scales/levels.js';
import { residualScale } from '../../src/presentation/scales/readings.js';
import { resultStyles } from '../../src/presentation/scales/result-styles.js';
import { seen, separation, VISION_NAMES } from './colour-vision.js';

const LOOK = { units: 'metric', theme: 'light' };
const MEASURES = Object.keys(BUILDING_MEASURES);
const RED_GREEN = ['normal', 'protan', 'deutan'];
const hexes = (swatches) => swatches.map(({ colour }) => colour);
const labels = (swatches) => swatches.map(({ label }) => label);

function leastApart(first, second, visions) {
  const pairs = first.flatMap((a, i) =>
    second.filter((_, j) => first !== second || i !== j).map((b) => [a, b]),
  );
  return Math.min(...pairs.map(([a, b]) => separation(a, b, visions)));
}

it('simulates colour blindness: red and green merge for a deuteranope alone', () => {
  expect(separation('#c05030', '#6b8020', ['normal'])).toBeGreaterThan(50);
  expect(separation('#c05030', '#6b8020', ['deutan'])).toBeLessThan(10);
});

describe.each(['light', 'dark'])('on a %s background', (theme) => {
  const look = { ...LOOK, theme };
  const ground = settlementScale({ min_mm: -38, max_mm: 38 }, look);
  const [heave, settlement] = [hexes(ground.classes.slice(0, 4)), hexes(ground.classes.slice(5))];
  const buildings = hexes(buildingScale('angular_distortion', look).classes);

  it('keeps every two colours of a legend apart for every eye', () => {
    const scales = [
      ...MEASURES.map((measure) => buildingScale(measure, look)),
      chanceScale(look),
      pipeScale(look),
      changeScale(look),
      levelScale(look),
      residualScale(5, look),
    ];
    for (const { title, classes, extras } of scales) {
      const all = hexes([...classes, ...extras]);
      expect(leastApart(all, all), title).toBeGreaterThan(12);
    }
  });

  it('runs each ramp one way in lightness for every eye', () => {
    const ramps = [
      settlementScale({ min_mm: 0, max_mm: 79 }, look),
      horizontalScale(79, look),
      slopeScale(look),
    ];
    for (const ramp of [buildings, heave, ...ramps.map(({ classes }) => hexes(classes.slice(1)))]) {
      for (const vision of VISION_NAMES) {
        const lightness = ramp.map((hex) => seen(hex, vision)[0]);
        const way = Math.sign(lightness.at(-1) - lightness[0]);
        const steps = lightness.slice(1).map((value, i) => (value - lightness[i]) * way);
        expect(Math.min(...steps), `${ramp.join()} for ${vision}`).toBeGreaterThan(4);
      }
    }
  });

  it('tells an action from a distortion and from the ground, for every eye', () => {
    const { classes } = actionScale(look);
    expect(leastApart(hexes(classes), buildings)).toBeGreaterThan(12);
    expect(leastApart(hexes(classes), settlement)).toBeGreaterThan(12);
    expect(new Set(classes.map(({ shape }) => shape)).size).toBe(3);
  });

  it('tells buildings from the ground, and heave from settlement', () => {
    expect(leastApart(buildings, settlement)).toBeGreaterThan(15);
    expect(leastApart(buildings, heave)).toBeGreaterThan(12);
    // Blue and green are one hue to a tritanope, who has the contours' signs and dashes.
    expect(leastApart(heave, settlement, RED_GREEN)).toBeGreaterThan(15);
  });
});

describe('the ground', () => {
  it('is classed at the contour levels, and left clear around zero', () => {
    fc.assert(
      fc.property(
        fc.double({ min: -300, max: 0, noNaN: true }),
        fc.double({ min: 0, max: 900, noNaN: true }),
        (min_mm, max_mm) => {
          const scale = settlementScale({ min_mm, max_mm }, LOOK);
          expect(scale.breaks).toEqual(expect.arrayContaining(contourLevels(min_mm, max_mm)));
          expect(scale.breaks).toEqual([...new Set(scale.breaks)].toSorted((a, b) => a - b));
          expect(scale.classes).toHaveLength(scale.breaks.length + 1);
          expect([scale.of(0), scale.of(NaN)]).toEqual([null, null]);
        },
      ),
      { seed: 2, numRuns: 200 },
    );
  });

  it('is blue where it settles and green where it heaves', () => {
    const scale = settlementScale({ min_mm: -12, max_mm: 22 }, LOOK);
    expect([scale.of(12).label, scale.of(-7).label]).toEqual(['10 to 15 mm', 'Heave 5 to 10 mm']);
    const strongest = ({ rgb }) => rgb.indexOf(Math.max(...rgb));
    expect([strongest(scale.of(12)), strongest(scale.of(-7))]).toEqual([2, 1]);
  });

  it('shows heave too small for a contour of its own', () => {
    expect(settlementScale({ min_mm: -4, max_mm: 70 }, LOOK).of(-3).label).toBe('Heave 1 mm or more');
  });
});

describe('buildings', () => {
  const labelOf = (measure, value, units = 'metric') =>
    buildingScale(measure, { ...LOOK, units }).of({ status: 'assessed', [measure]: value }).label;

  it('change class at the published limits', () => {
    expect([0, 1 / 501, 1 / 500, 1 / 100].map((value) => labelOf('angular_distortion', value))).toEqual([
      'Under 1/10,000',
      '1/1,000 to 1/500',
      '1/500 to 1/300',
      '1/150 or more',
    ]);
    expect(labelOf('principal_strain', 0.0016)).toBe('0.075 to 0.167%');
    expect(labelOf('tensile_strain', 0.0016)).toBe('0.15 to 0.3%');
    expect(labelOf('damage_category', 2)).toBe('2 · Slight');
    expect([labelOf('rankin_category', 1), labelOf('rankin_category', 4)]).toEqual([
      '1 · Negligible',
      '4 · High',
    ]);
    expect(labelOf('max_settlement_mm', 60, 'us')).toBe('1.97 to 2.95 in');
  });

  it.each(MEASURES)('never look safe by %s when they were not assessed', (measure) => {
    const scale = buildingScale(measure, LOOK);
    for (const status of ['on-piles', 'inside-pit', 'invalid']) {
      expect(scale.of({ status, [measure]: 0 })).toMatchObject({ label: 'Not assessed', hatched: true });
    }
    expect(scale.of({ status: 'assessed', [measure]: NaN }).label).toBe('Not assessed');
    expect(labels([scale.of(undefined), scale.of({ status: 'out-of-reach' })])).toEqual([
      'Out of reach',
      'Out of reach',
    ]);
  });
});

it('colours pipes by utilisation', () => {
  expect(labels([0, 0.9, 1.2, null, undefined].map(pipeScale(LOOK).of))).toEqual([
    'Negligible',
    'Near the limit',
    'Over the limit',
    'Exposed, not assessed',
    'Out of reach',
  ]);
});

it('colours readings by their miss from the fit', () => {
  expect(labels([-7, 0.5, 2].map(residualScale(7, LOOK).of))).toEqual([
    'Over 3 mm less',
    'Within 1 mm',
    'Over 1 mm more',
  ]);
});

it('gives the exports the map’s colours', () => {
  const range = { min_mm: -12, max_mm: 22 };
  const { layers, surface } = resultStyles({ surface: range });
  const classAt = (value) => layers.buildings.classes.find(({ below }) => value < below);
  expect([classAt(0).label, classAt(1 / 400).label]).toEqual(['Out of reach', '1/500 to 1/300']);
  expect(layers.buildings.otherwise.label).toBe('Not assessed');
  expect(surface.map(({ value }) => value)).toEqual([-10, -5, -1, 0, 1, 5, 10, 15, 20]);
  expect(surface[3].colour).toMatch(/^#[\da-f]{6}00$/);
  expect([surface[1].colour, surface[6].colour]).toEqual(
    hexes([-7, 12].map(settlementScale(range, LOOK).of)),
  );
});

import { describe, expect, it } from 'vitest';
import { boxOf, contains } from '../../src/geo/shapes.js';
import { furnitureSvg, mapArea, PAGES } from '../../src/report/layout/furniture.js';
import { planSvg } from '../../src/report/plan/plan.js';
import { settlementScale } from '../../src/presentation/scales/ground.js';
import { pipeScale } from '../../src/presentation/scales/pipes.js';
import { rectangle, sketch } from '../support/sketch.js';
import { all, draw, HOSTILE, layer, number, parseSvg, pointsOf, street, studied, texts } from './support.js';

const look = { units: 'metric', theme: 'light' };
const METRES_IN = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344 };

/** Metres to one unit of the layout, as the scale bar tells a reader. */
function barScale(svg) {
  const bar = layer(svg, 'scale-bar');
  const [figure, unit] = texts(bar)[1].replace(',', '').split(' ');
  return (Number(figure) * METRES_IN[unit]) / number(all(bar, 'rect')[1], 'width');
}

describe('the furniture', () => {
  const furniture = {
    title: HOSTILE,
    subtitle: 'Sub',
    legends: [pipeScale(look)],
    note: 'Note',
    credit: '© Town',
    look,
  };
  const drawn = (view, changes = {}) =>
    parseSvg(
      furnitureSvg(PAGES.slide, { ...furniture, ...changes }, { metresPerPixel: 0.5, bearing: 0, ...view }),
    );

  it('holds its words as text', () => {
    expect(texts(drawn())).toEqual(
      expect.arrayContaining([HOSTILE, 'Sub', 'Note', '© Town', 'Over the limit', 'N']),
    );
  });

  it.each([...Object.values(PAGES), { width: 2480, height: 3508 }])(
    'leaves most of %o to the map, on whole pixels',
    (page) => {
      const { x, y, width, height } = mapArea(page, furniture);
      expect([x, y, width, height].every(Number.isInteger)).toBe(true);
      expect((width * height) / (page.width * page.height)).toBeGreaterThan(0.55);
      expect(furnitureSvg(page, furniture, { metresPerPixel: 1, bearing: 0 })).toContain(
        `M${x} ${y}v${height}h${width}`,
      );
    },
  );

  it.each(['metric', 'us'])('has a true scale bar in %s units', (units) => {
    for (const metresPerPixel of [0.01, 0.37, 5, 120]) {
      // A 1920 pixel slide is 1280 units wide.
      expect(
        barScale(drawn({ metresPerPixel }, { look: { ...look, units } })) / (metresPerPixel * 1.5),
      ).toBeCloseTo(1, 3);
    }
  });

  it('qualifies the bar on a pitched map, and omits it with no scale', () => {
    expect(texts(layer(drawn({ pitch: 50 }), 'scale-bar'))[2]).toMatch(/centre of the view/);
    expect(layer(drawn({ metresPerPixel: NaN }), 'scale-bar')).toBeUndefined();
  });

  it('names the tags that a close view leaves out', () => {
    expect(texts(drawn({ tagsOutside: ['B2', 'P1'] }))).toContain('Outside this view: B2 and P1');
  });

  it('points north', () => {
    const turn = (view) => {
      const [tip, , notch] = pointsOf(all(layer(drawn(view), 'north'), 'path')[0]);
      return Math.round((Math.atan2(tip[0] - notch[0], notch[1] - tip[1]) * 180) / Math.PI);
    };
    // Facing east, north is to the left. Pitched by 60°, a line at 45° is foreshortened to atan 2.
    expect([turn({ bearing: 90 }), turn({ bearing: -45, pitch: 60 })]).toEqual([-90, 63]);
  });
});

describe('the plan', () => {
  const { site, findings } = street({ name: (plain) => `<b>&${plain}`, settings: { credits: [HOSTILE] } });
  const svg = parseSvg(planSvg(site, findings));
  const [left, top, right, bottom] = boxOf(pointsOf(all(layer(svg, 'excavations'), 'path')[0]));
  const onPage = (x, y) => [left + ((right - left) * x) / 80, bottom - ((bottom - top) * y) / 40];
  const ringsOf = (path) =>
    path
      .getAttribute('d')
      .split('Z')
      .filter(Boolean)
      .map((d) => pointsOf({ getAttribute: () => d }));

  it('draws the pit to its scale bar', () => {
    expect((right - left) * barScale(svg)).toBeCloseTo(80, 0);
    expect((bottom - top) * barScale(svg)).toBeCloseTo(40, 0);
  });

  it('paints the ground by the concave trough', () => {
    const scale = settlementScale(findings.surface, look);
    const bands = all(layer(svg, 'surface'), 'path');
    // Shares of the 50.8 mm peak at 1, 1.5 and 3 depths behind the wall, and beyond the trough.
    for (const [behind, share] of [
      [12, 0.7],
      [16, 0.5],
      [36, 0.05],
      [50, 0],
    ]) {
      const band = bands.findLast((path) => contains(ringsOf(path), ...onPage(40, 40 + behind)));
      expect(band?.getAttribute('fill')).toBe(scale.of(50.8 * share)?.colour);
    }
  });

  it('is north up, and hatches the building on piles', () => {
    const hatched = all(layer(svg, 'buildings'), 'g').find((group) => all(group, 'path').length === 2);
    expect(contains(ringsOf(all(hatched, 'path')[0]), ...onPage(40, -15))).toBe(true);
  });

  it('labels contours, the pit, streets and what needs action, as text', () => {
    const labels = texts(layer(svg, 'labels'));
    expect(labels).toEqual(
      expect.arrayContaining(['10', '30', '<b>&Basement', '12 m deep', '<b>&High Street']),
    );
    expect(new Set(texts(layer(svg, 'tags')))).toEqual(new Set(['B1', 'B2', 'P1']));
    expect(texts(svg)).toContain(`Data: ${HOSTILE}`);
  });

  it('carries the headline, the scenario and each danger in full', () => {
    const pit = {
      max_settlement_mm: undefined,
      method: 'clough',
      system_stiffness: 200,
      fs_basal_heave: 1.05,
    };
    const scene = street({ pit, settings: { scenario: 'Sheet piles' } });
    const words = texts(parseSvg(planSvg(scene.site, scene.findings))).join(' ');
    const dangers = [scene.findings.summary, ...scene.findings.pipes.values()]
      .flatMap(({ warnings }) => warnings)
      .filter(({ level }) => level === 'danger');
    expect(dangers.length).toBeGreaterThan(1);
    for (const { message } of dangers) expect(words).toContain(message);
    expect(words).toMatch(/2 buildings need .*Scenario: Sheet piles\./);
  });

  it('uses nothing that simple renderers lack', () => {
    expect(planSvg(site, findings)).not.toMatch(
      /var\(|<style|<image|<foreignObject|<pattern|paint-order|NaN/,
    );
  });

  it('draws contours in round inches when asked for US units', () => {
    const labels = texts(layer(parseSvg(planSvg(site, findings, { units: 'us' })), 'labels'));
    expect(labels).toEqual(expect.arrayContaining(['0.5', '1', '1.5', '39.4 ft deep']));
  });

  it('leaves out the layers that are hidden, with their words and legends', () => {
    const shown = (layers) => {
      const plan = parseSvg(planSvg(site, findings, { layers }));
      return [...all(plan, 'g').map((group) => group.getAttribute('class')), ...texts(plan)];
    };
    const signs = {
      surface: ['surface', 'Settlement (mm)'],
      contours: ['contours', 'contour-labels'],
      zone: ['zone'],
      excavations: ['excavations', '12 m deep'],
      buildings: ['buildings', 'B1', 'Buildings: angular distortion'],
      pipes: ['pipes', 'P1', 'Over the limit'],
      context: ['context', '<b>&High Street'],
    };
    const every = Object.values(signs).flat();
    for (const [name, own] of Object.entries(signs)) {
      const left = shown({ hidden: [name] });
      expect(every.filter((sign) => !left.includes(sign))).toEqual(own);
    }
    expect([[], ['zone']].map((hidden) => shown({ hidden }).join(' ').includes('zone of influence'))).toEqual(
      [true, false],
    );
    expect(shown({})).not.toContain('<b>&Terrace');
    expect(shown({ labels: true })).toContain('<b>&Terrace');
  });

  it('fades a layer and its words by its opacity, and nothing when it is given no layers', () => {
    const faded = (plan) =>
      all(plan, 'g')
        .filter((group) => group.hasAttribute('opacity'))
        .map((group) => [group.getAttribute('class'), number(group, 'opacity')]);
    const layers = { opacity: { surface: 0.4, contours: 0.25 } };
    expect(Object.fromEntries(faded(parseSvg(planSvg(site, findings, { layers }))))).toEqual({
      surface: 0.4,
      buildings: 0.9,
      contours: 0.25,
      'contour-labels': 0.25,
    });
    expect(faded(svg)).toEqual([]);
  });

  it('draws a site across the antimeridian', () => {
    const far = sketch([179.9999, -16.8]);
    const scene = studied(
      far.site(far.pit(rectangle(-60, 0, -20, 40)), far.area('building', rectangle(-10, 10, 5, 20))),
    );
    expect(all(layer(parseSvg(planSvg(scene.site, scene.findings)), 'buildings'), 'path')).toHaveLength(1);
  });

  it('says what it leaves out of a crowded site', () => {
    const more = Array.from({ length: 2600 }, (_, i) =>
      draw.area(
        'building',
        rectangle(145 + (i % 13), Math.floor(i / 13) / 4, 145.5 + (i % 13), Math.floor(i / 13) / 4 + 0.2),
      ),
    );
    const crowded = street({ more });
    const plan = parseSvg(planSvg(crowded.site, crowded.findings));
    expect(texts(plan).join(' ')).toContain('leaves out the 2,601 least affected buildings');
  });

  it('names each of a slanting line of pits that are dots', () => {
    const names = Array.from({ length: 24 }, (_, n) => `Station ${n + 1}`);
    const more = names.map((name, n) => {
      const at = 400 * (n + 1);
      return draw.pit(rectangle(at, at, at + 20, at + 20), { name, depth_m: 4 });
    });
    const line = street({ more });
    const words = texts(parseSvg(planSvg(line.site, line.findings)));
    expect(names.filter((name) => !words.includes(name))).toEqual([]);
  });

  it('shows pits far apart as named dots', () => {
    const long = street({ more: [draw.pit(rectangle(9000, 0, 9040, 30), { name: 'Far pit' })] });
    const plan = parseSvg(planSvg(long.site, long.findings));
    expect(all(layer(plan, 'excavations'), 'circle')).toHaveLength(2);
    expect(texts(plan)).toEqual(expect.arrayContaining(['Basement', 'Far pit']));
  });
});

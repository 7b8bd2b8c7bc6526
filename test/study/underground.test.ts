import { describe, expect, it } from 'vitest';
import { LocalPlane } from '../../src/geo/plane.js';
import { lengthOf, signedArea } from '../../src/geo/shapes.js';
import { assess, planSvg } from '../../src/index.js';
import { resultLayers, resultLegends } from '../../src/map/deck.js';
import { data } from '../../src/map/files/writing.js';
import { displayFrom, isShown, toggled } from '../../src/presentation/drawing/display.js';
import { Calculator } from '../../src/map/worker/calculator.js';
import { buildingFacts } from '../../src/presentation/building-facts.js';
import { causeSentence } from '../../src/presentation/causes.js';
import { stageNote } from '../../src/presentation/words.js';
import { reportHtml } from '../../src/report/document/report.js';
import { toAssessment } from '../../src/study/layers.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../support/sketch.js';

const { at, site, pit, line, area } = sketch();
const { project } = new LocalPlane([-87.62, 41.89]);
const tunnel = (properties = {}, length = 400) =>
  line(
    'tunnel',
    [
      [0, 0],
      [length, 0],
    ],
    { name: 'Line 1', diameter_m: 6, axis_depth_m: 20, ...properties },
  );
const drained = (properties = {}) =>
  pit(rectangle(-200, -40, 200, 0), {
    max_settlement_mm: 10,
    drawdown_m: 10,
    bedrock_depth_m: 20,
    ...properties,
  });
const borehole = (place: Xy, bedrock_depth_m: number) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: at(place) },
  properties: { kind: 'borehole', bedrock_depth_m },
});
const textOf = (study: Study) => reportHtml(study, study.findings()).replace(/<[^>]+>/g, ' ');

describe('bores', () => {
  const study = new Study(site(tunnel({ twin_spacing_m: 14 })));

  it('are drawn to their width, the left one to the north of a drive east', () => {
    const [left, right] = study.findings().bores;
    expect(project(left.line[0])[1]).toBeCloseTo(7, 1);
    expect(project(right.line[0])[1]).toBeCloseTo(-7, 1);
    expect(Math.abs(signedArea(left.outline.map(project)))).toBeCloseTo(6 * 400, -1);
  });

  it('are shaded as far as the ground has settled, at each stage', () => {
    const driven = (stage: number) =>
      study.findings({ stage }).bores.map((bore) => Math.round(lengthOf(bore.driven.map(project))));
    expect([0, 1, 2].map(driven)).toEqual([
      [200, 0],
      [400, 0],
      [400, 400],
    ]);
    // Over a face, the ground has settled by half of what it will.
    const over = (stage: number) => study.sample(at([200, 7]), stage)!.settlement_mm;
    expect(over(0) / over(1)).toBeCloseTo(0.5, 2);
  });

  it('are circles in a section across them, however long it is, and a band in one along them', () => {
    const across = study.section([at([100, -5000]), at([100, 5000])], 1).bores;
    expect(across.map(({ is_driven }) => is_driven)).toEqual([true, false]);
    for (const { at_m, top_m } of across[0].slices)
      expect(Math.hypot(at_m - 5007, top_m - 20)).toBeCloseTo(3, 1);
    const [along] = study.section([at([50, 7]), at([350, 7])]).bores;
    expect(along.slices.at(-1)!.at_m - along.slices[0].at_m).toBeGreaterThan(299);
    expect(along.slices[600].bottom_m).toBeCloseTo(23, 2);
  });
});

describe('water and rock', () => {
  it('has contours where the straight-line fall puts them, and none of a rock that is assumed', () => {
    const { drawdown, bedrock } = new Study(site(drained())).findings();
    const six = drawdown.find(({ level_m }) => level_m === 6)!;
    // 10 m (1 − d/500 m) is 6 m at d = 200 m.
    expect(Math.max(...six.line.map((point) => project(point)[1]))).toBeCloseTo(200, 0);
    expect(bedrock).toEqual([]);
  });

  it('contours a sloping rock only among its boreholes, and cuts it in a section', () => {
    const holes = rectangle(-300, -100, 300, 300).map((place) => borehole(place, 20 + place[1] / 20));
    const study = new Study(site(drained(), ...holes));
    const { bedrock } = study.findings();
    expect(bedrock.map(({ level_m }) => level_m)).toContain(25);
    for (const [x, y] of bedrock.find(({ level_m }) => level_m === 25)!.line.map(project)) {
      expect(y).toBeCloseTo(100, 0);
      expect(Math.abs(x)).toBeLessThan(301);
    }
    const cut = (stage?: number) => study.section([at([0, 100]), at([0, 200])], stage).water!;
    expect(cut().bedrock_m[0]).toBeCloseTo(25, 1);
    expect(cut().drawdown_m[0]).toBeCloseTo(8, 1);
    expect(cut().water_table_m).toBe(3);
    expect(cut(0).drawdown_m[0]).toBe(0);
  });
});

describe('what lies underground reaches', () => {
  const works = site(drained(), tunnel({ twin_spacing_m: 14, axis_depth_m: 30 }));

  it('an assessment', () => {
    const { bores, drawdown } = assess(works, { cell_m: 8 });
    expect(bores.features.map(({ properties }) => properties.side)).toEqual(['left', 'right']);
    expect(drawdown.features.map(({ properties }) => properties.drawdown_m)).toContain(6);
  });

  it("the library's plan", async () => {
    expect(await planSvg(new Study(site(tunnel())))).toContain('Bore, to its true width');
  });

  it('an export made while the map shows one cause', async () => {
    const shown = new Study(works).findings({ cause: 'excavation', cell_m: 8 });
    const { blob } = await data(works, shown, {
      format: 'geojson',
      crs: '',
      layer: 'bores',
      units: 'metric',
    });
    expect(JSON.parse(await blob.text()).features).toHaveLength(2);
  });
});

describe('several causes', () => {
  const house = area('building', rectangle(0, 4, 15, 14), { name: 'House' });
  const both = site(drained(), house);
  const study = new Study(both);

  it('names the largest, and each one’s share of a building', () => {
    expect(causeSentence(study.findings().summary, 'metric')).toMatch(
      /^The largest cause is dewatering.*10 mm from digging/,
    );
    expect(buildingFacts(study.building(1), 'metric').map(([name]) => name)).toEqual(
      expect.arrayContaining(['From dewatering', 'From digging']),
    );
    expect(textOf(study)).toContain('groundwater outside lowered by up to 10 m');
  });

  it('says so wherever the ground shows one alone', () => {
    const findings = study.findings({ cause: 'excavation' });
    expect(stageNote(findings, 'metric')).toContain('digging alone');
    expect(resultLegends(toAssessment(both, findings))[0].title).toContain('digging alone');
  });

  it('shows all when a display names a cause that the site lacks', () => {
    const reply = new Calculator().update(
      { start: 0, removed: 0, added: both.features },
      { cause: 'tunnel', cell_m: 8 },
    );
    expect(reply).toHaveProperty('findings.summary');
    expect(reply).not.toHaveProperty('findings.cause');
  });

  it('keeps the optional layers off in a view that was saved without them', () => {
    const display = displayFrom({ hidden: [] });
    expect(isShown(display, 'drawdown')).toBe(false);
    const assessment = toAssessment(both, study.findings());
    const ids = (options: object) => {
      const layers = resultLayers(assessment, options);
      return [...layers, ...layers.at(-1)!.props.groups].map(({ id }) => id);
    };
    expect(ids({})).not.toContain('settlemap-drawdown');
    expect(ids({})).not.toContain('asset-names');
    expect(ids({ ...toggled(display, 'drawdown'), labels: true })).toEqual(
      expect.arrayContaining(['settlemap-drawdown', 'asset-names']),
    );
  });
});

it('reports a long tunnel with no talk of digging, and a closer plan for each far-flung mark', () => {
  const houses = [500, 4000, 7500].map((x) =>
    area('building', rectangle(x, 2, x + 12, 22), { sensitive: true }),
  );
  const text = textOf(new Study(site(tunnel({ vertex_depths_m: [20, 15] }, 8000), ...houses)));
  expect(text).toContain('1 tunnel, 6 m across, 15 m to 20 m deep');
  expect(text).not.toMatch(/full depth|Along a wall/);
  for (const tag of ['B1', 'B2', 'B3']) expect(text).toContain(`Around ${tag}.`);
});

import { readFileSync } from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { SAMPLES } from '../../sample-sites/generate/samples.js';
import { resultLayers as fileLayers, writeLayers } from '../../src/formats/write/layers.js';
import { contains } from '../../src/geo/shapes.js';
import { resultLayers } from '../../src/map/deck.js';
import { damageChart } from '../../src/presentation/charts/building.js';
import { buildingFacts } from '../../src/presentation/building-facts.js';
import { headline } from '../../src/presentation/headline.js';
import { buildingScale } from '../../src/presentation/scales/buildings.js';
import { resultStyles } from '../../src/presentation/scales/result-styles.js';
import { reportHtml } from '../../src/report/document/report.js';
import { planSvg } from '../../src/report/plan/plan.js';
import { stretchList, surveyList } from '../../src/report/survey-list.js';
import { nameOf } from '../../src/site/features.js';
import { parseSite } from '../../src/site/read.js';
import { toAssessment } from '../../src/study/layers.js';
import { SHEETS } from '../../src/workbench/table/sheets.js';
import { all, layer, number, parseSvg, pointsOf, rowsOf, studied, texts } from '../report/support.js';

const look = { units: 'metric', theme: 'light' };
const SHAPES = { survey: 'circle', monitor: 'diamond', engineer: 'triangle' };
const ACTIONS = Object.keys(SHAPES);

/** Each output has its own words for an action. */
const actionIn = (text) => ACTIONS.findLast((action) => text.toLowerCase().includes(action));
const byText = (a, b) => a.localeCompare(b);
const told = (rows) =>
  [...new Set(rows.map(([tag, action, name]) => `${tag} ${action} ${name}`))].sort(byText);

// The ground's colour ramp is the one thing that the layers need a browser for.
beforeAll(() =>
  vi.stubGlobal(
    'ImageData',
    class {
      data;
      constructor(width, height) {
        this.data = new Uint8ClampedArray(4 * width * height);
      }
    },
  ),
);
afterAll(() => vi.unstubAllGlobals());

describe.each(Object.keys(SAMPLES))('the %s sample', (sample) => {
  let site, study, findings, assessment, assets, story;
  beforeAll(() => {
    const text = readFileSync(new URL(`../../sample-sites/${sample}.geojson`, import.meta.url), 'utf8');
    ({ site, study, findings } = studied(parseSite(text)));
    assessment = toAssessment(site, findings);
    assets = [...findings.buildings, ...findings.pipes]
      .filter(([, { action }]) => action !== 'none')
      .map(([index, { tag, action }]) => [tag, action, nameOf(site.features[index], index), index]);
    story = told(assets);
  });

  it('has a summary that counts them, and tags with no hole', () => {
    expect(findings.summary.buildings.worst.feature).toBe(assets.find(([tag]) => tag === 'B1')[3]);
    for (const [letter, group] of Object.entries({
      B: findings.summary.buildings,
      P: findings.summary.pipes,
    })) {
      const own = assets.filter(([tag]) => tag[0] === letter);
      expect(own.map(([tag]) => tag).sort(byText)).toEqual(
        own.map((_, i) => `${letter}${i + 1}`).sort(byText),
      );
      for (const action of ACTIONS)
        expect(group.by_action[action]).toBe(own.filter((each) => each[1] === action).length);
      if (own.length === 0) continue;
      const noun = letter === 'P' ? 'pipe' : group.hosts > 0 ? 'neighbour' : 'building';
      expect(headline(findings.summary, 'metric')).toMatch(
        new RegExp(`\\b${own.length - (group.hosts ?? 0)} ${noun}s? need`),
      );
    }
  });

  it('marks them on the map', () => {
    const marks = resultLayers(assessment).find(({ id }) => id === 'settlemap-marks').props.data;
    const indexOf = ({ geometry }) => site.features.findIndex((each) => each.geometry === geometry);
    expect(
      told(marks.map(({ tag, action, feature }) => [tag, action, nameOf(feature, indexOf(feature))])),
    ).toEqual(story);
  });

  it('lists them in the table', () => {
    const rows = [SHEETS.buildings, SHEETS.pipes].flatMap((sheetOf) => {
      const { rows, columns, atRisk } = sheetOf(site, findings, look);
      const cell = (label, row) => columns.find((column) => column.label === label).text(row);
      return rows
        .filter(atRisk)
        .map((row) => [cell('Tag', row), actionIn(cell('Action', row)), cell('Name', row)]);
    });
    expect(told(rows)).toEqual(story);
  });

  it('marks them on the slide, under the headline', () => {
    const svg = parseSvg(planSvg(site, findings));
    const words = texts(svg).join(' ');
    expect(words).toContain(headline(findings.summary, 'metric'));
    const tags = layer(svg, 'tags');
    if (words.includes('only the first few')) {
      expect(texts(tags)).toContain('B1');
      return;
    }
    expect(texts(tags).sort(byText)).toEqual(assets.map(([tag]) => tag).sort(byText));
    const shapes = all(tags, 'g').map((mark) => mark.getAttribute('class'));
    expect(shapes.sort(byText)).toEqual(assets.map(([, action]) => SHAPES[action]).sort(byText));
  });

  it('lists them in the report, under the headline', () => {
    const page = new DOMParser().parseFromString(reportHtml(study, findings), 'text/html');
    expect(page.getElementById('findings').textContent).toContain(headline(findings.summary, 'metric'));
    const rows = ['buildings', 'pipes']
      .flatMap((id) => (page.getElementById(id) ? all(page.getElementById(id), 'tr') : []))
      .map((row) => all(row, 'td').map(({ textContent }) => textContent))
      .filter((cells) => cells.length > 0);
    const listed = rows.map(([tag, place, action]) => {
      const [, , name] = assets.find(([own]) => own === tag);
      return [tag, actionIn(action), place.includes(name) ? name : place];
    });
    const isListed = ([tag]) => Number(tag.slice(1)) <= 200;
    expect(told(listed)).toEqual(told(assets.filter(isListed)));
  });

  it('lists them in the survey lists, and tags them in a KMZ', async () => {
    const rows = [surveyList, stretchList].flatMap((list) => rowsOf(list(site, findings, 'metric')));
    expect(told(rows.map(({ tag, action, name }) => [tag, actionIn(action), name]))).toEqual(story);

    const { buildings, pipes } = fileLayers(assessment);
    const [{ chunks }] = await writeLayers('kmz', { buildings, pipes }, { styles: resultStyles(assessment) });
    const files = unzipSync(Buffer.concat(chunks));
    const kml = strFromU8(files['doc.kml']);
    const tags = [
      ...kml.matchAll(/<name>([BP]\d+)<\/name><description>(\w+)<\/description><styleUrl>#tags/g),
    ];
    expect(tags.map(([, tag, action]) => `${tag} ${actionIn(action)}`).sort(byText)).toEqual(
      assets.map(([tag, action]) => `${tag} ${action}`).sort(byText),
    );
    for (const [, icon] of kml.matchAll(/<href>(.*?)<\/href>/g)) expect(files).toHaveProperty([icon]);
  });

  it('describes one check on each building’s sheet, with the dot in its category’s band', () => {
    const { classes } = buildingScale('damage_category', look);
    const rated = [...findings.buildings]
      .filter(([, { damage_category }]) => damage_category > 0)
      .slice(0, 40);
    for (const [index, { damage_category }] of rated) {
      const detail = study.building(index);
      const svg = parseSvg(damageChart(detail));
      const [x, y] = ['cx', 'cy'].map((name) => number(all(svg, 'circle')[0], name));
      const holds = (band) => {
        const rings = band
          .getAttribute('d')
          .split('Z')
          .filter(Boolean)
          .map((d) => pointsOf({ getAttribute: () => d }));
        // A dot may stand on an axis, and paths are rounded to a tenth.
        return [0.06, -0.2].some((dx) => [-0.06, 0.2].some((dy) => contains(rings, x + dx, y + dy)));
      };
      expect(
        all(svg, 'path')
          .filter(holds)
          .map((band) => band.getAttribute('fill')),
      ).toContain(classes[damage_category].colour);
      const strain = Object.fromEntries(buildingFacts(detail, 'metric'))['Wall strain'];
      expect(detail.verdict.why).toContain(strain);
      expect(texts(svg)).toContain(`Wall strain ${strain}`);
    }
  });
});

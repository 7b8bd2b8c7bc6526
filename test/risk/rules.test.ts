import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ruleSchemaText } from '../../scripts/schemas.js';
import { categoryText } from '../../src/presentation/asset-text.js';
import { ACTIONS } from '../../src/risk/actions.js';
import { FIGURES } from '../../src/risk/figures.js';
import { MESSAGES } from '../../src/risk/messages/en.js';
import { BUILT_IN_NAMES, BUILT_IN_SETS, parseRuleSet } from '../../src/risk/rules/read.js';
import { DEFAULT_SET, Rulebook } from '../../src/risk/rules/rulebook.js';
import { checkRuleSet } from '../../src/risk/rules/schema.js';
import { replaceFeature, setSettings } from '../../src/site/features.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { site, area, line } = sketch();
const FOOT = 0.3048;
const dig = (depth_m, own = {}) =>
  area('excavation', rectangle(-20, -20, 20, 0), { depth_m, soil: 'sand', support_class: 'stiff', ...own });
const house = (y, own = {}, x = 0) => area('building', rectangle(x - 4, y, x + 4, y + 8), own);
const under = (rules, ...features) =>
  new Study(setSettings(site(...features), { rules })).findings({ cell_m: 4 });
const rulesOf = (set, ...features) =>
  under([set], ...features).buildings.get(features.length - 1)?.rules ?? '';
const doc = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');

describe('the built-in sets', () => {
  test.each([
    [6, 3, 1, 'party-wall-3m; party-wall-6m'],
    [6, 3.1, 1, 'party-wall-6m'],
    [3, 2.5, 1, 'party-wall-3m'],
    [6, 5.1, 1, ''],
    [9, 6.1, 1, ''],
    [3, 1, 3.5, ''],
  ])('Party Wall Act: %d m deep, %d m from a footing at %d m', (depth, y, foundation_depth_m, ids) => {
    expect(rulesOf('party-wall-act', dig(depth), house(y, { foundation_depth_m }))).toBe(ids);
  });

  test.each([
    [11, 11, 'nyc-3309.4.3; nyc-3309.4.4'],
    [11, 12, ''],
    [6, 9.5, 'nyc-3309.4.3'],
    [4, 3, 'nyc-3309.4.4'],
    [10, 10.5, ''],
  ])('New York: %d ft deep and %d ft away', (depth, y, ids) => {
    expect(rulesOf('new-york-city', dig(depth * FOOT), house(y * FOOT))).toBe(ids);
  });

  test('a landmark is measured from the lot, far beyond the ground that moves', () => {
    const [lot, landmark] = [area('lot', rectangle(-30, -30, 30, 40)), (y) => house(y, { historic: 'yes' })];
    const { buildings, summary, rule_lines } = under(
      ['new-york-city'],
      dig(3),
      lot,
      landmark(40 + 89 * FOOT),
    );
    expect(buildings.get(2)).toMatchObject({
      status: 'out-of-reach',
      action: 'monitor',
      rules: 'nyc-tppn-10-88',
      tag: 'B1',
    });
    expect(summary.rules.at(-1)).toMatchObject({ outcome: 'applies', count: 1, assumed: [] });
    expect(summary.verdict.headline).toBe('1 building needs monitoring. Applies: NYC TPPN 10/88 (B1).');
    expect(rule_lines.map(({ from, distance_m }) => [from, distance_m])).toEqual([
      ['pit', 3.048],
      ['pit', 3],
      ['lot', 27.432],
    ]);
    expect(rulesOf('new-york-city', dig(3), lot, landmark(40 + 91 * FOOT))).toBe('');
    expect(under(['new-york-city'], dig(3), landmark(20)).summary.rules.at(-1).assumed).toEqual(['lot']);
  });

  test('each pit is taken with its own depth and distance', () => {
    const far = area('excavation', rectangle(-20, 18, 20, 40), dig(7).properties);
    expect(rulesOf('party-wall-act', dig(0.6), far, house(1))).toBe('');
  });

  test('a rule says which assumed value it turns on, and no other', () => {
    const assumed = (own, y) =>
      under(['party-wall-act'], dig(6), house(y, own)).summary.rules.map((rule) => rule.assumed);
    expect(assumed({}, 5.5)).toEqual([[], ['foundation_depth_m']]);
    expect(assumed({ foundation_depth_m: 1 }, 2)).toEqual([[], []]);
  });

  test('a limit is met only when every neighbour could be judged', () => {
    const outcome = (...features) => under(['camden-basements'], ...features).summary.rules[0].outcome;
    expect(outcome(dig(3), house(3))).toBe('met');
    expect(outcome(dig(10, { soil: 'soft-clay' }), house(3))).toBe('not-met');
    expect(outcome(dig(3), house(3, { foundation: 'piles' }))).toBe('unknown');
    expect(outcome(dig(3))).toBe('unknown');
  });

  test('are files that pass the schema, and every default rule has its words', () => {
    for (const set of [DEFAULT_SET, ...BUILT_IN_SETS]) expect(checkRuleSet(set)).toBe(set);
    for (const { id } of DEFAULT_SET.rules) expect(MESSAGES).toHaveProperty([`reason.${id}`]);
  });
});

describe('a city’s own set', () => {
  const rule = { id: 'near', when: { clearance_m: { at_most: 3 } }, action: 'survey' };
  const file = (text) => () => parseRuleSet(new TextEncoder().encode(text), 'city.json');
  const withRule = (changes) =>
    file(
      JSON.stringify({
        name: 'city',
        rules: [
          { ...rule, id: 'first' },
          { ...rule, ...changes },
        ],
      }),
    );

  test('is in the manual, with every figure and a current schema', () => {
    const [, example] = /```json\n(\{\n {2}"name[^]*?)```/.exec(doc('rules.md'));
    const set = file(`\ufeff${example}`)();
    expect(rulesOf(set, dig(5), house(9, { sensitive: true }))).toBe(set.rules[0].id);
    for (const name of [...Object.keys(FIGURES.building), ...Object.keys(FIGURES.pipe)])
      expect(doc('rules.md')).toContain(`\`${name}\``);
    expect(JSON.parse(doc('rules.schema.json'))).toEqual(JSON.parse(ruleSchemaText()));
  });

  test.each([
    [{ action: 'demolish' }, /city.json, rule "near": action is "demolish". Give one of survey/],
    [{ action: undefined }, /rule "near": action is missing/],
    [
      { when: { clearence_m: { at_most: 3 } } },
      /rule "near": when.clearence_m is not known. It takes clearance_m/,
    ],
    [{ when: { clearance_m: { at_most: '3 m' } } }, /when.clearance_m.at_most is "3 m"/],
    [{ when: [rule.when, { clearance_m: { within: 3 } }] }, /when.2.clearance_m.within is not known/],
    [{ when: { clearance_m: { at_most: 1e6 } } }, /to 500/],
    [{ when: { sensitive: 'maybe' } }, /when.sensitive is "maybe". Give one of true, false/],
    [{ when: { utilisation: { over: 1 } } }, /when.utilisation is not known/],
    [{ when: {} }, /when is \{\}/],
    [{ when: 'process.exit(1)' }, /rule "near": when is "process.exit\(1\)"/],
    [{ id: 7 }, /rule 2: id is 7/],
    [{ id: 'first' }, /rule "first": Its id is taken/],
  ])('with %j is refused by rule and field', (changes, message) => {
    expect(withRule(changes)).toThrow(message);
  });

  test('that is damaged in any way is refused, and never half read', () => {
    expect(file('{"name": "city",')).toThrow(/city.json: The file is not valid JSON/);
    expect(() => under(['party-wall'], dig(3))).toThrow(
      /No set of rules is called "party-wall". Give one of party-wall-act/,
    );
    const junk = fc.oneof(
      fc.jsonValue(),
      fc.constantFrom(JSON.parse('{"__proto__":{"at_most":1}}'), { constructor: { at_most: 1 } }),
    );
    const key = fc.constantFrom('when', 'action', 'for', 'limit', 'mark', 'title', 'extra');
    const check = (name, value) => {
      try {
        under([withRule({ [name]: value })()], dig(3), house(1));
      } catch (error) {
        expect(error.code).toBe('bad-rule');
      }
    };
    fc.assert(fc.property(key, junk, check), { seed: 1, numRuns: 300 });
  });

  test('keeps its words as text, and can be about pipes', () => {
    const title = "{count} <b>'{' #";
    const set = {
      name: 'city',
      rules: [
        {
          id: 'gas',
          title,
          for: 'pipe',
          when: { material: ['cast-iron'], clearance_m: { under: 30 } },
          action: 'monitor',
        },
      ],
    };
    const { pipes, summary } = under(
      [set],
      dig(2),
      line(
        'pipe',
        [
          [-5, 25],
          [5, 25],
        ],
        { material: 'CI' },
      ),
    );
    expect(pipes.get(1)).toMatchObject({
      action: 'monitor',
      rules: 'gas',
      clearance_m: 25,
      reason: `Comes under: ${title}`,
    });
    expect(summary.verdict.headline).toContain(`Applies: ${title} (P1).`);
  });
});

describe('laws', () => {
  const rulebook = new Rulebook(BUILT_IN_SETS);
  const size = fc.constantFrom(0, 0.003, 0.2, 0.6, 1, 2, 3, 4, 12, 60, 80, -1, null);
  const findingOf = (kind) =>
    fc.oneof(
      ...[...new Set(Object.values(FIGURES[kind]).map(({ of }) => of))].map((code) => {
        const own = Object.entries(FIGURES[kind]).filter(([, { of }]) => of === code);
        const figures = Object.fromEntries(
          own.map(([name, { values }]) => [name, values ? fc.constantFrom(...values) : size]),
        );
        return fc.record({ code: fc.constant(code), figures: fc.record(figures) });
      }),
    );

  test.each(['building', 'pipe'])('adding a finding never lowers a %s’s action', (kind) => {
    const gravity = (findings) => ACTIONS.indexOf(rulebook.judge(kind, findings).action);
    const law = (findings, more) =>
      gravity([...findings, more]) >= gravity(findings) &&
      gravity([more, ...findings]) === gravity([...findings, more]);
    fc.assert(fc.property(fc.array(findingOf(kind), { maxLength: 5 }), findingOf(kind), law), {
      seed: 1,
      numRuns: 2000,
    });
  });

  const metres = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((tenths) => tenths / 10);
  const sites = fc
    .record({
      depth_m: metres(1, 14),
      soil: fc.constantFrom('sand', 'stiff-clay', 'soft-clay'),
      support_class: fc.constantFrom('stiff', 'flexible'),
      tunnel: fc.option(metres(6, 25), { freq: 2 }),
      houses: fc.array(
        fc.tuple(
          metres(-12, 35),
          fc.record(
            {
              foundation: fc.constantFrom('strip', 'raft', 'piles', 'rock'),
              foundation_depth_m: metres(0, 15),
              building: fc.constant('roof'),
              sensitive: fc.boolean(),
            },
            { requiredKeys: [] },
          ),
        ),
        { minLength: 3, maxLength: 3 },
      ),
      pipe: fc.record({ depth_m: metres(1, 25), material: fc.constantFrom('PE', 'CI', 'DI') }),
    })
    .map(({ depth_m, tunnel, houses, pipe, ...own }) =>
      site(
        ...houses.map(([y, properties], i) => house(y, properties, 12 * i - 12)),
        line(
          'pipe',
          [
            [6, -40],
            [6, 50],
          ],
          pipe,
        ),
        dig(depth_m, own),
        ...(tunnel
          ? [
              line(
                'tunnel',
                [
                  [-60, 20],
                  [60, 20],
                ],
                { diameter_m: 5, axis_depth_m: tunnel },
              ),
            ]
          : []),
      ),
    );

  test('a danger, an overlap or a missed rule is never no action, and no action is never damage', () => {
    const seen = new Set();
    const law = (plain) => {
      const study = new Study(setSettings(plain, { rules: BUILT_IN_NAMES }));
      const { buildings, pipes } = study.assetResults();
      const before = new Study(plain).assetResults().buildings;
      for (const [index, result] of [...buildings, ...pipes]) {
        const signs = {
          danger: result.warnings.some(({ level }) => level === 'danger'),
          overlap: result.warnings.some(({ code }) => code === 'overlaps-pit' || code === 'inside-pit'),
          rule: result.rules !== '',
        };
        for (const [sign, holds] of Object.entries(signs)) if (holds) seen.add(sign);
        expect(ACTIONS.indexOf(result.action)).toBeGreaterThanOrEqual(
          ACTIONS.indexOf(before.get(index)?.action ?? 'none'),
        );
        if (Object.values(signs).includes(true)) expect(result.action).not.toBe('none');
      }
      for (const [index, result] of before) {
        if (result.action !== 'none') continue;
        const { verdict } = new Study(plain).building(index);
        expect(
          [result.reason, categoryText(result), verdict.expect, verdict.why, verdict.next].join(' '),
        ).not.toMatch(/suffer|slight|moderate|severe/i);
        if (result.damage_category > 0) seen.add('screened');
      }
    };
    fc.assert(fc.property(sites, law), { seed: 1, numRuns: 50 });
    expect(seen).toEqual(new Set(['danger', 'overlap', 'rule', 'screened']));
  });

  test('an edit gives what a fresh study does, though it moves only a pit that does not reach the building', () => {
    const trench = (y) => area('excavation', rectangle(-5, y, 5, y + 1), dig(0.6).properties);
    const first = setSettings(site(dig(20), trench(50), house(25)), { rules: BUILT_IN_NAMES });
    const before = new Study(first);
    expect(before.assetResults().buildings.get(2).clearance_m).toBe(17);
    expect(
      new Study(replaceFeature(first, 1, trench(45)), before).assetResults().buildings.get(2).clearance_m,
    ).toBe(12);
  });
});

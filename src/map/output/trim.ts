import { widened } from '../../geo/globe.js';
import { boxOf, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import { indicesOf, keepFeatures, kindOf, setSettings } from '../../site/features.js';
import type { Site, SiteFeature } from '../../site/types.js';
import { isSourceFeature } from '../../sources/kinds.js';
import type { Excerpt } from '../../study/excerpt.js';
import { scenarioName, switchScenario } from '../../study/scenarios.js';
import { Study } from '../../study/study.js';
import type { Findings } from '../../study/types.js';
import { featureBox } from '../feature-box.js';
import type { Outcome } from '../state/results.js';

const MARGIN_M = 20;

interface Design extends Pick<Outcome, 'site' | 'findings'> {
  /** Everything that touches this box is kept. */
  area: Box;
}

function excerptWith(whole: Site, designs: Design[], alsoKept: (design: Design) => Iterable<number>): Site {
  // A feature that moves between scenarios is copied, and shares its attributes with the copy.
  const kept = new Set<SiteFeature['properties']>();
  for (const design of designs) {
    const { site, findings, area } = design;
    for (const index of [...findings.buildings.keys(), ...findings.pipes.keys(), ...alsoKept(design)])
      kept.add(site.features[index].properties);
    for (const feature of site.features)
      if (overlaps(featureBox(feature), area)) kept.add(feature.properties);
  }
  const part = keepFeatures(
    whole,
    (feature) =>
      kept.has(feature.properties) ||
      isSourceFeature(feature) ||
      ['reading', 'monitor'].includes(kindOf(feature) ?? ''),
  );
  const { buildings, pipes } = designs[0].findings.summary;
  const counts = { building: indicesOf(part, 'building').length, pipe: indicesOf(part, 'pipe').length };
  const excerpt: Excerpt = {
    kept: counts,
    left_out: { building: buildings.total - counts.building, pipe: pipes.total - counts.pipe },
    designs: designs.map(({ site, findings, area }) => ({
      name: scenarioName(site),
      area,
      gaps: findings.summary.gaps.flatMap(({ kind, code, clause, message }) =>
        kind === 'works' ? [] : { kind, code, clause, message },
      ),
    })),
  };
  return setSettings(part, { excerpt });
}

const verdictText = ({ summary: { verdict } }: Findings): string =>
  JSON.stringify([verdict.headline, ...[...verdict.dangers, ...verdict.gaps].map(({ message }) => message)]);

/** The site without the features that no scenario reaches, with its verdicts and its names. Null if no such part gives them. */
export function trimmed(whole: Site, known?: Outcome | null): Site | null {
  const names = (whole.settlemap?.scenarios ?? []).map(({ name }) => name);
  const scenariosOf = (site: Site): Site[] => [site, ...names.map((name) => switchScenario(site, name))];
  const designs = scenariosOf(whole).map((site): Design => {
    const findings = known?.site === site ? known.findings : new Study(site).findings();
    const { zone, pits, bores = [], rule_lines = [] } = findings;
    const lines = [...bores, ...rule_lines].flatMap(({ line }) => line);
    return {
      site,
      findings,
      area: widened(boxOf([...positionsOf(zone), ...positionsOf(pits), ...lines]), MARGIN_M),
    };
  });
  const isFaithful = (part: Site): boolean =>
    scenariosOf(part).every(
      (site, i) => verdictText(new Study(site).findings()) === verdictText(designs[i].findings),
    );
  // A pipe in still ground holds back those that it is joined to, which now and then changes a figure.
  const withJoinedPipes = ({ site }: Design): Iterable<number> => new Study(site).pipesInReach().keys();
  for (const alsoKept of [() => [], withJoinedPipes]) {
    const part = excerptWith(whole, designs, alsoKept);
    if (isFaithful(part)) return part;
  }
  return null;
}

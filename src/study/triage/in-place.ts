import { isDesign } from '../../sources/kinds.js';
import type { Site, SiteFeature } from '../../site/types.js';
import type { Excerpt } from '../excerpt.js';
import { scenarioName } from '../scenarios.js';
import { defaultsOf, readNotice } from './notice.js';
import type { NoticeAnswer } from './types.js';

const BLANK: SiteFeature = { type: 'Feature', geometry: null, properties: { kind: 'context' } };

/** The whole site with one notice as its only works, and every feature at its own position. Null while the notice lacks an input. */
export function withNoticeDug(
  site: Site,
  { feature: position, notice: name, gaps }: NoticeAnswer,
): Site | null {
  const { works, lacks } = readNotice(site.features[position], 0, defaultsOf(site));
  if (lacks.length > 0) return null;
  const dug = { ...works, properties: { ...works.properties, name } };
  const { length } = site.features;
  // The triage has judged what the data covers, and the map must not judge it otherwise.
  const excerpt: Excerpt = {
    kept: { building: length, pipe: length },
    left_out: { building: 0, pipe: 0 },
    designs: [
      {
        name: scenarioName(site),
        area: [-180, -90, 180, 90],
        gaps: gaps.flatMap(({ kind, ...gap }) => (kind === 'works' ? [] : { kind, ...gap })),
      },
    ],
  };
  return {
    ...site,
    settlemap: { version: 2, ...site.settlemap, name, excerpt },
    features: site.features.map((feature, at) =>
      at === position ? dug : isDesign(feature) ? BLANK : feature,
    ),
  };
}

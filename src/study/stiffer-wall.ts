import { kindOf, merged } from '../site/features.js';
import { isBlank } from '../site/inputs.js';
import type { Properties, Site, SiteFeature } from '../site/types.js';
import { formatWording, type Wording } from '../site/wording.js';
import { overridesOf, stagesOf } from '../sources/excavation/inputs.js';
import { stiffen, type Stiffening } from '../sources/excavation/methods/stiffen.js';
import { DUG_KINDS } from '../sources/excavation/trench/inputs.js';
import { withOverride } from '../sources/excavation/walls/stage-wall.js';
import { copyScenario, scenarioName } from './scenarios.js';

export interface StifferWall {
  /** The site with the stiffer design as its scenario, and the scenario to set it against. Null if no wall can change. */
  tried: { site: Site; against: string } | null;
  /** What was changed, and why any wall was not. */
  notes: Wording[];
}

/** A pit with each wall changed as its own inputs ask, so that one which must stay does not inherit a change. */
function changed(
  pit: SiteFeature,
  changesOf: (properties: Properties) => Properties | undefined,
): SiteFeature {
  const properties = merged(pit.properties, changesOf(pit.properties) ?? {});
  const walls = overridesOf(pit.properties).map((override) => {
    const before = withOverride(pit.properties, override);
    const wanted = merged(before, changesOf(before) ?? {});
    const inherited = withOverride(properties, override);
    const differing = Object.keys({ ...wanted, ...override }).filter(
      (key) => wanted[key] !== inherited[key] && !(isBlank(wanted[key]) && isBlank(inherited[key])),
    );
    return merged(override, Object.fromEntries(differing.map((key) => [key, wanted[key]])));
  });
  return { ...pit, properties: walls.length > 0 ? { ...properties, walls } : properties };
}

/** Makes a scenario with stiffer walls, to be compared with one that is worked out by the same methods. */
export function tryStifferWall(site: Site): StifferWall {
  const isPit = (feature: SiteFeature): boolean => DUG_KINDS.includes(kindOf(feature) ?? '');
  const pits = site.features.filter(isPit).map(({ properties }) => properties);
  const found: Stiffening[] = pits.flatMap((properties) =>
    [properties, ...overridesOf(properties).map((own) => withOverride(properties, own))].map(stiffen),
  );
  const [done, left] = [found.filter(({ changes }) => changes), found.filter(({ changes }) => !changes)];
  const once = (each: Stiffening[]): Wording[] => [
    ...new Map(each.flatMap(({ notes }) => notes).map((note) => [formatWording(note), note])).values(),
  ];
  if (done.length === 0) return { tried: null, notes: once(left) };

  const withPits = (from: Site, part: 'baseline' | 'changes'): Site => ({
    ...from,
    features: site.features.map((feature) =>
      isPit(feature) ? changed(feature, (properties) => stiffen(properties)[part]) : feature,
    ),
  });
  const base = done.some(({ baseline }) => baseline)
    ? withPits(copyScenario(site, 'Present wall, by case records'), 'baseline')
    : site;
  const name = done.some(({ isScaled }) => isScaled) ? 'Stiffer wall, settlement halved' : 'Stiffer wall';
  const hasStagePeaks = pits.some((pit) => stagesOf(pit).some((stage) => 'max_settlement_mm' in stage));
  return {
    tried: { site: withPits(copyScenario(base, name), 'changes'), against: scenarioName(base) },
    notes: [
      ...once(done),
      ...(hasStagePeaks ? ['A stage with a settlement of its own keeps it.'] : []),
      ...(left.length > 0 ? ['Not every wall is changed.', ...once(left)] : []),
    ],
  };
}

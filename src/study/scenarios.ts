import { inputError } from '../site/errors.js';
import { addFeatures, removeFeatures, setSettings } from '../site/features.js';
import type { Site, SiteFeature } from '../site/types.js';
import { isDesign } from '../sources/kinds.js';

const FIRST_NAME = 'Base design';

export function scenarioName(site: Site): string {
  return site.settlemap?.scenario ?? FIRST_NAME;
}

function allNames(site: Site): string[] {
  return [scenarioName(site), ...(site.settlemap?.scenarios ?? []).map(({ name }) => name)];
}

/** Shelves the design as it is, and goes on with a copy. A name that is taken gets a number. */
export function copyScenario(site: Site, name?: string): Site {
  const names = allNames(site);
  let number = name ? 1 : names.length + 1;
  const numbered = (): string => (name && number === 1 ? name : `${name ?? 'Option'} ${number}`);
  while (names.includes(numbered())) number++;
  const shelved = { name: scenarioName(site), features: site.features.filter(isDesign) };
  return setSettings(site, {
    scenario: numbered(),
    scenarios: [...(site.settlemap?.scenarios ?? []), shelved],
  });
}

/** The new design takes the old one's places, so that as few features as possible move. */
function withDesign(site: Site, design: readonly SiteFeature[]): Site {
  const waiting = design.toReversed();
  const spare = new Set<number>();
  const features = site.features.map((feature, index) => {
    if (isDesign(feature) && waiting.length === 0) spare.add(index);
    return (isDesign(feature) && waiting.pop()) || feature;
  });
  return addFeatures(removeFeatures({ ...site, features }, spare), waiting.toReversed());
}

/** Swaps the design for a shelved one. */
export function switchScenario(site: Site, name: string): Site {
  const scenarios = site.settlemap?.scenarios ?? [];
  const chosen = scenarios.find((scenario) => scenario.name === name);
  if (!chosen) return site;
  const shelved = { name: scenarioName(site), features: site.features.filter(isDesign) };
  return setSettings(withDesign(site, chosen.features), {
    scenario: name,
    scenarios: scenarios.map((scenario) => (scenario === chosen ? shelved : scenario)),
  });
}

export function renameScenario(site: Site, name: string): Site {
  if (allNames(site).slice(1).includes(name))
    throw inputError('scenario-name-taken', `Another scenario is called "${name}". Choose a different name.`);
  return setSettings(site, { scenario: name });
}

export function removeScenario(site: Site, name: string): Site {
  return setSettings(site, {
    scenarios: site.settlemap?.scenarios?.filter((scenario) => scenario.name !== name),
  });
}

import type { MapState } from '../../map/state/map-state.js';
import { setSettings } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { copyScenario, scenarioName } from '../../study/scenarios.js';

const DESIGN_NAME = 'As designed';

/** The design is shelved as it is, and a changed copy goes on under `name`, with a number if that is taken. */
export function withScenario(site: Site, name: string, change: (site: Site) => Site): Site {
  const { scenario, scenarios = [] } = site.settlemap ?? {};
  const isUnnamed = scenario === undefined && scenarios.length === 0;
  const named = isUnnamed ? setSettings(site, { scenario: DESIGN_NAME }) : site;
  const taken = [scenarioName(named), ...scenarios.map((each) => each.name)];
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name} ${number}`;
  return change(setSettings(copyScenario(named), { scenario: free }));
}

/** Makes such a scenario as one step to undo, and compares it with the design. */
export function tryAsScenario(
  state: MapState,
  action: string,
  name: string,
  change: (site: Site) => Site,
): void {
  state.edit(action, (site) => withScenario(site, name, change));
  const site = state.history.committed.peek();
  const design = site.settlemap?.scenarios?.at(-1)?.name ?? null;
  state.analyses.comparedScenario.value = design;
  state.notices.tell({
    level: 'done',
    message: `You are now in the new scenario "${scenarioName(site)}". "${design}" is kept as it was.`,
  });
  state.tab.value = 'compare';
}

import { PanelLeftClose, PanelLeftOpen } from 'lucide-preact';
import type { JSX } from 'preact';
import type { MapState, Tab } from '../../map/state/map-state.js';
import { isWorks } from '../../sources/kinds.js';
import { useMapState } from '../context.js';
import { Inspector } from '../inspect/inspector.js';
import { IconButton, Segmented } from '../kit/buttons.js';
import { GravestDanger, Headline } from '../kit/headline.js';
import { later } from '../kit/later.js';
import { PanelMessages } from '../overlays/status.js';
import { Design } from './design.js';
import { Summary } from './summary.js';

const Analyse = later(async () => (await import('../analyse/analyse.js')).Analyse);
const Compare = later(async () => (await import('./compare.js')).Compare);
const Many = later(async () => (await import('./many.js')).Many);
const NoticeList = later(async () => (await import('../triage/list.js')).NoticeList);
const ImportStep = later(async () => (await import('../import/import-step.js')).ImportStep);

const TABS: [Tab, string][] = [
  ['summary', 'Summary'],
  ['design', 'Design'],
  ['analyse', 'Analyse'],
  ['compare', 'Compare'],
];
const CONTENT: Record<Tab, (props: object) => JSX.Element | null> = {
  summary: Summary,
  design: Design,
  analyse: Analyse,
  compare: Compare,
  notices: NoticeList,
};

/** With notices and no works of its own, a site has nothing to summarise, analyse or compare. */
function tabsOf({ triage, featureIndex }: MapState): [Tab, string][] {
  if (triage.notices.value.length === 0) return TABS;
  const hasWorks = featureIndex.value.others.some(({ feature }) => isWorks(feature));
  const notices: [Tab, string] = ['notices', 'Notices'];
  return hasWorks ? [...TABS, notices] : [notices, ...TABS.filter(([tab]) => tab === 'design')];
}

export function Panel(): JSX.Element {
  const state = useMapState();
  const { panelOpen, tab, selection, importing, results } = state;
  const tabs = tabsOf(state);
  const [shown] = tabs.find(([each]) => each === tab.value) ?? tabs[0];
  const selected = selection.current.value;
  const Content = CONTENT[shown];
  if (!panelOpen.value) {
    const summary = results.latest.value?.findings.summary;
    return (
      <div class="sm-card sm-panel-stub">
        <IconButton icon={PanelLeftOpen} label="Show the panel" onClick={() => (panelOpen.value = true)} />
        {summary && (
          <div class="sm-results" data-stale={results.stale.value || undefined} tabIndex={0}>
            <Headline summary={summary} />
            <GravestDanger summary={summary} />
          </div>
        )}
      </div>
    );
  }
  return (
    <section class="sm-card sm-panel" aria-label="Results and inputs">
      {importing.value ? (
        <ImportStep sources={importing.value} />
      ) : selection.many.value.length > 0 ? (
        <Many />
      ) : selected ? (
        <Inspector key={`${selected.index} ${selected.wall}`} selected={selected} />
      ) : (
        <>
          <div class="sm-head sm-tab-head">
            <Segmented
              look="tabs"
              label="Panel"
              value={shown}
              choices={tabs}
              onChange={(next) => (tab.value = next)}
            />
            <IconButton
              icon={PanelLeftClose}
              label="Hide the panel"
              onClick={() => (panelOpen.value = false)}
            />
          </div>
          <div key={shown} class="sm-scroll">
            <Content />
          </div>
        </>
      )}
      <PanelMessages />
    </section>
  );
}

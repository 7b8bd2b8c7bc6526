import { Copy, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { changeScale } from '../../presentation/scales/changes.js';
import { comparisonTable } from '../../presentation/tables/comparison.js';
import { capitalised, shortDamageName } from '../../presentation/text.js';
import { ACTION_WORDS } from '../../risk/actions.js';
import { utilisationText } from '../../presentation/words.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import { nameOf } from '../../site/features.js';
import {
  copyScenario,
  removeScenario,
  renameScenario,
  scenarioName,
  switchScenario,
} from '../../study/scenarios.js';
import type { AssetChange, ScenarioComparison } from '../../study/compare.js';
import { actionLabel } from '../asset-words.js';
import { useMapState } from '../context.js';
import { Essentials } from '../inspect/excavation.js';
import { Button, IconButton, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Callout, Sentence, Warnings } from '../kit/facts.js';
import { SwitchField, TextField } from '../kit/fields.js';
import { SharedTable } from '../kit/tables.js';
import { StifferWall } from './stiffer.js';
import { isWorks } from '../../sources/kinds.js';

const MAX_LISTED = 60;

const buildingText = (result?: BuildingResult): string =>
  !result
    ? 'out of reach'
    : result.damage_category === null
      ? result.status.replace('-', ' ')
      : `${shortDamageName(result.damage_category)} damage`;
const pipeText = (result?: PipeResult): string =>
  !result
    ? 'out of reach'
    : result.utilisation === null
      ? result.status.replace('-', ' ')
      : utilisationText(result.utilisation);

/** Names what moved: the damage, or else the action, or else only the strain. */
function buildingChange({ change, before, after }: AssetChange<BuildingResult>): string {
  const [was, is] = [buildingText(before), buildingText(after)];
  const isCalm = [before, after].every((result) => (result?.action ?? 'none') === 'none');
  if (was !== is) return `${capitalised(was)} → ${is}${isCalm ? '; no action in either' : ''}`;
  return before?.action === after?.action
    ? `${capitalised(is)} in both, with ${change === 'worse' ? 'more' : 'less'} strain now`
    : `${actionLabel(before)} → ${actionLabel(after).toLowerCase()}`;
}

function Differences({ comparison }: { comparison: ScenarioComparison }): JSX.Element | null {
  const state = useMapState();
  const outcome = state.results.settled.value;
  if (!outcome) return null;
  const scale = changeScale(state.look.value);
  const { site, findings } = outcome;
  const atFullDepth = findings.stage === findings.summary.stages.length - 1;
  const table = comparisonTable([comparison, { name: scenarioName(site), summary: findings.summary }], {
    units: state.units.value,
    actionName: (action) => ACTION_WORDS[action].label.toLowerCase(),
    atFullDepth,
  });
  const assets = [
    ...[...comparison.buildings].map(([index, { change, before, after }]) => ({
      index,
      change,
      rank: Math.max(before?.damage_category ?? 0, after?.damage_category ?? 0),
      detail: buildingChange({ change, before, after }),
    })),
    ...[...comparison.pipes].map(([index, { change, before, after }]) => ({
      index,
      change,
      rank: Math.min(4, 3 * Math.max(before?.utilisation ?? 0, after?.utilisation ?? 0)),
      detail: `${pipeText(before)} → ${pipeText(after)} of its limit`,
    })),
  ]
    .filter(({ index }) => site.features[index])
    .sort((a, b) => b.rank - a.rank);
  return (
    <Section title="What changed">
      {comparison.methods && <Warnings warnings={[comparison.methods]} />}
      <SharedTable table={table} />
      <SwitchField
        label="Colour the map by change"
        value={state.symbology.lens.value === 'change'}
        onChange={(on) => (state.symbology.chosenLens.value = on ? 'change' : 'result')}
      />
      <div>
        {(['worse', 'better'] as const).map((change) => {
          const rows = assets.filter((asset) => asset.change === change);
          return (
            <Fold
              key={change}
              open
              title={change === 'worse' ? 'Got worse' : 'Got better'}
              note={String(rows.length)}
            >
              <div class="sm-list">
                {rows.slice(0, MAX_LISTED).map(({ index, detail }) => (
                  <Row
                    key={index}
                    title={nameOf(site.features[index], index)}
                    detail={detail}
                    colour={scale.of(change).colour}
                    onClick={() => state.revealResult(index)}
                  />
                ))}
              </div>
              {rows.length > MAX_LISTED && (
                <p class="sm-help">And {rows.length - MAX_LISTED} more, with less at stake.</p>
              )}
            </Fold>
          );
        })}
      </div>
    </Section>
  );
}

export function Compare(): JSX.Element {
  const state = useMapState();
  const { comparedScenario, comparison } = state.analyses;
  const site = state.history.committed.value;
  const others = site.settlemap?.scenarios ?? [];
  const works = state.featureIndex.value.others.filter(({ feature }) => isWorks(feature));
  const pits = works.filter(({ feature }) => feature.properties.kind === 'excavation');
  // A copy is waiting to be changed. Otherwise the comparison is what was asked for, and must stay in view.
  const [isCopied, setCopied] = useState(false);
  const compareWith = (name: string | null): void => {
    comparedScenario.value = name;
    state.symbology.chosenLens.value = name === null ? 'result' : 'change';
  };
  const leaveFor = (label: string, change: Parameters<typeof state.edit>[1]): void => {
    state.edit(label, change);
    compareWith(scenarioName(site));
  };
  return (
    <>
      <Section title="Scenarios">
        <StifferWall />
        {others.length === 0 ? (
          <p class="sm-muted">
            Copy the design, change the copy, and see which buildings and pipes are better or worse off.
          </p>
        ) : (
          <TextField
            label="This design"
            value={scenarioName(site)}
            onChange={(name) =>
              name && state.history.edit('rename scenario', (each) => renameScenario(each, name))
            }
          />
        )}
        {others.map(({ name }) => (
          <div key={name} class="sm-line-up" role="group" aria-label={name}>
            <span>{name}</span>
            <Button
              pressed={comparedScenario.value === name}
              onClick={() => compareWith(comparedScenario.value === name ? null : name)}
            >
              Compare
            </Button>
            <Button onClick={() => leaveFor(`switch to ${name}`, (each) => switchScenario(each, name))}>
              Edit
            </Button>
            <IconButton
              icon={Trash2}
              label={`Delete ${name}`}
              onClick={() => state.edit(`delete ${name}`, (each) => removeScenario(each, name))}
            />
          </div>
        ))}
        <Button
          icon={Copy}
          look={others.length === 0 ? 'primary' : undefined}
          disabled={works.length === 0}
          onClick={() => {
            leaveFor('copy design', copyScenario);
            setCopied(true);
          }}
        >
          Copy this design
        </Button>
        {others.length > 0 && pits.length === 1 && (
          <Fold key={String(isCopied)} title="Change this design" open={isCopied}>
            <Essentials index={pits[0].index} />
          </Fold>
        )}
        {comparison.value.error && (
          <Callout level="danger">
            <Sentence text={comparison.value.error} />
          </Callout>
        )}
      </Section>
      {comparison.value.value && <Differences comparison={comparison.value.value} />}
    </>
  );
}

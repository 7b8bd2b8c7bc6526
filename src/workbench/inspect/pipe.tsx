import type { JSX } from 'preact';
import { pipeChart } from '../../presentation/charts/pipe.js';
import { capitalised } from '../../presentation/text.js';
import { chanceText, utilisationText, rangeText } from '../../presentation/words.js';
import { PIPE_CHECK_NAMES } from '../../risk/categories.js';
import { PIPE_INPUTS, readPipe } from '../../risk/pipes/attributes.js';
import { grippedDiameter, pipeFriction } from '../../risk/pipes/slip.js';
import type { PipeDetail } from '../../risk/types.js';
import { useQuantity, useMapState, useWorstStage } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Chart, Facts, Warnings } from '../kit/facts.js';
import { AssetRules, ifKnown, Inputs, Lead } from './assets.js';
import { type Inspected } from './common.js';

function PipeFigures({ detail, index, feature }: Inspected & { detail: PipeDetail }): JSX.Element {
  const { analyses, look, results, dialog } = useMapState();
  const quantity = useQuantity();
  const worstStage = useWorstStage();
  const { result } = detail;
  const uncertain = analyses.uncertainty.value?.pipes.get(index);
  const pipe = readPipe(feature.properties);
  const over = result.stretches.filter(({ utilisation }) => (utilisation ?? 0) >= 1);
  return (
    <div class="sm-results" data-stale={results.stale.value || undefined}>
      <Section>
        <Lead
          detail={detail}
          figures={[
            ['Of its limit', ifKnown(result.utilisation, utilisationText)],
            ['With free joints', ifKnown(result.utilisation_free_joints, utilisationText)],
            ['Over the limit', quantity(result.length_over_limit_m, 'm')],
          ]}
        />
        <AssetRules result={result} />
        <Warnings warnings={result.warnings} />
        <Chart title="Along the pipe" svg={pipeChart(detail, look.value.units)} />
        <div>
          <Fold title="The engineer’s figures">
            <Facts
              rows={[
                [
                  'Governing check',
                  result.governing_check && capitalised(PIPE_CHECK_NAMES[result.governing_check]),
                ],
                ['Settlement', quantity(result.max_settlement_mm, 'mm')],
                ['Worst at chainage', quantity(result.worst_chainage_m, 'm')],
                ...over.map(
                  ({ from_m, to_m }, n) =>
                    [
                      `Stretch ${n + 1} over the limit`,
                      `${quantity(from_m, 'm')} to ${quantity(to_m, 'm')}`,
                    ] as const,
                ),
                detail.profile && [
                  'The soil slips at a friction of',
                  quantity(pipeFriction(pipe) / (Math.PI * grippedDiameter(pipe)), 'kPa'),
                ],
                ['Joint rotation', quantity(result.joint_rotation_deg, '°')],
                ['Joint pull-out', quantity(result.pull_out_mm, 'mm')],
                ['Tension', quantity(result.tensile_microstrain, 'µε')],
                ['Compression', quantity(result.compressive_microstrain, 'µε')],
                result.exposed_length_m > 0 && ['Exposed in the pit', quantity(result.exposed_length_m, 'm')],
                ['Undermined span', quantity(result.span_m, 'm')],
                ['Bending over that span', quantity(result.span_microstrain, 'µε')],
                ['Ground left over it', quantity(result.cover_left_m, 'm')],
                ['Worst stage', worstStage(result.worst_stage)],
                ['Governing case', result.governing_case],
                uncertain && ['Chance of missing the target', chanceText(uncertain.chance)],
                uncertain && ['Of its limit, low to high', rangeText(uncertain.utilisation, utilisationText)],
              ]}
            />
          </Fold>
        </div>
        <Button onClick={() => (dialog.value = 'limits')}>Set limits</Button>
      </Section>
    </div>
  );
}

export function PipeInspector(inspected: Inspected): JSX.Element {
  const detail = useMapState().analyses.pipe.value.value;
  return (
    <>
      {detail && <PipeFigures detail={detail} {...inspected} />}
      <Inputs {...inspected} inputs={PIPE_INPUTS} detail={detail} />
    </>
  );
}

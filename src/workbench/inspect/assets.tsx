import type { JSX } from 'preact';
import { buildingProfileChart, damageChart } from '../../presentation/charts/building.js';
import { pipeChart } from '../../presentation/charts/pipe.js';
import { capitalised, shortDamageName } from '../../presentation/text.js';
import { chanceText, utilisationText, rangeText } from '../../presentation/words.js';
import { BUILDING_INPUTS } from '../../risk/buildings/attributes.js';
import { PIPE_CHECK_NAMES, RANKIN_NAMES } from '../../risk/categories.js';
import { PIPE_INPUTS, readPipe } from '../../risk/pipes/attributes.js';
import { grippedDiameter, pipeFriction } from '../../risk/pipes/slip.js';
import type { BuildingDetail, PipeDetail } from '../../risk/types.js';
import type { Input } from '../../site/inputs.js';
import {
  formatNumber,
  formatQuantity,
  formatRatio,
  formatStrain,
  type UnitSystem,
} from '../../site/units.js';
import { actionLabel } from '../asset-words.js';
import { useQuantity, useMapState, useWorstStage } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Chart, Facts, Sentence, UsedInputs, Warnings, Working } from '../kit/facts.js';
import { Form } from '../kit/form.js';
import { ActionTag } from '../kit/marks.js';
import { AttributesFold, NameField, propertyEditor, ShapeFold, type Inspected } from './common.js';
import { wordingOf } from '../../site/wording.js';
import { BuildingCauses } from './causes.js';

const ifKnown = (value: number | null, format: (value: number) => string): string | null =>
  value === null ? null : format(value);

/** What to do, then the main figures and how they came about. */
function Lead({
  detail: { verdict, result },
  figures,
}: {
  detail: BuildingDetail | PipeDetail;
  figures: [string, string | null][];
}): JSX.Element {
  return (
    <>
      <div>
        <p class="sm-headline sm-with-chip">
          <ActionTag {...result} />
          {actionLabel(result)}
        </p>
        <p class="sm-reason">{result.reason}</p>
      </div>
      <p>
        <Sentence text={wordingOf(verdict, 'expect')} />
      </p>
      <p class="sm-next">
        <Sentence text={wordingOf(verdict, 'next')} />
      </p>
      <Facts big rows={figures} />
      <p>
        <Sentence text={wordingOf(verdict, 'why')} />
      </p>
    </>
  );
}

function Inputs({
  index,
  feature,
  inputs,
  detail,
}: Inspected & { inputs: Input[]; detail: BuildingDetail | PipeDetail | null }): JSX.Element {
  const state = useMapState();
  const assumed = detail?.result.inputs.filter((input) => input.assumed).length;
  return (
    <Section>
      <div>
        <Fold
          title="Properties"
          note={assumed ? `${assumed} assumed` : undefined}
          open={state.sketch.lastDrawn === index}
        >
          <NameField index={index} feature={feature} />
          <Form
            inputs={inputs}
            values={feature.properties}
            used={detail?.result.inputs}
            onChange={propertyEditor(state, index)}
          />
        </Fold>
        {detail && detail.result.inputs.length > 0 && (
          <Fold title="Show the working">
            <UsedInputs inputs={detail.result.inputs} />
            <Working steps={detail.steps} />
          </Fold>
        )}
        <ShapeFold index={index} feature={feature} />
        <AttributesFold feature={feature} known={inputs} />
      </div>
    </Section>
  );
}

/** The figures of whatever sets the action, which the text and the first chart also give. */
function headlineFigures(
  { result, governing }: BuildingDetail,
  units: UnitSystem,
): [string, string | null][] {
  if (!governing || result.governed_by === 'tilt' || result.governed_by === 'settlement') {
    return [
      ['Settlement', ifKnown(result.max_settlement_mm, (value) => formatQuantity(value, 'mm', units))],
      ['Tilt', ifKnown(result.tilt, formatRatio)],
      ['Wall strain', governing && formatStrain(governing.strain)],
    ];
  }
  return [
    [governing.check === 'bay' ? 'Distortion' : 'Deflection', formatRatio(governing.distortion)],
    ['Stretch', formatStrain(governing.stretch)],
    ['Wall strain', formatStrain(governing.strain)],
  ];
}

function BuildingFigures({ detail, index }: { detail: BuildingDetail; index: number }): JSX.Element {
  const { analyses, look, results } = useMapState();
  const quantity = useQuantity();
  const worstStage = useWorstStage();
  const { result, governing } = detail;
  const uncertain = analyses.uncertainty.value?.buildings.get(index);
  return (
    <div class="sm-results" data-stale={results.stale.value || undefined}>
      <Section>
        <Lead detail={detail} figures={headlineFigures(detail, look.value.units)} />
        <BuildingCauses result={result} />
        <Warnings warnings={result.warnings} />
        <Chart title={governing ? 'The check that sets its damage category' : ''} svg={damageChart(detail)} />
        <Chart
          title="Along the governing line, marked on the map"
          svg={buildingProfileChart(detail, look.value.units)}
        />
        <h3>Largest anywhere in the building</h3>
        <Facts
          rows={[
            ['Settlement', quantity(result.max_settlement_mm, 'mm')],
            ['Tilt', ifKnown(result.tilt, formatRatio)],
            ['Angular distortion, as on the map', ifKnown(result.angular_distortion, formatRatio)],
            ['Steepest slope', ifKnown(result.max_slope, formatRatio)],
            ['Horizontal strain', ifKnown(result.horizontal_strain, formatStrain)],
            ['Principal strain (Son & Cording)', ifKnown(result.principal_strain, formatStrain)],
            ['Tensile strain (Burland)', ifKnown(result.tensile_strain, formatStrain)],
            !!result.max_heave_mm && ['Heave', quantity(result.max_heave_mm, 'mm')],
          ]}
        />
        <h3>What else bears on it</h3>
        <Facts
          rows={[
            [
              'Damage without stretch',
              ifKnown(result.category_without_stretch, (category) => capitalised(shortDamageName(category))),
            ],
            ['Vulnerability, 0 to 100 (NGI)', ifKnown(result.vulnerability, formatNumber)],
            [
              'Risk from settlement and slope',
              ifKnown(result.rankin_category, (category) => capitalised(RANKIN_NAMES[category - 1])),
            ],
            ['Worst stage', worstStage(result.worst_stage)],
            ['Governing case', result.governing_case],
            uncertain && ['Chance of missing the target', chanceText(uncertain.chance)],
            uncertain && [
              'Settlement, low to high',
              rangeText(uncertain.max_settlement_mm, (value) => quantity(value, 'mm')),
            ],
            uncertain && ['Distortion, low to high', rangeText(uncertain.angular_distortion, formatRatio)],
          ]}
        />
      </Section>
    </div>
  );
}

export function BuildingInspector(inspected: Inspected): JSX.Element {
  const detail = useMapState().analyses.building.value.value;
  return (
    <>
      {detail && <BuildingFigures detail={detail} index={inspected.index} />}
      <Inputs {...inspected} inputs={BUILDING_INPUTS} detail={detail} />
    </>
  );
}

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
        <Warnings warnings={result.warnings} />
        <Chart title="Along the pipe" svg={pipeChart(detail, look.value.units)} />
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
            ['Worst stage', worstStage(result.worst_stage)],
            ['Governing case', result.governing_case],
            uncertain && ['Chance of missing the target', chanceText(uncertain.chance)],
            uncertain && ['Of its limit, low to high', rangeText(uncertain.utilisation, utilisationText)],
          ]}
        />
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

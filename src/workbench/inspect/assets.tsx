import type { JSX } from 'preact';
import { buildingProfileChart, damageChart } from '../../presentation/charts/building.js';
import { pipeChart } from '../../presentation/charts/pipe.js';
import { buildingScale } from '../../presentation/scales/buildings.js';
import { pipeScale } from '../../presentation/scales/pipes.js';
import { capitalised } from '../../presentation/text.js';
import { chanceText, damageText, utilisationText, rangeText } from '../../presentation/words.js';
import { BUILDING_INPUTS } from '../../risk/buildings/attributes.js';
import { PIPE_CHECK_NAMES, PIPE_RISK_NAMES, RANKIN_NAMES } from '../../risk/categories.js';
import { PIPE_INPUTS } from '../../risk/pipes/attributes.js';
import type { BuildingDetail, PipeDetail } from '../../risk/types.js';
import type { Input } from '../../site/inputs.js';
import { formatRatio, formatStrain } from '../../site/units.js';
import { useQuantity, useMapState, useStageText } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Chart, Facts, Sentence, UsedInputs, Warnings, Working } from '../kit/facts.js';
import { Form } from '../kit/form.js';
import { AttributesFold, NameField, propertyEditor, ShapeFold, type Inspected } from './common.js';
import { phrase, wordingOf } from '../../site/wording.js';

const ifKnown = (value: number | null, format: (value: number) => string): string | null =>
  value === null ? null : format(value);

function Lead({
  detail: { verdict },
  label,
  colour,
}: {
  detail: BuildingDetail | PipeDetail;
  label: string;
  colour: string;
}): JSX.Element {
  return (
    <>
      <p class="sm-headline sm-with-chip">
        <i class="sm-chip" style={{ background: colour }} />
        {label}
      </p>
      <p>
        <Sentence text={phrase`${wordingOf(verdict, 'expect')} ${wordingOf(verdict, 'why')}`} />
      </p>
      <p class="sm-next">
        <Sentence text={wordingOf(verdict, 'next')} />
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

function BuildingFigures({ detail, index }: { detail: BuildingDetail; index: number }): JSX.Element {
  const { analyses, look, results } = useMapState();
  const quantity = useQuantity();
  const stageText = useStageText();
  const { result } = detail;
  const swatch = buildingScale('damage_category', look.value).of(result);
  const uncertain = analyses.uncertainty.value?.buildings.get(index);
  const isRated = result.damage_category !== null && result.status !== 'out-of-reach';
  return (
    <div class="sm-results" data-stale={results.stale.value || undefined}>
      <Section>
        <Lead
          detail={detail}
          colour={swatch.colour}
          label={
            isRated
              ? `${capitalised(damageText(result.damage_category ?? 0))}${result.review ? ', for review' : ''}`
              : swatch.label
          }
        />
        <Facts
          big
          rows={[
            ['Settlement', quantity(result.max_settlement_mm, 'mm')],
            ['Distortion', ifKnown(result.angular_distortion, formatRatio)],
            ['Tilt', ifKnown(result.tilt, formatRatio)],
          ]}
        />
        <Warnings warnings={result.warnings} />
        <Chart
          title="Along the governing line, marked on the map"
          svg={buildingProfileChart(detail, look.value.units)}
        />
        <Chart title="Distortion against horizontal strain" svg={isRated ? damageChart(detail) : ''} />
        <Facts
          rows={[
            ['Steepest slope', ifKnown(result.max_slope, formatRatio)],
            ['Horizontal strain', ifKnown(result.horizontal_strain, formatStrain)],
            ['Principal strain (Son & Cording)', ifKnown(result.principal_strain, formatStrain)],
            ['Tensile strain (Burland)', ifKnown(result.tensile_strain, formatStrain)],
            [
              "Rankin's first screen",
              ifKnown(result.rankin_category, (category) => capitalised(RANKIN_NAMES[category - 1])),
            ],
            !!result.max_heave_mm && ['Heave', quantity(result.max_heave_mm, 'mm')],
            ['Worst stage', stageText(result.worst_stage)],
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

function PipeFigures({ detail, index }: { detail: PipeDetail; index: number }): JSX.Element {
  const { analyses, look, results, dialog } = useMapState();
  const quantity = useQuantity();
  const stageText = useStageText();
  const { result } = detail;
  const swatch = pipeScale(look.value).of(result.status === 'out-of-reach' ? undefined : result.utilisation);
  const uncertain = analyses.uncertainty.value?.pipes.get(index);
  const over = result.stretches.filter(({ utilisation }) => (utilisation ?? 0) >= 1);
  return (
    <div class="sm-results" data-stale={results.stale.value || undefined}>
      <Section>
        <Lead
          detail={detail}
          colour={swatch.colour}
          label={
            result.risk && result.status !== 'out-of-reach'
              ? capitalised(PIPE_RISK_NAMES[result.risk])
              : swatch.label
          }
        />
        <Facts
          big
          rows={[
            ['Of its limit', ifKnown(result.utilisation, utilisationText)],
            ['Over the limit', quantity(result.length_over_limit_m, 'm')],
            ['Settlement', quantity(result.max_settlement_mm, 'mm')],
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
            ['Worst at chainage', quantity(result.worst_chainage_m, 'm')],
            ...over.map(
              ({ from_m, to_m }, n) =>
                [
                  `Stretch ${n + 1} over the limit`,
                  `${quantity(from_m, 'm')} to ${quantity(to_m, 'm')}`,
                ] as const,
            ),
            ['Joint rotation', quantity(result.joint_rotation_deg, '°')],
            ['Joint pull-out', quantity(result.pull_out_mm, 'mm')],
            ['Tension', quantity(result.tensile_microstrain, 'µε')],
            ['Compression', quantity(result.compressive_microstrain, 'µε')],
            result.exposed_length_m > 0 && ['Exposed in the pit', quantity(result.exposed_length_m, 'm')],
            ['Worst stage', stageText(result.worst_stage)],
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
      {detail && <PipeFigures detail={detail} index={inspected.index} />}
      <Inputs {...inspected} inputs={PIPE_INPUTS} detail={detail} />
    </>
  );
}

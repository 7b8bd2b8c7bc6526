import type { JSX } from 'preact';
import { facadeTable } from '../../presentation/building-facts.js';
import { buildingProfileChart, damageChart } from '../../presentation/charts/building.js';
import { capitalised, shortDamageName } from '../../presentation/text.js';
import { chanceText, rangeText } from '../../presentation/words.js';
import { readBuilding } from '../../risk/buildings/attributes.js';
import { BUILDING_INPUTS } from '../../risk/buildings/inputs.js';
import { RANKIN_NAMES } from '../../risk/categories.js';
import type { BuildingDetail } from '../../risk/types.js';
import {
  formatNumber,
  formatQuantity,
  formatRatio,
  formatRough,
  formatStrain,
  type UnitSystem,
} from '../../site/units.js';
import { useQuantity, useMapState, useWorstStage } from '../context.js';
import { Segmented } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Chart, Facts, Warnings } from '../kit/facts.js';
import { AssetRules, ifKnown, Inputs, Lead } from './assets.js';
import { BuildingCauses } from './causes.js';
import { propertyEditor, type Inspected } from './common.js';

function layFigures({ result }: BuildingDetail, units: UnitSystem): [string, string | null][] {
  return [
    ['Settlement', ifKnown(result.max_settlement_mm, (value) => formatRough(value, 'mm', units))],
    ['Sideways', ifKnown(result.max_horizontal_mm, (value) => formatRough(value, 'mm', units))],
    ['From the works', ifKnown(result.clearance_m, (value) => formatQuantity(value, 'm', units))],
  ];
}

const HEIGHT_COLUMN = 2;

function Facades({ detail }: { detail: BuildingDetail }): JSX.Element | null {
  const whole = facadeTable(detail, useMapState().units.value);
  // They share one height, and the panel has no room to repeat it.
  const [heads, ...rows] = [whole.heads, ...whole.rows].map((row) => row.toSpliced(HEIGHT_COLUMN, 1));
  return rows.length > 0 ? (
    <div class="sm-facades" role="region" aria-label="Facades" tabIndex={0}>
      <table class="sm-table">
        <caption>Facades, {whole.rows[0][HEIGHT_COLUMN]} high</caption>
        <thead>
          <tr>
            {heads.map((head) => (
              <th key={head} scope="col">
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...cells]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {cells.map((cell, i) => (
                <td key={i}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  ) : null;
}

function Staying({ index }: { index: number }): JSX.Element {
  const state = useMapState();
  const { retained } = readBuilding(state.history.committed.value.features[index].properties);
  return (
    <Segmented
      label="Does it stay?"
      value={String(retained)}
      choices={[
        ['true', 'It stays'],
        ['false', 'It is to be removed'],
      ]}
      onChange={(answer) =>
        propertyEditor(state, index)({ retained: answer === 'true' }, { label: 'whether it stays' })
      }
    />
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
    [governing.check === 'bay' ? 'Worst bay' : 'Deflection', formatRatio(governing.distortion)],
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
        <Lead detail={detail} figures={layFigures(detail, look.value.units)} />
        <BuildingCauses result={result} />
        <AssetRules result={result} />
        {(result.status === 'inside-pit' || result.status === 'overlaps-pit' || result.host) && (
          <Staying index={index} />
        )}
        <Warnings warnings={result.warnings} />
        {uncertain && <Facts rows={[['Chance of missing the target', chanceText(uncertain.chance)]]} />}
        {result.max_settlement_mm !== null && (
          <div>
            <Fold title="The engineer’s figures">
              <Facts big rows={headlineFigures(detail, look.value.units)} />
              <Facades detail={detail} />
              <Chart
                title={governing ? 'The check that sets its damage category' : ''}
                svg={damageChart(detail)}
              />
              <Chart
                title="Along the governing line, marked on the map"
                svg={buildingProfileChart(detail, look.value.units)}
              />
              <h3>Largest anywhere in the building</h3>
              <Facts
                rows={[
                  ['Settlement', quantity(result.max_settlement_mm, 'mm')],
                  ['At the surface', quantity(result.settlement_surface_mm, 'mm')],
                  ['At the piles’ toe', quantity(result.settlement_toe_mm, 'mm')],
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
                    ifKnown(result.category_without_stretch, (category) =>
                      capitalised(shortDamageName(category)),
                    ),
                  ],
                  ['Vulnerability, 0 to 100 (NGI)', ifKnown(result.vulnerability, formatNumber)],
                  [
                    'Risk from settlement and slope',
                    ifKnown(result.rankin_category, (category) => capitalised(RANKIN_NAMES[category - 1])),
                  ],
                  ['Worst stage', worstStage(result.worst_stage)],
                  ['Governing case', result.governing_case],
                  uncertain && [
                    'Settlement, low to high',
                    rangeText(uncertain.max_settlement_mm, (value) => quantity(value, 'mm')),
                  ],
                  uncertain && [
                    'Distortion, low to high',
                    rangeText(uncertain.angular_distortion, formatRatio),
                  ],
                ]}
              />
            </Fold>
          </div>
        )}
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

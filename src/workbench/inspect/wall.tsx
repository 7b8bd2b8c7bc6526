import type { JSX } from 'preact';
import { excavationForm } from '../../sources/excavation/methods/form.js';
import { given, MAX_SETTLEMENT } from '../../sources/excavation/methods/given.js';
import { TROUGH } from '../../sources/excavation/troughs/troughs.js';
import { methodsChart } from '../../presentation/charts/methods.js';
import { wallAlongChart, wallBehindChart } from '../../presentation/charts/wall.js';
import { methodLabel } from '../../presentation/words.js';
import { DEPTH, INFLECTION, overridesOf } from '../../sources/excavation/inputs.js';
import type { Input } from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import { formatNumber, formatRatio } from '../../site/units.js';
import { setWallInputs } from '../../study/overrides.js';
import type { WallResult } from '../../study/types.js';
import { useQuantity, useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Chart, Facts, Mark, Sentence, UsedInputs, Warnings, Working } from '../kit/facts.js';
import { Form, orUndefined } from '../kit/form.js';
import { withMethod } from './excavation.js';
import { nearestOnLine } from '../../geo/shapes.js';
import { wordingOf } from '../../site/wording.js';

const FIRST_INPUTS: Input[] = [DEPTH, MAX_SETTLEMENT, TROUGH];
/** Inputs for which another would do as well. */
/** About a tenth of a metre. */
const ON_WALL_DEGREES = 1e-6;

function overrideOf(properties: Properties, position: number | null): Properties {
  const {
    at: _at,
    facing_deg: _facing,
    ...inputs
  } = orUndefined(() => overridesOf(properties))?.[position ?? -1] ?? {};
  return inputs;
}

/** An entry that the engine refused is not yet in the findings. It is the last one, and lies on its wall. */
function refusedOverride(properties: Properties, { line }: WallResult): number | null {
  const overrides = orUndefined(() => overridesOf(properties)) ?? [];
  const at = overrides.at(-1)?.at;
  return at && nearestOnLine(at, line).distance < ON_WALL_DEGREES ? overrides.length - 1 : null;
}

function OwnInputs({ wall }: { wall: WallResult }): JSX.Element {
  const state = useMapState();
  const { properties } = state.history.committed.value.features[wall.feature];
  const problem = state.results.problem.value;
  const position =
    wall.override ?? (problem?.feature === wall.feature ? refusedOverride(properties, wall) : null);
  const own = overrideOf(properties, position);
  const all = {
    ...properties,
    ...own,
    ...('max_settlement_mm' in own && { method: own.method ?? given.name }),
  };
  const edit = (label: string, changes: Properties): void =>
    state.edit(label, (site) => setWallInputs(site, { ...wall, override: position }, changes));
  const inherited = [
    { key: 'depth_m', value: properties.depth_m },
    { key: 'max_settlement_mm', value: wall.max_settlement_mm },
    { key: 'trough', value: wall.trough },
    { key: 'inflection_m', value: wall.inflection_m },
    ...wall.inputs,
    ...Object.entries(properties).map(([key, value]) => ({ key, value })),
  ];
  const form = (inputs: Input[]): JSX.Element => (
    <Form
      inputs={inputs}
      values={own}
      used={inherited}
      problem={position === null ? null : problem}
      onChange={(changes, { label }) =>
        edit(
          `change ${label.toLowerCase()} of the ${wall.name.toLowerCase()}`,
          'method' in changes ? withMethod(changes, all, wall) : changes,
        )
      }
    />
  );
  const groups = excavationForm(all).filter(({ id }) => id !== 'heave');
  return (
    <Fold
      title="Inputs for this wall only"
      note={Object.keys(own).length > 0 ? `${Object.keys(own).length} set` : undefined}
      open={position !== null}
    >
      <p class="sm-help">An empty field takes the excavation's value, shown in grey.</p>
      {form(FIRST_INPUTS)}
      <div>
        {groups.map(({ id, title, inputs }) => (
          <Fold key={id} title={id === 'essentials' ? 'Method' : title}>
            {form([
              ...inputs.filter(({ key }) => !FIRST_INPUTS.some((first) => first.key === key)),
              ...(id === 'shape' ? [INFLECTION] : []),
            ])}
          </Fold>
        ))}
      </div>
      {position !== null && (
        <Button
          onClick={() =>
            edit(
              `reset the ${wall.name.toLowerCase()}`,
              Object.fromEntries(Object.keys(own).map((key) => [key, undefined])),
            )
          }
        >
          Use the excavation's inputs
        </Button>
      )}
    </Fold>
  );
}

function Methods(): JSX.Element | null {
  const { analyses, units } = useMapState();
  const quantity = useQuantity();
  const comparison = analyses.methods.value.value;
  if (!comparison) return null;
  const { methods, unavailable, spread } = comparison;
  return (
    <>
      <p>
        {methods.length < 2
          ? 'Only one method has the inputs that it needs.'
          : `The peaks run from ${quantity(spread.low_mm, 'mm')} to ${quantity(spread.high_mm, 'mm')}${spread.ratio ? `, a factor of ${formatNumber(spread.ratio, 1)}` : ''}.`}
      </p>
      <Chart svg={methodsChart(comparison, units.value)} />
      <div>
        {methods.map(
          ({ method, label, mark, warnings, settlement_mm, horizontal_mm, wall_deflection_mm, reach_m }) => (
            <Fold key={method} title={label} note={quantity(settlement_mm, 'mm')}>
              <Facts
                rows={[
                  ['Source', <Mark key={mark} mark={mark} />],
                  ['Horizontal', quantity(horizontal_mm, 'mm')],
                  ['Wall deflection', quantity(wall_deflection_mm, 'mm')],
                  ['Reach', quantity(reach_m, 'm')],
                ]}
              />
              <Warnings warnings={warnings} />
            </Fold>
          ),
        )}
      </div>
      <ul class="sm-points sm-help">
        {unavailable.map((each) => (
          <li key={each.method}>
            <b>{each.label}:</b> <Sentence text={wordingOf(each, 'lacks')} />
          </li>
        ))}
      </ul>
    </>
  );
}

export function WallInspector({ wall }: { wall: WallResult }): JSX.Element {
  const { analyses, units, results } = useMapState();
  const quantity = useQuantity();
  const detail = analyses.wall.value.value;
  const stale = results.stale.value || undefined;
  return (
    <>
      <div class="sm-results" data-stale={stale}>
        <Section>
          <Facts
            big
            rows={[
              ['Settlement', quantity(wall.max_settlement_mm, 'mm')],
              ['Horizontal', quantity(wall.max_horizontal_mm, 'mm')],
              ['Length', quantity(wall.length_m, 'm')],
            ]}
          />
          <Warnings
            warnings={wall.warnings
              .toSorted((a, b) => Number(b.level === 'danger') - Number(a.level === 'danger'))
              .filter(({ level }) => level !== 'note')}
          />
          {detail && <Chart title="Behind the wall" svg={wallBehindChart(detail, units.value)} />}
          {detail && <Chart title="Along the wall" svg={wallAlongChart(detail, units.value)} />}
          <Facts
            rows={[
              ['Method', methodLabel(wall.method)],
              ['Trough', wall.trough],
              ['Depth', quantity(wall.depth_m, 'm')],
              ['Wall deflection', quantity(wall.wall_deflection_mm, 'mm')],
              ['Plane strain ratio', quantity(wall.psr)],
              ['System stiffness', quantity(wall.system_stiffness)],
              ['Safety against basal heave', quantity(wall.fs_basal_heave)],
              ['Safety on a slip circle, Fb', quantity(wall.fs_slip_circle)],
              ['Safety against push-in, Fp', quantity(wall.fs_push_in)],
              wall.max_slope_along > 0 && ['Steepest slope along it', formatRatio(wall.max_slope_along)],
            ]}
          />
          <Warnings warnings={wall.warnings.filter(({ level }) => level === 'note')} />
        </Section>
      </div>
      <Section>
        <div>
          <OwnInputs wall={wall} />
          <Fold title="Show the working">
            <UsedInputs inputs={wall.inputs} />
            {detail && <Working steps={detail.steps} />}
          </Fold>
          <Fold title="Compare the methods">
            <Methods />
          </Fold>
        </div>
      </Section>
    </>
  );
}

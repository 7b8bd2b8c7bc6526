import type { JSX } from 'preact';
import type { Swatch } from '../../presentation/scales/scale.js';
import { counted, formatNumber } from '../../site/units.js';
import { runExport } from '../../map/output/run.js';
import type { Outcome } from '../../map/state/results.js';
import { fetchOpenStreetMap } from '../../map/state/importing.js';
import { useQuantity, useMapState } from '../context.js';
import { chooseFiles } from '../files.js';
import { Button, Segmented } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';

/** The buildings in reach, counted in the colours that the map fills them with. */
function Bars(): JSX.Element {
  const { scene, colourings } = useMapState().symbology;
  const { legend, of } = colourings.value.buildings;
  const counts = new Map<Swatch, number>();
  for (const building of scene.value?.buildings ?? [])
    counts.set(of(building), (counts.get(of(building)) ?? 0) + 1);
  const highest = legend.classes.findLastIndex((each) => counts.has(each));
  const rows = [
    ...legend.classes.slice(0, highest + 1).toReversed(),
    ...legend.extras.filter((each) => counts.has(each)),
  ];
  const most = Math.max(1, ...counts.values());
  return (
    <dl class="sm-bars">
      {rows.map((swatch) => {
        const count = counts.get(swatch) ?? 0;
        return (
          <div key={swatch.label}>
            <dt>{swatch.label}</dt>
            <dd>
              <i
                class={swatch.hatched ? 'sm-hatched' : undefined}
                style={{ width: `${(80 * count) / most}%`, backgroundColor: swatch.colour }}
                hidden={count === 0}
              />
              {formatNumber(count)}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

export function Buildings({ findings }: Outcome): JSX.Element {
  const state = useMapState();
  const { total, in_reach } = findings.summary.buildings;
  if (total === 0) {
    return (
      <Section title="Buildings">
        <p class="sm-muted">There are none in the site yet.</p>
        <div class="sm-actions">
          <Button onClick={() => fetchOpenStreetMap(state)}>Get from OpenStreetMap</Button>
          <Button onClick={() => chooseFiles(state)}>Add a file</Button>
        </div>
      </Section>
    );
  }
  return (
    <Section
      title={state.symbology.colourings.value.buildings.legend.title}
      aside={<small>{`${formatNumber(in_reach)} of ${formatNumber(total)} in reach`}</small>}
    >
      <Segmented
        label="Colour the map by"
        value={state.symbology.display.value.measure}
        choices={[
          ['angular_distortion', 'Distortion'],
          ['action', 'Action'],
          ['damage_category', 'Damage'],
        ]}
        onChange={(measure) => state.symbology.colourBy(measure)}
      />
      <Bars />
    </Section>
  );
}

export function Pipes({ findings }: Outcome): JSX.Element | null {
  const state = useMapState();
  const quantity = useQuantity();
  const { total, in_reach, over_limit, length_over_limit_m } = findings.summary.pipes;
  if (total === 0) return null;
  return (
    <Section
      title="Pipes"
      aside={<small>{`${formatNumber(in_reach)} of ${formatNumber(total)} in reach`}</small>}
    >
      <p>
        {over_limit > 0 ? (
          <>
            <b>{quantity(length_over_limit_m, 'm')}</b> over the limit, in {counted(over_limit, 'pipe')}.
          </>
        ) : (
          'No pipe is over its limit.'
        )}
      </p>
      <div class="sm-actions">
        <Button onClick={() => (state.dialog.value = 'limits')}>Set limits</Button>
        {(over_limit > 0 || [...findings.pipes.values()].some(({ tag }) => tag)) && (
          <Button
            onClick={() =>
              runExport(state, 'Exporting', ({ exportData }, task) =>
                exportData(state, { format: 'csv', crs: '', layer: 'stretches' }, task),
              )
            }
          >
            Export stretches at risk
          </Button>
        )}
      </div>
    </Section>
  );
}

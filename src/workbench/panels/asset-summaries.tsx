import type { JSX } from 'preact';
import { buildingScale } from '../../presentation/scales/buildings.js';
import { pipeScale } from '../../presentation/scales/pipes.js';
import { capitalised, shortDamageName } from '../../presentation/text.js';
import { AT_RISK_CATEGORY, damageText, shareOfLimit } from '../../presentation/words.js';
import { nameOf } from '../../site/features.js';
import { counted, formatNumber, formatRatio } from '../../site/units.js';
import { runExport } from '../../map/output/run.js';
import type { Outcome } from '../../map/state/results.js';
import { fetchOpenStreetMap } from '../../map/state/importing.js';
import { useQuantity, useMapState } from '../context.js';
import { chooseFiles } from '../files.js';
import { Button, Row, Segmented } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';

const MAX_LISTED = 30;

export function Buildings({ site, findings }: Outcome): JSX.Element {
  const state = useMapState();
  const { total, in_reach, by_category, not_assessed, for_review, worst } = findings.summary.buildings;
  const scale = buildingScale('damage_category', state.look.value);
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
  const bars = [
    ...by_category
      .map(
        (count, category) =>
          [capitalised(shortDamageName(category)), count, scale.classes[category].colour] as const,
      )
      .toReversed(),
    ...(not_assessed > 0 ? [['Not assessed', not_assessed, scale.extras[0].colour] as const] : []),
  ];
  const most = Math.max(1, ...bars.map(([, count]) => count));
  const watched = [...findings.buildings]
    .filter(([, { review, damage_category }]) => review || (damage_category ?? 0) >= AT_RISK_CATEGORY)
    .sort(
      ([, a], [, b]) =>
        (b.damage_category ?? -1) - (a.damage_category ?? -1) ||
        (b.angular_distortion ?? 0) - (a.angular_distortion ?? 0),
    );
  return (
    <Section
      title="Damage to buildings"
      aside={<small>{`${formatNumber(in_reach)} of ${formatNumber(total)} in reach`}</small>}
    >
      <dl class="sm-bars">
        {bars.map(([label, count, colour]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <i style={{ width: `${(80 * count) / most}%`, background: colour }} hidden={count === 0} />
              {formatNumber(count)}
            </dd>
          </div>
        ))}
      </dl>
      <div class="sm-line-up">
        <small>Colour the map by</small>
        <Segmented
          label="Colour the map by"
          value={state.symbology.lens.value === 'result' ? state.symbology.display.value.measure : 'other'}
          choices={[
            ['angular_distortion', 'Distortion'],
            ['damage_category', 'Damage'],
          ]}
          onChange={(measure) => measure !== 'other' && state.symbology.colourBy(measure)}
        />
      </div>
      {worst && (
        <div class="sm-list">
          <Row
            title={`Worst: ${worst.name}`}
            detail={`${capitalised(damageText(worst.damage_category))}, distorted ${formatRatio(worst.angular_distortion)}`}
            colour={scale.classes[worst.damage_category].colour}
            onClick={() => state.revealResult(worst.feature)}
          />
        </div>
      )}
      {watched.length > 0 && (
        <Fold
          title={`${counted(watched.length, 'building')} to look at`}
          note={for_review > 0 ? `${for_review} for review` : undefined}
        >
          <div class="sm-list">
            {watched.slice(0, MAX_LISTED).map(([index, result]) => (
              <Row
                key={index}
                title={nameOf(site.features[index], index)}
                value={
                  result.damage_category === null ? 'not assessed' : shortDamageName(result.damage_category)
                }
                colour={scale.of(result).colour}
                onClick={() => state.revealResult(index)}
              />
            ))}
          </div>
          {watched.length > MAX_LISTED && (
            <Button onClick={() => (state.dock.value = 'table')}>See them all in the table</Button>
          )}
        </Fold>
      )}
    </Section>
  );
}

export function Pipes({ findings }: Outcome): JSX.Element | null {
  const state = useMapState();
  const quantity = useQuantity();
  const { total, in_reach, over_limit, length_over_limit_m, worst } = findings.summary.pipes;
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
      {worst && (
        <div class="sm-list">
          <Row
            title={`Worst: ${worst.name}`}
            detail={capitalised(shareOfLimit(worst.utilisation))}
            colour={pipeScale(state.look.value).of(worst.utilisation).colour}
            onClick={() => state.revealResult(worst.feature)}
          />
        </div>
      )}
      <div class="sm-actions">
        <Button onClick={() => (state.dialog.value = 'limits')}>Set limits</Button>
        {over_limit > 0 && (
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

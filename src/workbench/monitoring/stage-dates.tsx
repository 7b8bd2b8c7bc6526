import type { JSX } from 'preact';
import { inputError } from '../../site/errors.js';
import { nameOf, setProperties } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { stagesOf } from '../../sources/excavation/inputs.js';
import { datesGiven, dayOf, withStageDate } from '../../study/monitoring/stages.js';
import type { Findings } from '../../study/types.js';
import { useMapState, useQuantity } from '../context.js';
import { TextField, typedText } from '../kit/fields.js';

/** A date for each stage of each pit. */
export function StageDates({ site, findings }: { site: Site; findings: Findings }): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const pits = [...new Set(findings.walls.map(({ feature }) => feature))];
  const set = (index: number, position: number, text: string): void => {
    const date = text.trim() ? dayOf(text) : undefined;
    if (date === null)
      throw inputError('stage-date', `"${text}" is not a date. Type one such as 2026-03-31.`);
    state.edit('date the stage', (now) =>
      setProperties(now, index, { stages: withStageDate(now.features[index].properties, position, date) }),
    );
  };
  return (
    <>
      <p class="sm-help">
        Give the day on which the digging reached each depth. A reading is then compared with the estimate for
        the depth reached, and not with the final one. Add stages in the excavation’s own panel.
      </p>
      {pits.map((index) => {
        const { properties } = site.features[index];
        const dates = datesGiven(properties);
        const pit = pits.length > 1 ? `${nameOf(site.features[index], index)}: ` : '';
        return stagesOf(properties).map(({ name, depth_m }, position) => (
          <TextField
            key={`${index} ${position}`}
            label={`${pit}${name ? `${name}, ` : ''}${quantity(depth_m, 'm')} deep`}
            value={typedText(dates[position], undefined, 'metric')}
            placeholder="YYYY-MM-DD"
            onChange={(text) => set(index, position, text)}
          />
        ));
      })}
    </>
  );
}

import { ArrowLeft, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { nounFor } from '../../presentation/design.js';
import { capitalised } from '../../presentation/text.js';
import { nameOf } from '../../site/features.js';
import type { Selected } from '../../map/state/selection.js';
import { knownKindOf } from '../../sources/kinds.js';
import { useMapState } from '../context.js';
import { IconButton } from '../kit/buttons.js';
import { later } from '../kit/later.js';
import { BuildingInspector } from './building.js';
import type { Inspected } from './common.js';
import { ExcavationInspector } from './excavation.js';
import { BoreholeInspector, ReadingInspector, RestraintInspector } from './others.js';
import { PipeInspector } from './pipe.js';
import { WallInspector } from './wall.js';
import { PlainInspector } from './plain.js';

const PointInspector = later(async () => (await import('../monitoring/point.js')).PointInspector);

const INSPECTORS: Partial<Record<string, (inspected: Inspected) => JSX.Element | null>> = {
  notice: later(async () => (await import('../triage/notice.js')).NoticeInspector),
  excavation: ExcavationInspector,
  building: BuildingInspector,
  pipe: PipeInspector,
  restraint: RestraintInspector,
  borehole: BoreholeInspector,
  reading: ReadingInspector,
  monitor: (inspected) => <PointInspector {...inspected} />,
  lot: (inspected) => (
    <PlainInspector
      {...inspected}
      about="The land that is being developed. Some local rules measure from its edge."
    />
  ),
};

export function Inspector({ selected: { index, wall: wallId } }: { selected: Selected }): JSX.Element | null {
  const state = useMapState();
  const feature = state.history.committed.value.features[index];
  if (!feature) return null;
  const kind = knownKindOf(feature) ?? 'context';
  const wall = state.results.latest.value?.findings.walls.find(({ id }) => id === wallId);
  const Content = INSPECTORS[kind] ?? PlainInspector;
  const notice = state.triage.followed.value;
  const back = wall ? index : notice === index ? null : notice;
  return (
    <>
      <div class="sm-head">
        <IconButton
          icon={ArrowLeft}
          label={wall ? 'Back to the excavation' : 'Back'}
          onClick={() => state.selection.set(back === null ? null : { index: back })}
        />
        <div>
          <small>{wall ? nameOf(feature, index) : capitalised(nounFor(kind))}</small>
          <h2>{wall?.name ?? nameOf(feature, index)}</h2>
        </div>
        {!wall && (
          <IconButton
            icon={Trash2}
            label={`Delete this ${nounFor(kind)}`}
            onClick={() => state.remove(index)}
          />
        )}
      </div>
      <div class="sm-scroll">
        {wall ? <WallInspector wall={wall} /> : <Content index={index} feature={feature} />}
      </div>
    </>
  );
}

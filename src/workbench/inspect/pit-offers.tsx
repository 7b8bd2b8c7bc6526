import type { JSX } from 'preact';
import { Inputs } from '../../site/inputs.js';
import { counted } from '../../site/units.js';
import { overridesOf } from '../../sources/excavation/inputs.js';
import { caseRecords } from '../../sources/excavation/methods/case-records.js';
import { given } from '../../sources/excavation/methods/given.js';
import { likelyMethod } from '../../sources/excavation/methods/methods.js';
import { roundShaft } from '../../sources/excavation/methods/round-shaft.js';
import { isUnderpinned } from '../../sources/excavation/methods/support.js';
import { withoutOwnPeaks } from '../../study/allowable/apply.js';
import { isAtLimit } from '../../study/allowable/at-limit.js';
import type { WallResult } from '../../study/types.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Callout } from '../kit/facts.js';
import { SwitchField } from '../kit/fields.js';
import { orUndefined } from '../kit/form.js';
import { propertyEditor } from './common.js';

// What stands beside a pit's first inputs, when it applies.

export function RoundOffer({ index }: { index: number }): JSX.Element {
  const edit = propertyEditor(useMapState(), index);
  return (
    <>
      <p class="sm-help">
        This outline is round. In stiff clay, a ring moves the ground far less than a straight wall.
      </p>
      <Button onClick={() => edit({ method: roundShaft.name }, { label: 'method' })}>
        Treat it as a round shaft
      </Button>
    </>
  );
}

export function UnderpinningSwitch({ index }: { index: number }): JSX.Element | null {
  const state = useMapState();
  const { properties } = state.history.committed.value.features[index];
  const change = (isOn: boolean): void =>
    propertyEditor(state, index)(
      {
        method: caseRecords.name,
        wall_type: isOn ? 'underpinning' : undefined,
        ...(isOn && { support_class: undefined }),
      },
      { label: 'underpinning' },
    );
  return likelyMethod(new Inputs(properties)) === caseRecords ? (
    <SwitchField
      label="Dug by underpinning"
      help="The walls above stay, and are extended downwards a short length at a time."
      value={isUnderpinned(properties)}
      onChange={change}
    />
  ) : null;
}

/** A wall with a peak of its own takes no notice of the pit's soil or support, which would otherwise go unsaid. */
export function OwnPeaks({ index, walls }: { index: number; walls: WallResult[] }): JSX.Element | null {
  const state = useMapState();
  const { properties } = state.history.committed.value.features[index];
  const overrides = orUndefined(() => overridesOf(properties)) ?? [];
  const fixed = walls.filter(
    ({ override, method }) => method === given.name && overrides[override ?? -1]?.max_settlement_mm != null,
  );
  const areLimits = overrides.some(isAtLimit);
  if (fixed.length === 0 || (!areLimits && fixed.length < walls.length)) return null;
  const isOne = fixed.length === 1 || fixed.length === walls.length;
  const which = fixed.length === walls.length ? 'Every wall' : counted(fixed.length, 'wall');
  const own = areLimits
    ? isOne
      ? 'is set to its allowable limit'
      : 'are set to their allowable limits'
    : 'has a peak of its own';
  return (
    <>
      <Callout level="caution">{`${which} ${own}, so the soil and the support below do not change the movement there.`}</Callout>
      <Button
        onClick={() =>
          propertyEditor(state, index)({ walls: withoutOwnPeaks(overrides) }, { label: 'the walls’ peaks' })
        }
      >
        Go back to these inputs
      </Button>
    </>
  );
}

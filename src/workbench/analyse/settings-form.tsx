import type { JSX } from 'preact';
import { merged, setSettings } from '../../site/features.js';
import type { Input } from '../../site/inputs.js';
import { useMapState } from '../context.js';
import { Form } from '../kit/form.js';

/** A form for one member of the site's settings. */
export function SettingsForm({
  member,
  inputs,
}: {
  member: 'target' | 'uncertainty' | 'triggers';
  inputs: readonly Input[];
}): JSX.Element {
  const state = useMapState();
  const values = state.history.committed.value.settlemap?.[member] ?? {};
  return (
    <Form
      inputs={inputs}
      values={values}
      onChange={(changes, { label }) =>
        state.edit(`change ${label.toLowerCase()}`, (site) =>
          setSettings(site, { [member]: merged(values, changes) }),
        )
      }
    />
  );
}

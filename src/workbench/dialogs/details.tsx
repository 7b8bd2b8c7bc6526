import type { JSX } from 'preact';
import { DETAIL_LABELS, detailsOf, withDetails, type DetailName } from '../../site/details.js';
import { useMapState } from '../context.js';
import { Fold } from '../kit/containers.js';
import { TextField } from '../kit/fields.js';

/** One of the site's details, which is kept with it. */
export function Detail({
  name,
  ...words
}: {
  name: DetailName;
  help?: string;
  placeholder?: string;
}): JSX.Element {
  const { history } = useMapState();
  const label = DETAIL_LABELS[name];
  return (
    <TextField
      label={label}
      {...words}
      value={detailsOf(history.committed.value)[name] ?? ''}
      onChange={(text) =>
        history.edit(`change the ${label.toLowerCase()}`, (site) => withDetails(site, { [name]: text }))
      }
    />
  );
}

export function TitleBlock(): JSX.Element {
  const { reference, revision } = detailsOf(useMapState().history.committed.value);
  return (
    <Fold
      title="Title block"
      note={[reference, revision].filter(Boolean).join(' · ') || 'Reference, author, date'}
    >
      <Detail name="reference" />
      <Detail name="revision" />
      <Detail name="author" />
      <Detail name="checker" />
      <Detail name="date" placeholder="The day of the export" />
    </Fold>
  );
}

import { Download, Upload } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { download } from '../../map/output/download.js';
import type { Autosave } from '../../map/state/autosave.js';
import { counted } from '../../site/units.js';
import { Button } from '../kit/buttons.js';
import { Callout } from '../kit/facts.js';

interface BackupProps {
  autosave: Autosave;
  isEmpty: boolean;
  attempt: (work: () => Promise<void>) => void;
}

/** How safe the kept sites are, and a way to take them all elsewhere. */
export function Backup({ autosave, isEmpty, attempt }: BackupProps): JSX.Element {
  const [isLasting, setLasting] = useState<boolean>();
  const [outcome, setOutcome] = useState<{ message: string; faults: string[] }>();
  const chooser = useRef<HTMLInputElement>(null);
  useEffect(() => void autosave.isLasting().then(setLasting), [autosave.writes.value]);
  const save = async (): Promise<void> =>
    download('settlemap-sites.zip', await (await import('../../map/state/backup.js')).backUp(autosave));
  const take = async (file: File): Promise<void> => {
    setOutcome(undefined);
    const { added, known, faults } = await (
      await import('../../map/state/backup.js')
    ).restore(autosave, file);
    const already = known > 0 ? ` ${counted(known, 'site was', 'sites were')} here already.` : '';
    setOutcome({ message: `Added ${counted(added, 'site')}.${already}`, faults });
  };
  return (
    <>
      {outcome && (
        <div role="status">
          <Callout level={outcome.faults.length > 0 ? 'caution' : 'note'}>
            {[outcome.message, ...outcome.faults].join(' ')}
          </Callout>
        </div>
      )}
      <p class="sm-help">
        They are kept in this browser only, and only for the address {location.host}.{' '}
        {isLasting === true && 'The browser has agreed to keep them until its data is cleared.'}
        {isLasting === false &&
          'The browser may remove them when it is short of room, and Safari does so after a week without a visit.'}{' '}
        A backup is the lasting copy, and takes them to another browser or address.
      </p>
      <div class="sm-actions sm-end">
        <input
          ref={chooser}
          type="file"
          accept=".zip"
          hidden
          onChange={({ currentTarget }) => {
            const [file] = currentTarget.files ?? [];
            if (file) attempt(() => take(file));
            currentTarget.value = '';
          }}
        />
        <Button icon={Upload} onClick={() => chooser.current?.click()}>
          Restore a backup…
        </Button>
        <Button icon={Download} disabled={isEmpty} onClick={() => attempt(save)}>
          Back up all
        </Button>
      </div>
    </>
  );
}

import type { JSX } from 'preact';
import { unreadRecords, withUnreadChecked } from '../../study/unread.js';
import { useMapState } from '../context.js';
import { Button } from './buttons.js';

/** Clears the gaps that an import put on record. Nothing while there are none. */
export function DataChecked(): JSX.Element | null {
  const state = useMapState();
  if (unreadRecords(state.history.committed.value).length === 0) return null;
  return (
    <Button onClick={() => state.edit('mark the data as checked', withUnreadChecked)}>
      I have checked that data
    </Button>
  );
}

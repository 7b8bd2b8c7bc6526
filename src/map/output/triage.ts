import { dateInWords } from '../../site/units.js';
import type { MapState } from '../state/map-state.js';
import { download } from './download.js';

export function saveReply({ triage, notices }: MapState, index: number): void {
  void notices.run('Writing the reply', async () => {
    const { worker, position } = await triage.ready(index);
    const { name, blob } = await worker.triage('reply', position, dateInWords(new Date()));
    download(name, blob);
  });
}

export function saveTriage({ triage, notices }: MapState): void {
  void notices.run('Writing the list and the replies', async ({ signal }) => {
    const { worker } = await triage.ready();
    const { name, blob } = await worker.triage('everything', dateInWords(new Date()));
    if (!signal.aborted) download(name, blob);
  });
}

export function openNotice(state: MapState, index: number): void {
  void state.notices.run('Opening the notice', async () => {
    const { worker, position } = await state.triage.ready(index);
    const site = await worker.triage('siteOf', position);
    const name = site.settlemap?.name;
    state.open(site, `open ${name}`);
    state.notices.tell({
      level: 'done',
      message: `${name} is open as a site of its own. Undo brings back the list.`,
    });
  });
}

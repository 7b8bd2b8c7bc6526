import { Crosshair, Download, Plus, Upload } from 'lucide-preact';
import type { JSX } from 'preact';
import { POINT_TOOL } from '../../map/draw/tools.js';
import { download, fileStem } from '../../map/output/download.js';
import { runExport } from '../../map/output/run.js';
import type { MapState } from '../../map/state/map-state.js';
import type { Outcome } from '../../map/state/results.js';
import { countSpeedingUp, dayText, statusesInOrder } from '../../presentation/tables/monitoring.js';
import { indicesOf, removeFeatures } from '../../site/features.js';
import { counted, formatNumber } from '../../site/units.js';
import { addPoints, fixLevels, followsDesign } from '../../study/monitoring/edits.js';
import { summariseMonitoring } from '../../study/monitoring/summary.js';
import { statusesOf } from '../../study/monitoring/trend.js';
import { LEVEL_INPUTS } from '../../study/monitoring/triggers.js';
import type { Monitoring, MonitoringSummary } from '../../study/monitoring/types.js';
import { unreadGaps } from '../../study/unread.js';
import { Readings } from '../analyse/readings.js';
import { SettingsForm } from '../analyse/settings-form.js';
import { useMapState } from '../context.js';
import { chooseFiles } from '../files.js';
import { Button } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Callout, Facts, Warnings } from '../kit/facts.js';
import { PointList } from './point-list.js';
import { StageDates } from './stage-dates.js';

/** Adds points to the buildings and pipes that need them and have none. */
function propose(state: MapState): void {
  void state.notices.run('Proposing points', async () => {
    await state.results.idle();
    const watched = state.results.settled
      .peek()
      ?.findings.monitoring?.points.map(({ asset }) => asset?.feature);
    const all = await state.results.engine.ask('propose');
    const points = all.filter(({ asset }) => !watched?.includes(asset?.feature));
    if (points.length > 0) state.edit('propose monitoring points', (site) => addPoints(site, points));
    else
      state.notices.tell({
        level: 'caution',
        message: 'No building or pipe needs monitoring and lacks a point. You can add points of your own.',
      });
  });
}

function save(state: MapState, job: 'sheet' | 'weekly', label: string): void {
  runExport(state, label, async ({ current, inWorker }, task) => {
    const { site, findings } = await current(state);
    const { name, blob } = await inWorker(state, (worker) =>
      job === 'sheet'
        ? worker.write(task, job, site)
        : worker.write(task, job, site, findings.surface.cell_m),
    );
    download(`${fileStem(site)}-${name}`, blob);
  });
}

function Week({ monitoring, week }: { monitoring: Monitoring; week: MonitoringSummary }): JSX.Element {
  const state = useMapState();
  const date = state.symbology.surveyDate.value;
  const points = new Map(monitoring.points.map((point) => [point.id, point]));
  const missed = new Set(week.not_read);
  return (
    <Section title={week.date ? `Week to ${dayText(week.date)}` : 'Readings'}>
      {date && (
        <Callout level="note">
          This is an earlier survey. The summary and the reports are of the latest.
        </Callout>
      )}
      <Warnings warnings={[...unreadGaps(state.history.committed.value), ...monitoring.gaps]} />
      <Facts
        big
        rows={[
          ['Red', formatNumber(week.by_level.red)],
          ['Amber', formatNumber(week.by_level.amber)],
          ['Speeding up', formatNumber(countSpeedingUp(week))],
        ]}
      />
      <PointList
        rows={statusesInOrder(monitoring, week, date).map((status) => [points.get(status.id)!, status])}
      />
      {missed.size > 0 && (
        <div>
          <Fold title="Not read this week" note={formatNumber(missed.size)}>
            <PointList
              rows={monitoring.points
                .filter(({ id }) => missed.has(id))
                .map((point) => [point, statusesOf(point, date)[0]])}
            />
          </Fold>
        </div>
      )}
      <div class="sm-actions">
        <Button icon={Download} onClick={() => save(state, 'weekly', 'Writing the weekly report')}>
          Weekly report
        </Button>
        <Button icon={Upload} onClick={() => chooseFiles(state)}>
          Add readings
        </Button>
      </div>
    </Section>
  );
}

function Levels({ points }: Pick<Monitoring, 'points'>): JSX.Element {
  const state = useMapState();
  const following = points.filter(followsDesign).length;
  return (
    <>
      <p class="sm-help">
        Left blank, each point has its own: red is 1.25 times its estimate, or less if its building or pipe
        would miss the target first. Amber is 70% of red, and the first alert 50%. Select a point to set its
        levels alone.
      </p>
      <SettingsForm member="triggers" inputs={[...LEVEL_INPUTS.settlement, ...LEVEL_INPUTS.horizontal]} />
      {following > 0 && (
        <>
          <Button
            disabled={state.results.stale.value}
            onClick={() => state.edit('fix the trigger levels', (site) => fixLevels(site, points))}
          >
            Fix the levels as they are
          </Button>
          <p class="sm-help">
            The levels of {counted(following, 'point')} change with the design. Fix them once they are agreed.
          </p>
        </>
      )}
    </>
  );
}

function Plan({ site, findings, isRead }: Outcome & { isRead: boolean }): JSX.Element {
  const state = useMapState();
  const { points = [], unwatched = [] } = findings.monitoring ?? {};
  const stored = indicesOf(site, 'monitor').length;
  const isEmpty = points.length === 0;
  return (
    <Section title="Monitoring plan" aside={!isEmpty && <small>{counted(points.length, 'point')}</small>}>
      {isEmpty && (
        <p class="sm-muted">
          Put points on the buildings and pipes that need monitoring or an engineer. Each gets its estimate
          and three trigger levels, and the surveyor gets a sheet to fill in.
        </p>
      )}
      {!isEmpty && !isRead && <PointList rows={points.map((point) => [point])} />}
      {unwatched.length > 0 && (
        <Callout level="caution">
          {counted(unwatched.length, 'building or pipe needs', 'buildings or pipes need')} monitoring and{' '}
          {unwatched.length === 1 ? 'has' : 'have'} no point.
        </Callout>
      )}
      <div class="sm-actions">
        {(isEmpty || unwatched.length > 0) && (
          <Button icon={Crosshair} look={isEmpty ? 'primary' : undefined} onClick={() => propose(state)}>
            Propose points
          </Button>
        )}
        <Button icon={Plus} onClick={() => state.sketch.start(POINT_TOOL)}>
          Add a point
        </Button>
        {!isEmpty && (
          <Button icon={Download} onClick={() => save(state, 'sheet', 'Writing the sheet')}>
            Surveyor’s sheet
          </Button>
        )}
        {!isRead && (
          <Button icon={Upload} onClick={() => chooseFiles(state)}>
            Import readings
          </Button>
        )}
      </div>
      {!isEmpty && (
        <div>
          <Fold title="Trigger levels">
            <Levels points={points} />
          </Fold>
          {findings.walls.length > 0 && (
            <Fold
              title="Dates of the stages"
              note={findings.monitoring?.stage_dates.length ? undefined : 'none given'}
            >
              <StageDates site={site} findings={findings} />
            </Fold>
          )}
        </div>
      )}
      {stored > 0 && (
        <Button
          look="quiet"
          onClick={() =>
            state.edit('remove the plan', (now) => removeFeatures(now, indicesOf(now, 'monitor')))
          }
        >
          Remove the plan’s {counted(stored, 'point')}
        </Button>
      )}
    </Section>
  );
}

export function MonitoringPanel(): JSX.Element | null {
  const { results, symbology } = useMapState();
  const outcome = results.settled.value;
  if (!outcome) return null;
  const { monitoring, summary } = outcome.findings;
  const date = symbology.surveyDate.value;
  const week = monitoring && date ? summariseMonitoring(monitoring, date) : summary.monitoring;
  return (
    <>
      {monitoring && week && <Week monitoring={monitoring} week={week} />}
      <Plan {...outcome} isRead={!!week} />
      <Readings />
    </>
  );
}

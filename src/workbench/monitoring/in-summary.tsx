import { Crosshair } from 'lucide-preact';
import type { JSX } from 'preact';
import { dayText, pointsToWatch } from '../../presentation/tables/monitoring.js';
import type { Findings } from '../../study/types.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { PointList } from './point-list.js';

export function OpenMonitoring({ children }: { children: string }): JSX.Element {
  const { analyses, tab } = useMapState();
  const open = (): void => {
    analyses.question.value = 'monitoring';
    tab.value = 'analyse';
  };
  return (
    <Button icon={Crosshair} onClick={open}>
      {children}
    </Button>
  );
}

/** The points that are or have been at red or amber, and those that are speeding up. */
export function PointsToWatch({
  findings: { summary, monitoring },
}: {
  findings: Findings;
}): JSX.Element | null {
  if (!summary.monitoring || !monitoring) return null;
  const { date } = summary.monitoring;
  const points = new Map(monitoring.points.map((point) => [point.id, point]));
  const statuses = pointsToWatch(summary.monitoring);
  return (
    <Section
      title={statuses.length > 0 ? 'Points to look at first' : 'Monitoring'}
      aside={date && <small>{dayText(date)}</small>}
    >
      {statuses.length > 0 && <PointList rows={statuses.map((status) => [points.get(status.id)!, status])} />}
      <OpenMonitoring>See all the readings</OpenMonitoring>
    </Section>
  );
}

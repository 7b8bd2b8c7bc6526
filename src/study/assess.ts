import { checkSite } from '../site/read.js';
import type { Site } from '../site/types.js';
import { toAssessment } from './layers.js';
import { monitoringLayers } from './monitoring/layers.js';
import { Study, type FindingsOptions } from './study.js';
import type { Assessment } from './types.js';

/** The ground's movement and its effect on every building and pipe of a site. Throws an InputError on bad input. */
export function assess(site: Site, options?: FindingsOptions): Assessment {
  const checked = checkSite(site);
  const study = new Study(checked);
  const findings = study.findings(options);
  const { monitoring_readings: readings, ...points } = monitoringLayers(checked, findings, () =>
    study.proposePoints(),
  );
  return {
    ...toAssessment(checked, findings),
    ...points,
    ...(readings && { monitoring_readings: { type: readings.type, features: readings.features } }),
  };
}

import { checkSite } from '../site/read.js';
import type { Site } from '../site/types.js';
import { toAssessment } from './layers.js';
import { Study, type FindingsOptions } from './study.js';
import type { Assessment } from './types.js';

/** The ground's movement and its effect on every building and pipe of a site. Throws an InputError on bad input. */
export function assess(site: Site, options?: FindingsOptions): Assessment {
  const checked = checkSite(site);
  const study = new Study(checked);
  return toAssessment(checked, study.findings(options), () => study.proposePoints());
}

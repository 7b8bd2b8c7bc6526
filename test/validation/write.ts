import { writeFileSync } from 'node:fs';
import { validationPage } from './page.js';
import { profilesPlot } from './plot.js';

writeFileSync(new URL('../../docs/validation.md', import.meta.url), validationPage());
writeFileSync(new URL('../../docs/images/measured-ground.svg', import.meta.url), profilesPlot());

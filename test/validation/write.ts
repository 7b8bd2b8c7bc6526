import { writeFileSync } from 'node:fs';
import { cornerPlot } from './corner-page.js';
import { validationPage } from './page.js';
import { profilesPlot } from './plot.js';

writeFileSync(new URL('../../docs/validation.md', import.meta.url), validationPage());
writeFileSync(new URL('../../docs/images/measured-ground.svg', import.meta.url), profilesPlot());
writeFileSync(new URL('../../docs/images/corner-model.svg', import.meta.url), cornerPlot());

import type { Source } from '../field/source.js';
import { dewatering } from './dewatering/source.js';
import { excavation } from './excavation/source.js';
import { installation } from './installation/source.js';
import { tunnel } from './tunnel/source.js';

/** Every cause of movement, in the order in which they are built. */
export const SOURCES: readonly Source[] = [excavation, dewatering, installation, tunnel];

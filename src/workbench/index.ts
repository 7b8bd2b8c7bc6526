export { SettlemapControl } from './control.js';
export type { SampleSite, SettlemapOptions } from '../map/options.js';
export { siteFromLink, siteToLink } from '../map/output/link.js';

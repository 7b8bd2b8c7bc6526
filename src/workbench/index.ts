export { SettlemapControl } from './control.js';
export type { SampleSite, SettlemapOptions } from '../map/options.js';
export { siteFromLink, siteToLink, viewFromLink } from '../map/output/link.js';
export type { Colouring, LayerChoices } from './host-arguments.js';
export type { MapLayer } from '../presentation/drawing/display.js';
export type { View } from '../site/types.js';

/** What a GIS calls each layer, from the bottom of the map to its top. */
export const LAYER_TITLES: Record<string, string> = {
  settlement: 'Settlement (mm)',
  zone: 'Zone of influence',
  lots: 'Lots',
  bores: 'Bores',
  tunnels: 'Tunnels',
  excavations: 'Excavations',
  walls: 'Walls',
  trenches: 'Trenches',
  restraints: 'Restraints',
  buildings: 'Buildings',
  bedrock: 'Depth to rock',
  drawdown: 'Fall of the groundwater',
  contours: 'Settlement contours',
  pipes: 'Pipes',
  stretches: 'Pipe stretches at risk',
  boreholes: 'Boreholes',
  monitoring_points: 'Monitoring points',
  monitoring_readings: 'Monitoring readings',
  'notice-assets': 'Affected by a notice',
  notices: 'Dig notices',
};

export const DRAWING_ORDER = Object.keys(LAYER_TITLES);

/** Features without their layer's usual shape, and a layer's tags, are layers apart. */
export function layerTitle(name: string): string {
  const [, stem, part] = /^(.*?)(?:_(polygons|lines|points))?(?:_tags)?$/.exec(name)!;
  if (Object.hasOwn(LAYER_TITLES, name)) return LAYER_TITLES[name];
  const title = Object.hasOwn(LAYER_TITLES, stem) ? LAYER_TITLES[stem] : stem;
  return `${title}${part ? `, given as ${part}` : ''}${name.endsWith('_tags') ? ': action needed' : ''}`;
}

import type { Feature, Geometry } from 'geojson';
import type { Properties } from '../site/types.js';

export interface SourceLayer {
  name: string;
  label: string;
  features: Feature<Geometry, Properties>[];
}

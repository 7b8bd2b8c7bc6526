import type { Crs } from '../../geo/crs/crs.js';
import type { LayerFeature } from '../../study/types.js';
import type { OutputFile } from './files.js';
import type { LayerStyle, Marks, RampStop, Styles } from './styles.js';

/** Takes a plain sentence about what was chosen for the user, renamed or cut short. */
export type Note = (sentence: string) => void;

export interface WriteOptions {
  /** WGS 84 unless given. A drawing or a raster takes the site's UTM zone. */
  crs?: Crs;
  styles?: Styles;
  /** The name, with no extension, of a file that holds every layer. */
  name?: string;
  /** The name of a settlement GeoTIFF that will lie beside the files, for a layer file to include. */
  rasterFile?: string;
  onNote?: Note;
}

/** A layer in the output grid, with a name that is safe for a file or a table. */
export interface OutputLayer {
  name: string;
  features: readonly LayerFeature[];
  /** The same as JSON, where that is quicker than making them. */
  json?: () => Iterable<string>;
  style: LayerStyle | undefined;
  marks?: Marks;
}

export interface Output {
  name: string;
  crs: Crs;
  layers: OutputLayer[];
  raster?: { file: string; stops: RampStop[] };
  note: Note;
}

/** What each format's file exports. */
export interface Writer {
  write: (output: Output) => OutputFile[] | Promise<OutputFile[]>;
}

import type { Crs } from '../../geo/crs/crs.js';
import type { Box } from '../../geo/shapes.js';
import type { LeftOut } from '../../site/left-out.js';
import type { DecimalMark } from '../../site/numbers.js';
import type { Properties, SiteFeature } from '../../site/types.js';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** A file that stays where it is, so that only the parts that are wanted need be in memory. */
export interface RangedFile {
  name: string;
  size: number;
  /** The bytes from `start` up to `end`. They may be kept, so each call needs a buffer of its own. */
  read: (start: number, end: number) => Uint8Array;
}

export interface TextFile {
  name: string;
  text: string;
}

/** The files of the same name beside a file, by extension. */
export type Companions<Content = Uint8Array> = Partial<Record<string, Content>>;

export interface ReadOptions {
  /** For text that does not prove its own encoding. It also overrules a Shapefile's .cpg. */
  encoding?: string;
  /** The decimal mark of a table's numbers. */
  decimal?: DecimalMark;
}

/** For reading only what touches some longitude and latitude boxes. */
export interface NearOptions extends ReadOptions {
  near: readonly Box[];
  crs?: string;
  overrideCrs?: boolean;
}

export interface Encoding {
  name: string;
  /** True when the file neither names its encoding nor is valid UTF-8. */
  guessed: boolean;
}

/** A fault in one feature, which did not stop the rest. */
export interface FeatureFault {
  /** Position in the layer's `features`. */
  feature?: number;
  message: string;
}

/** What coded values stand for, by column and then by code. */
export type CodeLabels = Record<string, Record<string, string>>;

export interface InputLayer {
  name: string;
  /** In the file's own coordinates, with no Z or M, and with rings closed. */
  features: SiteFeature[];
  /** Null when the file names none, or one that cannot be used. */
  crs: Crs | null;
  /** Why there is no `crs`, where there is more to say than that none is named. */
  crsProblem?: string;
  bounds: Box | null;
  vertices: number;
  problems: FeatureFault[];
  /** What the reader assumed or left out. */
  notes: string[];
  /** For CSV and xlsx, whose features get their geometry from columns at the import step. */
  table?: { rows: number[]; decimal?: DecimalMark };
  /** For DXF: the unit that its header claims, and whether the layer is switched off. */
  drawing?: { unit: string | null; hidden: boolean };
  /** The columns' coded domains. Features keep their codes: `codeLabel` says what one stands for in its row. */
  labels?: CodeLabels;
  /** Esri subtypes: the column that sorts the rows, and by its value the domains that overrule `labels`. */
  subtypes?: { column: string; labels: Record<string, CodeLabels> };
  /** For a geodatabase, or a Shapefile with a QGIS style: the names that its columns had before the format changed them. */
  fullNames?: Map<string, string>;
  /** For one of Settlemap's exports: whether it holds only what was worked out, and the settings of its site. */
  isResult?: boolean;
  settings?: Properties;
  /** True when the server that made it stopped before the last feature. */
  cutShort?: boolean;
  /** True when a server may have left out the datum shift. The dataset's notes say why. */
  unsurePlace?: boolean;
  /** The area that was asked of a service, in longitude and latitude. */
  askedBox?: Box;
  /** The extent that the service states for the whole layer, where that stops inside `askedBox`. */
  statedExtent?: Box;
  /** For a layer of which only a part was read: each feature's position in the file, and what was passed over. */
  positions?: number[];
  leftOut?: LeftOut;
}

/** What one file, or one address, held. */
export interface Dataset {
  name: string;
  format: string;
  layers: InputLayer[];
  /** True for GeoJSON with a `settlemap` member, or with a feature marked as works, such as an excavation. */
  isSite: boolean;
  /** A site file's `settlemap` member, as it is. `checkSite` checks it. */
  settings?: unknown;
  encoding?: Encoding;
  credit?: string;
  /** Things to be warned of, such as a part of a zip that could not be read. */
  notes: string[];
}

/** What a reader returns. `readFiles` fills in the rest. */
export type Contents = Pick<Dataset, 'format' | 'layers'> & Partial<Dataset>;

interface Format<Input, Content = Uint8Array> {
  label: string;
  /** Files with these are taken from a zip. */
  extensions: readonly string[];
  companions?: readonly string[];
  /** Companions whose extensions other data has too. With no main file beside it, one is read by its content. */
  sharedCompanions?: readonly string[];
  /** Otherwise a file with its extension and without its content is refused. */
  oftenMisnamed?: boolean;
  /** The npm package that it needs, if Settlemap may be installed without it. */
  install?: string;
  load: () => Promise<
    (input: Input, companions: Companions<Content>, options: ReadOptions) => Contents | Promise<Contents>
  >;
  /** Reads only the features near a site, without holding the file. It gives undefined for a file that it cannot sift. */
  loadNear?: () => Promise<
    (
      file: RangedFile,
      companions: Companions<RangedFile>,
      options: NearOptions,
    ) => Promise<Contents | undefined>
  >;
}

export interface BinaryReader extends Format<InputFile> {
  /** Its first bytes. */
  mark: string;
  /** Where they start, if not at 0. */
  markAt?: number;
}

export interface TextReader extends Format<TextFile, string> {
  looksLike: RegExp;
  /** Finds the encoding that a file declares. */
  declares?: RegExp;
  /** Extensions that it reads whatever the content, since it can say where the fault lies. */
  readsByName?: RegExp;
  /** Nearly any text looks like it. */
  lastResort?: boolean;
}

/** Takes every file in a folder or a zip, by its path within it. */
export interface FolderReader extends Format<InputFile[]> {
  /** Matches the folder, with its last slash, in the path of a file that marks it. */
  folder: RegExp;
}

export type Reader = BinaryReader | TextReader | FolderReader;

import type { LocalPlane } from '../geo/plane.js';
import type { Box, Polygon } from '../geo/shapes.js';
import type { InputGroup } from '../site/inputs.js';
import type { SourceMark, Warning } from '../site/notes.js';
import type { Properties, Site } from '../site/types.js';
import type { Wording } from '../site/wording.js';
import type { Fitting } from './fitting.js';
import type { Limiting } from './limiting.js';
import type { Part } from './part.js';
import type { LayerView, SectionView, SourceLayers, UndergroundSection } from './underground.js';
import type { Rock } from './voids.js';

export type GeometryName = 'polygon' | 'line' | 'point';

/** One of Settlemap's attributes that a column of a user's file can fill. */
export interface ImportField {
  key: string;
  label: string;
  unit?: 'm' | 'mm';
  /** A number with no unit. */
  count?: boolean;
  /** What such a column is called, in lower case without spaces or a unit. The likeliest come first. */
  names: RegExp[];
}

/** A kind of feature that a source reads. The site file, the importer, the toolbar and the forms all go by it. */
export interface SourceKind {
  /** The value of `kind` in the site file. */
  kind: string;
  plural: string;
  geometries: readonly GeometryName[];
  /** Its drawing tools, and the inputs that a newly drawn one starts with. */
  tools: readonly { name: string; label: string; shape: GeometryName | 'rectangle' | 'circle' }[];
  drawn: Properties;
  /** Words in the name of a layer that holds them. */
  layerWords: RegExp;
  /** The fields whose columns show that a layer holds them. Without these, any of its fields does. */
  knownBy?: readonly string[];
  /** Every kind has a `name`. One that is listed here adds to the usual spellings. */
  fields: readonly ImportField[];
  /** The first group is enough for an answer. */
  form: (properties: Properties) => InputGroup[];
}

/** A way of working out movement, as the report describes it. */
export interface MethodNote {
  name: string;
  label: string;
  description: string;
  mark: SourceMark;
}

export interface BuildingLoad {
  polygons: Polygon[];
  storeys: number;
}

export interface BuildContext {
  site: Site;
  plane: LocalPlane;
  /** Positions in the site of a kind's features. */
  indicesOf: (kind: string) => readonly number[];
  /** What the sources above this one in the table have built. */
  earlier: readonly Part[];
  rock?: Rock;
  /** The buildings in a box that load the ground, and whether an edit has changed any building. */
  footprintsIn: (box: Box) => BuildingLoad[];
  buildingsChanged: boolean;
}

export interface Built {
  parts: Part[];
  /** The names of its stages, from the first. None when it has no parts. */
  stages: Wording[];
  /** For the whole site and the sources below it, whether or not it has parts. */
  rock?: Rock;
  /** Those that turn on more than one of its parts. */
  warnings?: Warning[];
}

/** One cause of movement. docs/adding-a-source.md walks through writing one. */
export interface Source<Own extends Built = Built> {
  cause: string;
  /** What people call it, such as "Digging". */
  label: string;
  /** Its place in time: the stages of sources follow one another in this order. */
  phase: number;
  /** The works themselves, which can make a site alone. None for a source that is an input on another's features. */
  worksKind?: SourceKind;
  /** Other shapes in which its works can be given. */
  otherWorksKinds?: readonly SourceKind[];
  /** Features that only change the works' movement. */
  supportingKinds?: readonly SourceKind[];
  /** Its inputs on another source's features, which join the end of that kind's form. */
  addedInputs?: Pick<SourceKind, 'kind' | 'form' | 'fields'>;
  methods: readonly MethodNote[];
  /** For the "not modelled" list of a site in which it builds nothing. */
  absent?: string;
  /** `previous` is what it built before an edit, in the same plane. It keeps the parts that the edit did not reach. */
  build(context: BuildContext, previous?: Own): Own;
  /** How far its size and its spread may be out. Without these it takes the walls' factors. */
  doubts?: Record<'peak' | 'width', [subject: string, factor: number]>;
  /** Without this, readings give it only a factor on its estimate. */
  fitting?: Fitting<Own['parts'][number]>;
  /** Without this it gets no allowable limit, and uses up part of the target. */
  limiting?: Limiting<Own['parts'][number]>;
  /** What it adds to the map and the exports, and to a section. */
  layersOf?(parts: Own['parts'], view: LayerView): SourceLayers;
  sectionOf?(parts: Own['parts'], view: SectionView): Partial<UndergroundSection>;
}

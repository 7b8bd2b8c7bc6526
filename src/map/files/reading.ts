import { applyImport, combined, combinedFiles } from '../../formats/import/apply.js';
import { columnsOf } from '../../formats/import/columns.js';
import { FIELDS, type Field } from '../../formats/import/fields.js';
import { wordLists } from '../../formats/import/meanings.js';
import { restored } from '../../formats/import/own-exports.js';
import { defaultPlacement } from '../../formats/import/place.js';
import { planImport, planLayer } from '../../formats/import/plan.js';
import { planReadings } from '../../formats/import/readings.js';
import { reviewPlan } from '../../formats/import/review.js';
import { readSite } from '../../formats/import/site.js';
import { located } from '../../formats/import/table-geometry.js';
import type {
  ColumnPlan,
  Imported,
  LayerPlan,
  Placement,
  Review,
  WordList,
} from '../../formats/import/types.js';
import { planColumn } from '../../formats/import/units.js';
import { readFiles } from '../../formats/read/files.js';
import { sourceFromGeoJson } from '../../formats/read/geojson.js';
import { checkFileSize } from '../../formats/read/limits.js';
import type { Dataset, InputFile, InputLayer } from '../../formats/read/types.js';
import type { RemoteOptions } from '../../formats/remote/request.js';
import { suggestCrs, type CrsSuggestion } from '../../geo/crs/crs.js';
import type { Box } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { merged } from '../../site/features.js';
import type { Warning } from '../../site/notes.js';
import type { LonLat, Meanings, Settings, Site } from '../../site/types.js';
import { isWorks } from '../../sources/kinds.js';

const RASTER_SIDECAR = /\.(tfw|tifw|wld|ovr|msk|aux\.xml)$/i;

/** What the import step shows of a layer, whose features stay in the worker. */
export interface LayerOutline extends Pick<InputLayer, 'name' | 'drawing' | 'problems' | 'isResult'> {
  at: LayerPlace;
  count: number;
  hasWorks: boolean;
  isTable: boolean;
  namesCrs: boolean;
  columns: string[];
}
/** Which dataset, and which layer of it. */
export type LayerPlace = [source: number, layer: number];

export interface LayerReview extends Review {
  /** What was reviewed, which the form may have moved on from. */
  plan: LayerPlan;
  lists: WordList[];
  /** What Settlemap would make of each chosen column, by field. */
  guesses: Partial<Record<string, ColumnPlan>>;
}

export interface Outline {
  /** Without their layers. */
  sources: Dataset[];
  layers: LayerOutline[][];
  plans: LayerPlan[][];
  reviews: LayerReview[][];
}

type OnProgress = RemoteOptions['onProgress'];

const fieldsOf = ({ becomes }: LayerPlan): readonly Field[] =>
  becomes === 'skip' || becomes === 'as-marked' ? [] : FIELDS[becomes];

/** Holds what one import has read, and answers the import step's questions about it. */
export class Reading {
  private sources: Dataset[] = [];
  private raster?: InputFile;
  private sidecars: InputFile[] = [];

  /** Names are apart, since those of a dropped folder's files may not survive a copy. */
  async files(
    files: [name: string, content: Blob][],
    encoding?: string,
    isSiteOpen?: boolean,
  ): Promise<{ site: Site | null; names: string[]; raster?: string }> {
    const { isTiff } = await import('../../formats/bedrock.js');
    for (const [name, { size }] of files) checkFileSize(name, size);
    const loaded = await Promise.all(
      files.map(async ([name, content]) => ({ name, bytes: new Uint8Array(await content.arrayBuffer()) })),
    );
    const [raster, another] = loaded.filter(({ name, bytes }) => isTiff(bytes) && !RASTER_SIDECAR.test(name));
    if (another)
      throw inputError(
        'several-rasters',
        'A site has one map of the depth to rock. Merge the sheets in your GIS first.',
      );
    const others = loaded.filter((file) => file !== raster && !(raster && RASTER_SIDECAR.test(file.name)));
    const sources = (await readFiles(others, { encoding })).map(restored);
    [this.sources, this.raster] = [sources, raster];
    this.sidecars = loaded.filter(({ name }) => RASTER_SIDECAR.test(name));
    const site = sources.length === 1 ? await readSite(sources[0], others[0], isSiteOpen) : null;
    return { site, names: sources.map(({ name }) => name), raster: raster?.name };
  }

  /** The depth to rock around a site, from the raster among the files. */
  async bedrock(around: Site): Promise<{ bedrock: Settings['bedrock']; warnings: Warning[] }> {
    const { importBedrock } = await import('../../formats/bedrock.js');
    const { site, warnings } = await importBedrock(this.raster as InputFile, around, {
      sidecars: this.sidecars,
    });
    return { bedrock: site.settlemap?.bedrock, warnings };
  }

  async service(address: string, box: Box, onProgress: OnProgress): Promise<void> {
    const { readService } = await import('../../formats/remote/service.js');
    this.sources = [await readService(address, { box, onProgress })];
  }

  async openStreetMap(endpoint: string | undefined, box: Box, onProgress: OnProgress): Promise<Imported> {
    const { readOverpass } = await import('../../formats/remote/overpass.js');
    const source = await readOverpass({ box, onProgress, endpoint });
    return applyImport(source, planImport(source, { kind: 'building' }));
  }

  async hostBuildings(features: unknown[], box: Box): Promise<Imported> {
    const source = await sourceFromGeoJson('the map', { type: 'FeatureCollection', features });
    source.layers[0].askedBox = box;
    return applyImport(source, planImport(source, { kind: 'building' }));
  }

  outline(meanings?: Meanings): Outline {
    const plans = this.sources.map((source) => planImport(source, { meanings }));
    return {
      sources: this.sources.map((source) => ({ ...source, layers: [], settings: undefined })),
      layers: this.sources.map(({ layers }, s) =>
        layers.map((layer, n) => ({
          at: [s, n],
          name: layer.name,
          drawing: layer.drawing,
          problems: layer.problems,
          isResult: layer.isResult,
          count: layer.features.length,
          hasWorks: layer.features.some(isWorks),
          isTable: Boolean(layer.table),
          namesCrs: Boolean(layer.crs),
          columns: columnsOf(layer),
        })),
      ),
      plans,
      reviews: this.review(plans),
    };
  }

  review(plans: LayerPlan[][]): LayerReview[][] {
    return this.sources.map(({ layers }, s) =>
      layers.map((layer, n) => {
        const plan = plans[s][n];
        const guesses = fieldsOf(plan)
          .filter(({ key }) => plan.columns[key])
          .map((field) => [field.key, planColumn(layer, field, plan.columns[field.key].column)] as const);
        const lists = wordLists(layer, plan);
        return { ...reviewPlan(layer, plan), plan, lists, guesses: Object.fromEntries(guesses) };
      }),
    );
  }

  /** The changes to a plan when its layer is to become something else. */
  become(at: LayerPlace, becomes: Exclude<LayerPlan['becomes'], 'skip'>): Partial<LayerPlan> {
    const kind = becomes === 'as-marked' ? 'unchanged' : becomes;
    const { columns, readings } = planLayer(this.layer(at), { kind });
    return { becomes, columns, readings, unread: undefined };
  }

  /** The changes when a field is to come from another column, or from none. */
  chooseColumn(at: LayerPlace, plan: LayerPlan, key: string, column: string): Partial<LayerPlan> {
    const [layer, field] = [this.layer(at), fieldsOf(plan).find((each) => each.key === key)];
    const columns = merged(plan.columns, {
      [key]: field && column ? planColumn(layer, field, column) : undefined,
    });
    const unread = [...(plan.unread ?? []).filter((each) => each !== key), ...(column ? [] : [key])];
    return { columns, unread, readings: plan.readings && planReadings(layer, columns) };
  }

  place(at: LayerPlace, plan: LayerPlan, anchor: LonLat): { placement: Placement } {
    return { placement: defaultPlacement(this.layer(at), plan, anchor) };
  }

  async suggestGrids(at: LayerPlace, plan: LayerPlan, near: LonLat): Promise<CrsSuggestion[]> {
    const { bounds } = located(this.layer(at), plan);
    return bounds ? suggestCrs(bounds, near) : [];
  }

  async apply(plans: LayerPlan[][], options?: { sample: number }): Promise<Imported> {
    const parts = await Promise.all(this.sources.map((source, s) => applyImport(source, plans[s], options)));
    return options ? combined(parts) : combinedFiles(parts);
  }

  private layer([source, layer]: LayerPlace): InputLayer {
    return this.sources[source].layers[layer];
  }
}

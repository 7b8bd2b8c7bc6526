import type { Geometry } from 'geojson';
import { mapPositions } from '../../../geo/shapes.js';
import { inputError } from '../../../site/errors.js';
import type { Properties } from '../../../site/types.js';
import { LayerBuilder } from '../layer.js';
import { checkCount } from '../limits.js';
import type { Companions, Contents, TextFile } from '../types.js';
import { ENTITIES } from './entities.js';
import { parseDrawing, plainText, type Drawing, type DxfRecord } from './records.js';
import { insertionOf, UNMOVED, type Transform } from './transform.js';

/** By the header's $INSUNITS. */
const UNITS: Record<number, string> = { 1: 'in', 2: 'ft', 4: 'mm', 5: 'cm', 6: 'm', 21: 'us-ft' };
const [FROZEN, EXTERNAL] = [1, 4];
const INVISIBLE = 60;
const MAX_BLOCK_DEPTH = 64;

interface Context {
  move: Transform;
  /** Inside a block, what is drawn on layer 0 takes the layer of the insert. */
  layer: string;
  /** The blocks that lead here, outermost first. */
  blocks: DxfRecord[];
  /** The frozen layer of an insert, which hides all its block. One that is only off hides just what takes its layer. */
  frozenBy?: string;
}

/** Entities that are never an outline or a pipe, so that nothing is lost with them. */
const ANNOTATION =
  /DIMENSION|LEADER|UNDERLAY|^(TOLERANCE|ACAD_TABLE|VIEWPORT|IMAGE|WIPEOUT|OLE2?FRAME|XLINE|RAY)$/;

const cellsOf = (insert: DxfRecord): number[] => [70, 71].map((code) => Math.max(1, insert.number(code, 1)));

function layerNames({ layers }: Drawing, isWanted: (layer: DxfRecord) => boolean): Set<string> {
  return new Set(layers.filter(isWanted).map((layer) => plainText(layer.text(2) ?? '').toUpperCase()));
}

/** Walks a drawing with its blocks exploded, and sorts what it finds by layer. */
class Explosion {
  readonly layers = new Map<string, LayerBuilder>();
  readonly leftOut = new Map<string, number>();
  private readonly sizes = new Map<DxfRecord, [features: number, vertices: number]>();

  /** In upper case. */
  private readonly frozen: Set<string>;
  unseen = 0;

  constructor(private readonly drawing: Drawing) {
    this.frozen = layerNames(drawing, (layer) => (layer.number(70) & FROZEN) !== 0);
  }

  /** What the entities would come to, found without exploding anything, so that a huge array is refused at once. */
  sizeOf(entities: DxfRecord[], depth = 0): [features: number, vertices: number] {
    if (depth > MAX_BLOCK_DEPTH)
      throw inputError('damaged-file', 'A block in the DXF holds itself. Explode it in your CAD program.');
    const total: [number, number] = [0, 0];
    for (const entity of entities) {
      const block = this.blockOf(entity);
      if (block && !this.sizes.has(block)) this.sizes.set(block, this.sizeOf(block.children, depth + 1));
      const [features, vertices] = (block && this.sizes.get(block)) ?? [1, verticesOf(entity)];
      const [columns, rows] = block ? cellsOf(entity) : [1, 1];
      total[0] += Math.max(1, features) * columns * rows;
      total[1] += vertices * columns * rows;
    }
    return total;
  }

  walk(entities: DxfRecord[], context: Context): void {
    for (const entity of entities) {
      const own = plainText(entity.text(8) ?? '0');
      const layer = context.frozenBy ?? (own === '0' ? context.layer : own);
      const frozenBy = this.frozen.has(layer.toUpperCase()) ? layer : undefined;
      // A dynamic block keeps the shapes of its other states in this way.
      if (entity.number(INVISIBLE) === 1) this.unseen++;
      else if (entity.type === 'INSERT') this.insert(entity, { ...context, layer, frozenBy });
      else this.add(entity, { ...context, layer });
    }
  }

  private blockOf(entity: DxfRecord): DxfRecord | undefined {
    return entity.type === 'INSERT'
      ? this.drawing.blocks.get(entity.text(2)?.toUpperCase() ?? '')
      : undefined;
  }

  private insert(insert: DxfRecord, context: Context): void {
    // Survey points and manholes are blocks whose attributes hold the data.
    if (insert.children.length > 0) this.add(insert, context);
    const block = this.blockOf(insert);
    if (!block || block.number(70) & EXTERNAL) return this.leaveOut('external or missing block');
    const [columns, rows] = cellsOf(insert);
    for (let cell = 0; cell < columns * rows; cell++) {
      const place = insertionOf(insert, block.point(10), cell % columns, Math.floor(cell / columns));
      const move: Transform = (position) => context.move(place(position));
      this.walk(block.children, { ...context, move, blocks: [...context.blocks, block] });
    }
  }

  private add(entity: DxfRecord, { layer, move, blocks }: Context): void {
    const read = ENTITIES.get(entity.type);
    if (!read) return this.leaveOut(entity.type);
    const key = layer.toUpperCase();
    const builder = this.layers.get(key) ?? new LayerBuilder(layer);
    this.layers.set(key, builder);

    const properties: Properties = { layer, entity: entity.type };
    const [handle, block] = [entity.text(5), blocks.at(-1)?.text(2)];
    if (handle) properties.handle = handle;
    if (block) properties.block = plainText(block);
    if (entity.type === 'TEXT') properties.text = plainText(entity.text(1) ?? '');
    if (entity.type === 'MTEXT')
      properties.text = plainText([...entity.texts(3), entity.text(1)].join('')).replace(/[{}]/g, '');
    for (const tag of entity.type === 'INSERT' ? entity.children : []) {
      properties[plainText(tag.text(2) ?? '')] = plainText(tag.text(1) ?? '');
    }
    builder.add(properties, (): Geometry => {
      const geometry = read(entity);
      if (!geometry) throw inputError('bad-geometry', 'It is a 3D mesh, or has no outline.');
      return mapPositions(geometry, (position) => move(position).slice(0, 2));
    });
  }

  private leaveOut(what: string): void {
    if (what !== 'ATTDEF') this.leftOut.set(what, (this.leftOut.get(what) ?? 0) + 1);
  }
}

/** An estimate. The layers count exactly as they fill. */
function verticesOf(entity: DxfRecord): number {
  return entity.type === 'CIRCLE' ? 91 : entity.children.length + entity.texts(10).length;
}

export async function readDxf({ text }: TextFile, { prj }: Companions<string>): Promise<Contents> {
  const drawing = parseDrawing(text);
  const inModel = drawing.entities.filter((entity) => entity.number(67) !== 1);
  const explosion = new Explosion(drawing);
  const [features, vertices] = explosion.sizeOf(inModel);
  checkCount('features', features);
  checkCount('vertices', vertices);
  explosion.walk(inModel, { move: UNMOVED, layer: '0', blocks: [] });

  const listed = (isAnnotation: boolean): string =>
    [...explosion.leftOut]
      .filter(([what]) => ANNOTATION.test(what) === isAnnotation)
      .map(([what, count]) => `${count} × ${what}`)
      .join(', ');
  const [lost, annotation] = [listed(false), listed(true)];
  const notes = lost
    ? [`Left out of the drawing: ${lost}. Explode or bind any that you need in your CAD program.`]
    : [];
  const harmless = annotation ? [`Left out of the drawing, as annotation: ${annotation}.`] : [];
  if (explosion.unseen > 0)
    harmless.push(`Left out, as the drawing marks them invisible: ${explosion.unseen} × entity.`);
  if (explosion.layers.size === 0)
    throw inputError(
      'empty-file',
      `The drawing has no lines or points in its model space. ${[...notes, ...harmless].join(' ')}`.trim(),
    );

  const [first] = explosion.layers.values();
  first.notes.push(...harmless);
  const unit = UNITS[drawing.header.find(({ type }) => type === '$INSUNITS')?.number(70) ?? 0] ?? null;
  const hidden = layerNames(drawing, (layer) => (layer.number(70) & FROZEN) !== 0 || layer.number(62) < 0);
  const layers = [...explosion.layers].map(async ([key, builder]) => ({
    ...(await builder.finish(prj)),
    drawing: { unit, hidden: hidden.has(key) },
  }));
  return { format: 'DXF', layers: await Promise.all(layers), notes };
}

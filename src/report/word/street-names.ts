import { joinLines } from '../../formats/read/rings.js';
import { backdropOf } from '../../presentation/drawing/items.js';
import type { Label } from '../../presentation/drawing/placer.js';
import type { SiteFeature } from '../../site/types.js';
import { grouped } from '../document/parts.js';

/** In degrees, so that only shared points meet. */
const SAME_POINT = 1e-9;

/** A street comes in pieces between junctions, which on a small plan are too short to hold its name. */
export function streetNames(context: SiteFeature[]): Label[] {
  const named = backdropOf(context).streets.filter(({ name }) => typeof name === 'string');
  return grouped(named, ({ name }) => String(name)).flatMap((pieces) =>
    joinLines(
      pieces.map(({ line }) => line),
      SAME_POINT,
    ).map(({ path }) => ({ text: String(pieces[0].name), line: path })),
  );
}

import type { Position } from 'geojson';
import { backdropOf } from '../../presentation/drawing/items.js';
import type { Label } from '../../presentation/drawing/placer.js';
import type { SiteFeature } from '../../site/types.js';
import { grouped } from '../document/parts.js';

/** Lines that meet end to end, as one. */
function chained(lines: Position[][]): Position[][] {
  const meets = (a?: Position, b?: Position): boolean => String(a) === String(b);
  const [left, chains]: Position[][][] = [[...lines], []];
  for (let chain = left.pop(); chain; chain = left.pop()) {
    for (let end = 0; end < 2; end++) {
      chain = chain.toReversed();
      for (;;) {
        const tip: Position | undefined = chain.at(-1);
        const next = left.findIndex((line) => meets(line[0], tip) || meets(line.at(-1), tip));
        if (next < 0) break;
        const [line] = left.splice(next, 1);
        chain = chain.concat((meets(line[0], tip) ? line : line.toReversed()).slice(1));
      }
    }
    chains.push(chain);
  }
  return chains;
}

/** A street comes in pieces between junctions, which on a small plan are too short to hold its name. */
export function streetNames(context: SiteFeature[]): Label[] {
  const named = backdropOf(context).streets.filter(({ name }) => typeof name === 'string');
  return grouped(named, ({ name }) => String(name)).flatMap((pieces) =>
    chained(pieces.map(({ line }) => line)).map((line) => ({ text: String(pieces[0].name), line })),
  );
}

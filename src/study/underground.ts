import { contourLevels } from '../field/contour-levels.js';
import { contourLines } from '../field/contours.js';
import { startOf, type Ground } from '../field/ground.js';
import type { Surface, Tile } from '../field/tiles.js';
import { closed, grown, type Box } from '../geo/shapes.js';
import { memoByOwner } from '../site/memo.js';
import type { LonLat } from '../site/types.js';
import { fromShown, toShown, type UnitSystem } from '../site/units.js';
import { Drawdown } from '../sources/dewatering/drawdown.js';
import { Drive } from '../sources/tunnel/drive.js';
import { offset, stationBetween, type Station } from '../sources/tunnel/route.js';
import type { Bore, Isoline, Underground } from './types.js';
import type { Tunnel } from '../sources/tunnel/tunnel.js';

// What lies under the ground, as lines to draw: the bores, the fall of the groundwater and the rock.

const CELLS_ACROSS = 140;
const FINEST_CELL_M = 2;

const bores = memoByOwner<Bore[]>();
const isolines = memoByOwner<Omit<Underground, 'bores'>>();

export const drivesOf = ({ parts }: Ground): Drive[] => parts.filter((part) => part instanceof Drive);
export const drawdownsOf = ({ parts }: Ground): Drawdown[] =>
  parts.filter((part) => part instanceof Drawdown);

function upTo(line: Station[], chainage_m: number): Station[] {
  const next = line.findIndex((station) => station.chainage_m > chainage_m);
  if (next < 0) return line;
  if (chainage_m <= line[0].chainage_m) return [];
  const [a, b] = [line[next - 1], line[next]];
  const share = (chainage_m - a.chainage_m) / (b.chainage_m - a.chainage_m);
  return [...line.slice(0, next), stationBetween(a, b, share)];
}

/** How far a bore has come at one of the site's stages. */
export function drivenTo(tunnel: Tunnel, bore: number, ground: Ground, position: number): number {
  return tunnel.driven_m * shareDriven(position - startOf(ground.timeline, 'tunnel'), bore > 0);
}

/** At a drive's stages the first bore is half driven, then whole, and then its twin is too. */
const shareDriven = (stage: number, isSecond: boolean): number =>
  stage < (isSecond ? 2 : 0) ? 0 : stage === 0 ? 0.5 : 1;

function boresAt(ground: Ground, position: number): Bore[] {
  const stage = position - startOf(ground.timeline, 'tunnel');
  const placed = (line: Station[]): LonLat[] => line.map(({ point }) => ground.plane.unproject(point));
  return drivesOf(ground)
    .flatMap(({ tunnels }) => tunnels)
    .flatMap((tunnel) =>
      bores(tunnel, [stage], () => {
        const { workings, diameter_m, volume_loss_percent, trough_width_k } = tunnel;
        return tunnel.bores.flatMap((lines, i) =>
          lines.map((line) => ({
            feature: workings.feature,
            name: workings.name,
            side: tunnel.bores.length === 1 ? null : i === 0 ? ('left' as const) : ('right' as const),
            diameter_m,
            volume_loss_percent,
            trough_width_k,
            least_depth_m: line.reduce((least, { depth_m }) => Math.min(least, depth_m), Infinity),
            greatest_depth_m: line.reduce((most, { depth_m }) => Math.max(most, depth_m), 0),
            line: placed(line),
            driven: placed(upTo(line, drivenTo(tunnel, i, ground, position))),
            outline: closed(
              placed([...offset(line, diameter_m / 2), ...offset(line, -diameter_m / 2).reverse()]),
            ),
          })),
        );
      }),
    );
}

/** Any quantity as a coarse surface, for contouring. It has no value outside the box, so lines end there. */
function sampled(like: Surface, box: Box, valueAt: (x: number, y: number) => number): Surface {
  const { size } = like;
  const cell_m = Math.max(FINEST_CELL_M, Math.max(box[2] - box[0], box[3] - box[1]) / CELLS_ACROSS);
  const [west, south, east, north] = grown(box, 2 * cell_m).map((edge) => Math.floor(edge / cell_m / size));
  const [tiles, none] = [[] as Tile[], new Float32Array()];
  let [min_mm, max_mm] = [Infinity, -Infinity];
  for (let row = south; row <= north; row++) {
    for (let column = west; column <= east; column++) {
      const values = new Float32Array(size * size).fill(NaN);
      for (let cell = 0; cell < values.length; cell++) {
        const x = (column * size + (cell % size) + 0.5) * cell_m;
        const y = (row * size + Math.floor(cell / size) + 0.5) * cell_m;
        if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) continue;
        const value = (values[cell] = valueAt(x, y));
        if (value < min_mm) min_mm = value;
        if (value > max_mm) max_mm = value;
      }
      tiles.push({ ...like.tiles[0], column, row, settlement_mm: values, east_mm: none, north_mm: none });
    }
  }
  return { ...like, cell_m, tiles, min_mm, max_mm };
}

/** At levels that are round in the units shown. */
function contoured(grids: Surface[], { plane }: Ground, units: UnitSystem): Isoline[] {
  const largest = Math.max(0, ...grids.map(({ max_mm }) => max_mm));
  const levels = contourLevels(0, toShown(largest, 'm', units)).map((level) => fromShown(level, 'm', units));
  return grids.flatMap((grid) =>
    contourLines(grid, levels).map(({ level, line }) => ({
      level_m: level,
      line: line.map(plane.unproject),
    })),
  );
}

/** `surface` lends its tiling. A draft has no contours of water or rock. */
export function undergroundOf(
  ground: Ground,
  position: number,
  surface: Surface,
  { units = 'metric', draft }: { units?: UnitSystem; draft?: boolean },
): Underground {
  const drained = draft ? [] : drawdownsOf(ground);
  const contours = (): Omit<Underground, 'bores'> => ({
    drawdown: contoured(
      drained.map((part) => sampled(surface, part.box, (x, y) => part.drawdownAt(x, y))),
      ground,
      units,
    ),
    bedrock: contoured(
      drained
        .filter(({ bedrock }) => bedrock.layers.length > 0)
        .map((part) =>
          sampled(surface, part.box, (x, y) => (part.bedrock.covers(x, y) ? part.bedrockAt(x, y) : NaN)),
        ),
      ground,
      units,
    ),
  });
  return {
    bores: boresAt(ground, position),
    ...(drained.length > 0 ? isolines(drained[0], [units, ...drained], contours) : contours()),
  };
}

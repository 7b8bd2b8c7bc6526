import { forward, init, inverse } from 'proj4/lib/projections/etmerc.js';

const [RADIANS, DEGREES] = [Math.PI / 180, 180 / Math.PI];
const A = 6_378_137;
const B = (1 - 1 / 298.257223563) * A;

function finite([x, y]) {
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError('coordinates must be finite numbers');
  return { x, y };
}

/** What src/geo/plane.ts uses of proj4: its own transverse Mercator, without the parsers and other projections. */
export default function converter(_wgs84, definition) {
  const [, lon, lat] =
    /^\+proj=tmerc \+lon_0=(\S+) \+lat_0=(\S+) \+k=1 \+x_0=0 \+y_0=0 \+datum=WGS84 \+units=m /.exec(
      definition,
    );
  const plane = { a: A, es: (A * A - B * B) / (A * A), k0: 1, x0: 0, y0: 0 };
  init.call(Object.assign(plane, { long0: lon * RADIANS, lat0: lat * RADIANS }));
  return {
    forward(position) {
      const place = finite(position);
      const { x, y } = forward.call(plane, { x: place.x * RADIANS, y: place.y * RADIANS });
      return [x, y];
    },
    inverse(point) {
      const { x, y } = inverse.call(plane, finite(point));
      return [x * DEGREES, y * DEGREES];
    },
  };
}

"""Prints, as JSON lines, what PROJ makes of every nth grid: two points, and its WKT in three dialects."""

import json
import math
import sys

from pyproj import CRS, Transformer
from pyproj.database import query_crs_info
from pyproj.exceptions import ProjError

grids = query_crs_info(pj_types=["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS"])
for grid in [each for each in grids if each.auth_name in ("EPSG", "ESRI")][:: int(sys.argv[1])]:
    code = f"{grid.auth_name}:{grid.code}"
    crs = CRS(code)
    is_world_map = code.startswith(("ESRI:53", "ESRI:54"))
    if is_world_map or not grid.area_of_use or abs(crs.ellipsoid.semi_major_metre - 6375000) > 10000:
        continue
    west, south, east, north = grid.area_of_use.bounds
    places = [
        [(west + share * ((east - west) % 360 or 360) + 180) % 360 - 180, south + share * (north - south)]
        for share in (0.513, 0.317)
    ]
    try:
        transformer = Transformer.from_crs("EPSG:4326", crs, always_xy=True)
        points = [transformer.transform(*place) for place in places]
        texts = [crs.to_wkt(version) for version in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019")]
    except ProjError:
        continue
    if all(math.isfinite(x + y) for x, y in points):
        print(json.dumps({"code": code, "places": places, "points": points, "texts": texts}), flush=True)

"""ArcGIS as the core sees it: the rows of its layers, and its messages."""

import json
from typing import Any, Iterator

import arcpy
from settlemap_core.host import Level, Problem, Row

UNREADABLE_FIELDS = ("Geometry", "Blob", "Raster")
# An arc is cut every 5°, in its own grid, with no limit on the length of a piece.
ARC_STEP = ("ANGLE", 1e9, 0.087)


def labelled(row: dict[str, Any], subtypes: dict[int, Any]) -> dict[str, Any]:
    """With each code as its label, by the domains of the row's subtype. A table without subtypes lists one."""
    column = next((each["SubtypeField"] for each in subtypes.values()), "")
    sorted_by = next((name for name in row if column and name.lower() == column.lower()), None)
    subtype = subtypes.get(row[sorted_by]) if sorted_by else next(iter(subtypes.values()), None)
    if subtype is None:
        return row
    labels = {sorted_by: subtype["Name"]} if sorted_by else {}
    for name, (_, domain) in subtype["FieldValues"].items():
        if domain and domain.domainType == "CodedValue" and row.get(name) in domain.codedValues:
            labels[name] = domain.codedValues[row[name]]
    return {**row, **labels}


def datum_shift(grid: Any, wgs84: Any, extent: Any) -> list[str]:
    """The one set in Environments if it fits, or else the one that ArcGIS thinks best. Empty where none is needed."""
    fitting = arcpy.ListTransformations(grid, wgs84, extent)
    chosen = (arcpy.env.geographicTransformations or "").split(";")
    return [name for name in [*chosen, *fitting] if name in fitting][:1]


class Arcgis:
    def __init__(self, layers: dict[str, Any]) -> None:
        self.layers = layers
        self.percent = -1

    def count(self, layer: str) -> int:
        return int(arcpy.management.GetCount(self.layers[layer])[0])

    def rows(self, layer: str) -> Iterator[Row]:
        """A layer's selection and definition query count."""
        source = self.layers[layer]
        about = arcpy.Describe(source)
        if about.spatialReference.type == "Unknown":
            raise Problem(f'"{about.name}" has no coordinate system. Set one with Define Projection.')
        wgs84 = arcpy.SpatialReference(4326)
        shift = datum_shift(about.spatialReference, wgs84, about.extent)
        if shift:
            self.say("note", f"{about.name}: The coordinates are changed to WGS 84 by {shift[0]}.")
        names = [field.name for field in about.fields if field.type not in UNREADABLE_FIELDS]
        subtypes = arcpy.da.ListSubtypes(about.catalogPath)
        with arcpy.da.SearchCursor(source, ["SHAPE@", *names]) as cursor:
            for shape, *values in cursor:
                straight = shape.densify(*ARC_STEP) if shape and shape.hasCurves else shape
                geometry = straight.projectAs(wgs84, *shift).__geo_interface__ if straight else None
                yield json.dumps(geometry), labelled(dict(zip(names, values)), subtypes)

    def start_step(self, text: str) -> None:
        arcpy.SetProgressorLabel(text)

    def show_progress(self, percent: float) -> None:
        if int(percent) != self.percent:
            self.percent = int(percent)
            arcpy.SetProgressorPosition(self.percent)

    def say(self, level: Level, line: str) -> None:
        # An error would make the tool fail, and lose the results that show the danger.
        (arcpy.AddMessage if level == "note" else arcpy.AddWarning)(line)

    def is_cancelled(self) -> bool:
        return bool(arcpy.env.isCancelled)

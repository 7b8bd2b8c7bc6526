"""The little of arcpy that the toolbox calls, as Esri's reference describes it. A layer is a dict with GeoJSON rows."""

from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace as Record

log = {"messages": [], "warnings": [], "errors": [], "steps": [], "positions": [], "added": [], "shapes": []}
env = Record(autoCancelling=True, isCancelled=False, geographicTransformations=None)
job = {}


class ExecuteError(Exception):
    pass


class Parameter:
    def __init__(self, name, displayName, direction, datatype, parameterType, category=None, multiValue=False):
        assert direction in ("Input", "Output") and parameterType in ("Required", "Optional", "Derived")
        assert datatype in ("GPFeatureLayer", "GPDouble", "GPString", "DEFile", "DEFolder")
        self.name, self.displayName, self.multiValue, self.category = name, displayName, multiValue, category
        self.filter, self.value = Record(type=None, list=[]), None

    @property
    def values(self):
        return self.value

    @property
    def valueAsText(self):
        return None if self.value is None else str(self.value)


class Shape:
    def __init__(self, geometry, calls):
        self.__geo_interface__, self.hasCurves, self.calls = geometry, geometry.get("curved", False), calls
        log["shapes"].append(calls)

    def densify(self, method, distance, deviation):
        self.calls.append(f"densify {method}")
        return self

    def projectAs(self, grid, transformation_name=None):
        self.calls.append(f"project {grid.factoryCode} {transformation_name}")
        return self


def SpatialReference(code):
    return Record(factoryCode=code)


def Describe(layer):
    names = {name for row in layer["features"] for name in row["properties"]}
    fields = [Record(name="Shape", type="Geometry"), *(Record(name=name, type="String") for name in sorted(names))]
    grid = Record(type=layer.get("grid", "Geographic"), shifts=layer.get("shifts", []))
    return Record(name="Layer", fields=fields, spatialReference=grid, extent=None, catalogPath=layer)


def ListTransformations(from_sr, to_sr, extent):
    return from_sr.shifts


@contextmanager
def search_cursor(layer, names):
    assert names[0] == "SHAPE@" and "Shape" not in names
    rows = layer["features"]
    yield ((row["geometry"] and Shape(row["geometry"], []), *map(row["properties"].get, names[1:])) for row in rows)


def list_subtypes(layer):
    coded = {
        name: (None, Record(domainType="CodedValue", codedValues=dict(pairs)))
        for name, pairs in layer.get("coded", {}).items()
    }
    return {0: {"Default": True, "Name": "Layer", "SubtypeField": "", "FieldValues": {"Shape": (None, None), **coded}}}


def layer_file(path):
    assert Path(path).is_file()
    return path


def project(name):
    if job.get("in_script"):
        raise OSError(name)
    return Record(activeMap=Record(addLayer=lambda layer, position: log["added"].append(layer)))


def SetProgressor(kind, message, least, most, step):
    assert kind == "step"


def SetProgressorLabel(text):
    log["steps"].append(text)


def AddMessage(text):
    log["messages"].append(text)
    # Once the command has spoken, it is running.
    env.isCancelled = job.get("cancel", False)


da = Record(SearchCursor=search_cursor, ListSubtypes=list_subtypes)
mp = Record(ArcGISProject=project, LayerFile=layer_file)
management = Record(GetCount=lambda layer: [str(len(layer["features"]))])
SetProgressorPosition, AddWarning, AddError = (log[name].append for name in ("positions", "warnings", "errors"))

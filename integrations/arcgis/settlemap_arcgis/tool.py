"""One of the core's tools, in the shape that a Python toolbox asks for."""

from pathlib import Path
from typing import Any

import arcpy
from settlemap_core.host import Problem
from settlemap_core.run import layers_of, run
from settlemap_core.tools import Answers, Parameter, Tool

from .host import Arcgis

DATA_TYPES = {"layer": "GPFeatureLayer", "metres": "GPDouble", "file": "DEFile", "folder": "DEFolder"}
SHAPES = {"polygon": "Polygon", "line": "Polyline"}


def field_for(parameter: Parameter) -> Any:
    field = arcpy.Parameter(
        name=parameter.name.lower(),
        displayName=parameter.title,
        datatype=DATA_TYPES.get(parameter.kind, "GPString"),
        parameterType="Required" if parameter.is_required else "Optional",
        # ArcGIS deletes an output that is already there, and a folder may hold the user's own files.
        direction="Input",
        multiValue=parameter.kind == "choices",
        category="Advanced" if parameter.is_advanced else None,
    )
    if parameter.choices:
        field.filter.type = "ValueList"
        field.filter.list = list(parameter.choices.values())
    elif parameter.shapes or parameter.extension:
        field.filter.list = [SHAPES[shape] for shape in parameter.shapes] or [parameter.extension]
    if parameter.default:
        field.value = parameter.choices[parameter.default]
    return field


def answer_of(parameter: Parameter, field: Any) -> Any:
    values = {label: value for value, label in parameter.choices.items()}
    if parameter.kind == "choices":
        return [values[label] for label in field.values]
    if parameter.kind == "choice":
        return values[field.value]
    return field.value if parameter.kind in ("layer", "metres") else field.valueAsText


def add_to_map(layer_file: Path) -> None:
    try:
        active = arcpy.mp.ArcGISProject("CURRENT").activeMap
    except OSError:
        return  # It is being run from a script, with no project open.
    if active:
        active.addLayer(arcpy.mp.LayerFile(str(layer_file)), "TOP")


class ArcgisTool:
    TOOL: Tool

    def __init__(self) -> None:
        self.label = self.TOOL.title
        self.description = self.TOOL.help

    def getParameterInfo(self) -> list[Any]:
        outputs = [("report", "Report", "DEFile"), ("layer_file", "Layer file", "DEFile")]
        return [
            *map(field_for, self.TOOL.parameters),
            *(arcpy.Parameter(name, title, "Output", datatype, "Derived") for name, title, datatype in outputs),
        ]

    def execute(self, fields: list[Any], _messages: Any) -> None:
        asked = zip(self.TOOL.parameters, fields)
        answers: Answers = {each.name: answer_of(each, field) for each, field in asked if field.valueAsText}
        host = Arcgis({each.name: answers[each.name] for each in layers_of(self.TOOL, answers)})
        # Otherwise Cancel ends this script at once, and leaves Node running.
        arcpy.env.autoCancelling = False
        arcpy.SetProgressor("step", "Starting", 0, 100, 1)
        try:
            summary = run(self.TOOL, answers, host, "gdb")
        except Problem as problem:
            arcpy.AddError(str(problem))
            raise arcpy.ExecuteError from None
        if summary is None:
            return
        folder = Path(answers["OUTPUT"])
        layer_file = folder / f"{self.TOOL.stem}.lyrx"
        fields[-2].value, fields[-1].value = str(folder / self.TOOL.report), str(layer_file)
        add_to_map(layer_file)

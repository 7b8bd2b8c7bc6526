"""A tool's parameters as QGIS's form, and that form's answers."""

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsSettings,
)
from settlemap_core.tools import Answers, Parameter, Tool

from .host import without_qt

Values = dict[str, Any]

SHAPES = {"polygon": QgsProcessing.SourceType.TypeVectorPolygon, "line": QgsProcessing.SourceType.TypeVectorLine}
# Where a program lies is asked once, and then kept in the user's profile.
REMEMBERED = {"COMMAND": "settlemap/command", "NODE": "settlemap/node"}


def field_for(parameter: Parameter) -> QgsProcessingParameterDefinition:
    name, title, kind, optional = parameter.name, parameter.title, parameter.kind, not parameter.is_required
    if kind == "layer":
        shapes = [SHAPES[shape] for shape in parameter.shapes]
        return QgsProcessingParameterFeatureSource(name, title, shapes, optional=optional)
    if kind == "metres":
        double = QgsProcessingParameterNumber.Type.Double
        number = QgsProcessingParameterNumber(name, title, double, optional=optional, minValue=0)
        number.setMetadata({"widget_wrapper": {"decimals": 2}})
        return number
    if kind in ("choice", "choices"):
        first = list(parameter.choices).index(parameter.default) if parameter.default else None
        labels = list(parameter.choices.values())
        return QgsProcessingParameterEnum(name, title, labels, kind == "choices", first, optional)
    if kind == "file":
        kept = QgsSettings().value(REMEMBERED[name]) if name in REMEMBERED else None
        ending = parameter.extension
        return QgsProcessingParameterFile(name, title, extension=ending, defaultValue=kept, optional=optional)
    if kind == "text":
        return QgsProcessingParameterString(name, title, optional=optional)
    return QgsProcessingParameterFolderDestination(name, title)


def form(tool: Tool) -> list[QgsProcessingParameterDefinition]:
    fields = [field_for(parameter) for parameter in tool.parameters]
    for field, parameter in zip(fields, tool.parameters):
        if parameter.is_advanced:
            field.setFlags(field.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return fields


def answers_of(tool: Tool, algorithm: QgsProcessingAlgorithm, values: Values, context: QgsProcessingContext) -> Answers:
    answers: Answers = {}
    for parameter in tool.parameters:
        name, kind, choices = parameter.name, parameter.kind, list(parameter.choices)
        if kind in ("text", "file", "folder"):
            if text := algorithm.parameterAsString(values, name, context):
                answers[name] = text
        elif without_qt(values.get(name)) in (None, "", []):
            continue
        elif kind == "metres":
            answers[name] = algorithm.parameterAsDouble(values, name, context)
        elif kind == "choice":
            answers[name] = choices[algorithm.parameterAsEnum(values, name, context)]
        elif kind == "choices":
            answers[name] = [choices[index] for index in algorithm.parameterAsEnums(values, name, context)]
        else:
            answers[name] = True
    return answers


def remember(answers: Answers) -> None:
    for name, key in REMEMBERED.items():
        if name in answers:
            QgsSettings().setValue(key, answers[name])

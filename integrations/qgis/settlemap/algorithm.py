"""settlemap:assess and settlemap:triage. Each runs the core's tool, and loads what comes back."""

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
    QgsProcessingOutputRasterLayer,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
)
from settlemap_core.description import LAYER_TITLES
from settlemap_core.host import Problem
from settlemap_core.run import layers_of, run
from settlemap_core.tools import ASSESS, TRIAGE, Tool

from . import results
from .host import Qgis
from .parameters import Values, answers_of, form, remember

NOTICE_LAYERS = ["notice-assets", "notices"]


class Algorithm(QgsProcessingAlgorithm):
    """Name any helper with care: it would replace a method of QGIS's that has its name, such as `flags`."""

    TOOL: Tool
    LAYERS: list[str]

    def name(self) -> str:
        return self.TOOL.name

    def displayName(self) -> str:
        return self.TOOL.title

    def shortHelpString(self) -> str:
        return self.TOOL.help

    def createInstance(self) -> "Algorithm":
        return type(self)()

    def initAlgorithm(self, _configuration: Any = None) -> None:
        for parameter in form(self.TOOL):
            self.addParameter(parameter)
        for output in self.own_outputs():
            self.addOutput(output)
        for name in self.LAYERS:
            layer = QgsProcessingOutputRasterLayer if name == results.RASTER else QgsProcessingOutputVectorLayer
            self.addOutput(layer(results.output_name(name), LAYER_TITLES[name]))

    def own_outputs(self) -> list[Any]:
        raise NotImplementedError

    def own_results(self, summary: dict[str, Any]) -> Values:
        raise NotImplementedError

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        answers = answers_of(self.TOOL, self, values, context)
        names = [each.name for each in layers_of(self.TOOL, answers)]
        sources = {name: self.parameterAsSource(values, name, context) for name in names}
        for name, source in sources.items():
            if source is None:
                raise QgsProcessingException(self.invalidSourceError(values, name))
        try:
            summary = run(self.TOOL, answers, Qgis(sources, context, feedback), "gpkg")
        except Problem as problem:
            raise QgsProcessingException(str(problem)) from None
        if summary is None:
            return {}
        remember(answers)
        folder = Path(answers["OUTPUT"])
        return {
            "OUTPUT": str(folder),
            "REPORT": str(folder / self.TOOL.report),
            **self.own_results(summary),
            **results.load_on_completion(folder / f"{self.TOOL.stem}.gpkg", self.LAYERS, context),
        }


class Assess(Algorithm):
    TOOL = ASSESS
    LAYERS = [name for name in LAYER_TITLES if name not in NOTICE_LAYERS]

    def own_outputs(self) -> list[Any]:
        return [
            QgsProcessingOutputHtml("REPORT", "Report"),
            QgsProcessingOutputNumber("MAX_SETTLEMENT_MM", "Largest settlement (mm)"),
        ]

    def own_results(self, summary: dict[str, Any]) -> Values:
        return {"MAX_SETTLEMENT_MM": summary["max_settlement_without_heave_mm"]}


class Triage(Algorithm):
    TOOL = TRIAGE
    LAYERS = NOTICE_LAYERS

    def own_outputs(self) -> list[Any]:
        return [QgsProcessingOutputFile("REPORT", "List of notices"), QgsProcessingOutputString("HEADLINE", "Headline")]

    def own_results(self, summary: dict[str, Any]) -> Values:
        return {"HEADLINE": summary["headline"]}

"""settlemap:assess. It exports the layers, runs the command and loads what comes back."""

import json
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingMultiStepFeedback,
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
    QgsProcessingOutputRasterLayer,
    QgsProcessingOutputVectorLayer,
)

from . import command, export, results
from .answers import TUNNEL_INPUTS, Values, answers_of, flags_of
from .parameters import LAYERS, RULES, form

HELP = """Estimates how the ground will move around excavations and tunnels, and ranks the buildings and pipes to \
look at first. Give excavations, tunnels or both.

This is a screening, to choose what an engineer should look at: an estimate can be out by a factor of two. The report \
lists the method, each assumed value and each warning.

It runs the settlemap command, which needs Node.js. Nothing leaves this computer."""


class Assess(QgsProcessingAlgorithm):
    """Only QGIS's own methods belong here: a helper would replace any that has its name, such as `flags`."""

    def name(self) -> str:
        return "assess"

    def displayName(self) -> str:
        return "Assess ground movement"

    def shortHelpString(self) -> str:
        return HELP

    def createInstance(self) -> "Assess":
        return Assess()

    def initAlgorithm(self, _configuration: Any = None) -> None:
        for parameter in form():
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        self.addOutput(QgsProcessingOutputNumber("MAX_SETTLEMENT_MM", "Largest settlement (mm)"))
        self.addOutput(QgsProcessingOutputRasterLayer("RESULT_SETTLEMENT", "Settlement (mm)"))
        for name, title in results.LAYERS.items():
            self.addOutput(QgsProcessingOutputVectorLayer(f"RESULT_{name.upper()}", title))

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        sources = {name: self.parameterAsSource(values, name, context) for name in LAYERS if values.get(name)}
        for name, source in sources.items():
            if source is None:
                raise QgsProcessingException(self.invalidSourceError(values, name))
        if "PITS" not in sources and "TUNNELS" not in sources:
            raise QgsProcessingException("Nothing is dug. Choose a layer of excavations, of tunnels, or both.")
        program = [command.find_node(), command.find_script(self.parameterAsFile(values, "COMMAND", context))]
        answers = answers_of(self, values, context)
        if answers.get("DRAWDOWN") and "PITS" not in sources:
            raise QgsProcessingException(
                "A fall of the groundwater is worked out around an excavation. Choose a layer of them, or clear it."
            )
        folder = Path(self.parameterAsString(values, "OUTPUT", context))
        steps = QgsProcessingMultiStepFeedback(len(sources) + 1, feedback)

        with tempfile.TemporaryDirectory(prefix="settlemap-") as inputs:
            files: list[str] = []
            for step, (name, source) in enumerate(sources.items()):
                flag, title, _ = LAYERS[name]
                steps.setCurrentStep(step)
                steps.setProgressText(f"Reading {title.lower()}")
                given = {key: answers[each] for each, key in TUNNEL_INPUTS.items() if each in answers}
                path = Path(inputs, f"{flag}.geojson")
                export.write_geojson(source, path, given if name == "TUNNELS" else {}, context, steps)
                files.append(f"--{flag}={path}" if files else str(path))

            steps.setCurrentStep(len(sources))
            steps.setProgressText("Assessing")
            flags = flags_of(answers if "PITS" in sources else {}, self.parameterAsString(values, "FLAGS", context))
            if "PITS" not in sources:
                flags.append("--set=kind=tunnel")
            rules = [list(RULES)[index] for index in self.parameterAsEnums(values, "RULES", context)]
            flags += [f"--rules={each}" for each in [*rules, self.parameterAsFile(values, "RULES_FILE", context)] if each]
            if not command.run([*program, "assess", *files, *flags, "--format=gpkg", f"--out={folder}"], feedback):
                return {}

        summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        steps.setProgress(100)
        return {
            "OUTPUT": str(folder),
            "REPORT": str(folder / "report.html"),
            "MAX_SETTLEMENT_MM": summary["max_settlement_without_heave_mm"],
            **results.load_on_completion(folder, context),
        }

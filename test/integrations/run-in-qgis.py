"""Installs the plugin's zip in headless QGIS, runs an algorithm for each job, and prints what happened.

    /usr/bin/python3 test/integrations/run-in-qgis.py settlemap-qgis.zip jobs.json
"""

import json
import os
import sys
import tempfile
import zipfile
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsEditorWidgetSetup,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsProcessingToolboxModel
from qgis.PyQt.QtCore import QEventLoop, QModelIndex


class Feedback(QgsProcessingFeedback):
    def __init__(self, cancel_at):
        super().__init__()
        self.cancel_at, self.errors, self.warnings, self.steps = cancel_at, [], [], []

    def pushWarning(self, warning):
        self.warnings.append(warning)

    def reportError(self, error, _fatal=False):
        self.errors.append(error)

    def setProgressText(self, text):
        self.steps.append(text)
        if text == self.cancel_at:
            self.cancel()


def toolbox(model, parent=QModelIndex()):
    """Every entry, as the Processing Toolbox lists it."""
    children = [model.index(row, 0, parent) for row in range(model.rowCount(parent))]
    return [name for child in children for name in (model.data(child), *toolbox(model, child))]


def run_as_the_dialog_does(algorithm, values, context, feedback):
    """On a thread of its own."""
    task, loop, ended = QgsProcessingAlgRunnerTask(algorithm, values, context, feedback), QEventLoop(), []
    task.executed.connect(lambda ok, outputs: (ended.extend([outputs, ok]), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    return ended


def run(job):
    values = job["values"]
    for name, (column, labels) in job.get("coded", {}).items():
        layer = values[name] = QgsVectorLayer(values[name], name, "ogr")
        layer.setEditorWidgetSetup(layer.fields().indexOf(column), QgsEditorWidgetSetup("ValueMap", {"map": labels}))
    context, feedback = QgsProcessingContext(), Feedback(job.get("cancel_at"))
    context.setProject(QgsProject.instance())
    environment = dict(os.environ)
    os.environ.update(job.get("environment", {}))
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(job.get("algorithm", "settlemap:assess"))
    outputs, ok = run_as_the_dialog_does(algorithm, values, context, feedback)
    os.environ.clear()
    os.environ.update(environment)

    # What the toolbox does once an algorithm has finished.
    loaded = {}
    for address, details in context.layersToLoadOnCompletion().items():
        layer = QgsProcessingUtils.mapLayerFromString(address, context, typeHint=details.layerTypeHint)
        details.postProcessor().postProcessLayer(layer, context, feedback)
        loaded[details.name] = layer.renderer().type()
    return {"ok": ok, "outputs": outputs, "loaded": loaded, "errors": feedback.errors, "steps": feedback.steps,
            "warnings": feedback.warnings, "progress": feedback.progress()}


with tempfile.TemporaryDirectory() as profile:
    application = QgsApplication([], True, profile)
    application.initQgis()
    # The desktop shows each of these in a dialog, and carries on.
    exceptions = []
    sys.excepthook = lambda *fault: (exceptions.append(repr(fault[1])), sys.__excepthook__(*fault))
    zipfile.ZipFile(sys.argv[1]).extractall(profile)
    sys.path.insert(0, profile)
    qgis.utils.plugin_paths = [profile]
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("settlemap") and qgis.utils.startProcessingPlugin("settlemap")
    listed = toolbox(QgsProcessingToolboxModel())
    runs = {name: run(job) for name, job in json.loads(Path(sys.argv[2]).read_text()).items()}
    print(json.dumps({"toolbox": listed, "runs": runs, "exceptions": exceptions}), flush=True)
# QGIS can crash while Python tears its objects down.
os._exit(0)

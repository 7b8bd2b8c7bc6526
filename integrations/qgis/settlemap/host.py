"""QGIS as the core sees it: the rows of its layers, and its log."""

from typing import Any, Iterator

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsField,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime
from settlemap_core.host import Level, Problem, Row

# About a tenth of a millimetre.
DECIMALS = 9


def labels_of(field: QgsField) -> dict[str, str]:
    """A coded field's labels by code. They are what its owner meant: code 5 may be "300 mm"."""
    setup = field.editorWidgetSetup()
    entries = setup.config().get("map", []) if setup.type() == "ValueMap" else []
    listed = [entries] if isinstance(entries, dict) else entries
    return {str(code): label for entry in listed for label, code in entry.items()}


def without_qt(value: Any) -> Any:
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate)
    return None if value is None or value == NULL else value


class Qgis:
    def __init__(
        self,
        sources: dict[str, QgsProcessingFeatureSource],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.sources, self.context, self.feedback = sources, context, feedback

    def count(self, layer: str) -> int:
        return int(self.sources[layer].featureCount())

    def rows(self, layer: str) -> Iterator[Row]:
        """QGIS changes the coordinates, with the project's own datum shifts."""
        source = self.sources[layer]
        if not source.sourceCrs().isValid():
            raise Problem(f'"{source.sourceName()}" has no coordinate system. Set one in the layer\'s properties.')
        fields = [(field.name(), labels_of(field)) for field in source.fields()]
        wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
        transform = QgsCoordinateTransform(source.sourceCrs(), wgs84, self.context.transformContext())
        # The command reports a bad outline with the feature's name, and goes on with the rest.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
            shape, geometry = feature.geometry(), "null"
            if not shape.isNull():
                # An arc is a circle's only in its own grid, so it is cut into straight pieces there.
                shape.convertToStraightSegment()
                try:
                    shape.transform(transform)
                    geometry = shape.asJson(DECIMALS)
                except QgsCsException:
                    pass  # The command lists a feature with no shape as not assessed.
            values = map(without_qt, feature.attributes())
            yield geometry, {name: labels.get(str(value), value) for (name, labels), value in zip(fields, values)}

    def start_step(self, text: str) -> None:
        self.feedback.setProgressText(text)

    def show_progress(self, percent: float) -> None:
        self.feedback.setProgress(percent)

    def say(self, level: Level, line: str) -> None:
        by_level = {"danger": self.feedback.reportError, "warning": self.feedback.pushWarning}
        by_level.get(level, self.feedback.pushInfo)(line)

    def is_cancelled(self) -> bool:
        return bool(self.feedback.isCanceled())

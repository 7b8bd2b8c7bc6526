"""Writes any layer that QGIS can open as the GeoJSON that the command reads."""

import json
import math
from pathlib import Path
from typing import Any, Optional

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsField,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

# About a tenth of a millimetre.
DECIMALS = 9


def labels_of(field: QgsField) -> dict[str, str]:
    """A coded field's labels by code. They are what its owner meant: code 5 may be "300 mm"."""
    setup = field.editorWidgetSetup()
    entries = setup.config().get("map", []) if setup.type() == "ValueMap" else []
    listed = [entries] if isinstance(entries, dict) else entries
    return {str(code): label for entry in listed for label, code in entry.items()}


def plain(value: Any) -> Any:
    if value is None or value == NULL or (isinstance(value, float) and not math.isfinite(value)):
        return None
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate)
    return value if isinstance(value, (bool, int, float, str, list, dict)) else None


def write_geojson(
    source: QgsProcessingFeatureSource,
    path: Path,
    given: dict[str, Any],
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> None:
    """`given` is set on every feature. QGIS changes the coordinates, with the project's own datum shifts."""
    if not source.sourceCrs().isValid():
        raise QgsProcessingException(
            f'"{source.sourceName()}" has no coordinate system. Set one in the layer\'s properties.'
        )
    fields = [(field.name(), labels_of(field)) for field in source.fields()]
    wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
    request = QgsFeatureRequest().setDestinationCrs(wgs84, context.transformContext())
    # The command reports a bad outline with the feature's name, and goes on with the rest.
    features = source.getFeatures(request, QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks)
    count = max(1, source.featureCount())
    with path.open("w", encoding="utf-8") as file:
        file.write('{"type":"FeatureCollection","features":[\n')
        for done, feature in enumerate(features):
            if feedback.isCanceled():
                return
            feedback.setProgress(100 * done / count)
            shape = feature.geometry()
            if not shape.isNull():
                shape.convertToStraightSegment()
            values: list[Optional[Any]] = [plain(value) for value in feature.attributes()]
            own = {name: labels.get(str(value), value) for (name, labels), value in zip(fields, values)}
            properties = json.dumps({**own, **given}, default=plain)
            geometry = "null" if shape.isNull() else shape.asJson(DECIMALS)
            file.write(f'{"," if done else ""}{{"type":"Feature","geometry":{geometry},"properties":{properties}}}\n')
        file.write("]}\n")

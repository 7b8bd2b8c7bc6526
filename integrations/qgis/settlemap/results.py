"""Loads what the command wrote, in the styles that it wrote."""

from pathlib import Path

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsVectorLayer,
)

# From the bottom of the map to its top.
LAYERS = {
    "zone": "Zone of influence",
    "bores": "Bores",
    "tunnels": "Tunnels",
    "excavations": "Excavations",
    "trenches": "Trenches",
    "buildings": "Buildings",
    "drawdown": "Fall of the groundwater",
    "contours": "Settlement contours",
    "pipes": "Pipes",
    "stretches": "Pipe stretches at risk",
}


class OwnStyle(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(self, layer: QgsMapLayer, _: QgsProcessingContext, __: QgsProcessingFeedback) -> None:
        layer.loadDefaultStyle()
        layer.triggerRepaint()


# QGIS takes these over, but they lose their Python half unless something here still holds them.
styles: list[OwnStyle] = []


def load_on_completion(folder: Path, context: QgsProcessingContext) -> dict[str, str]:
    """Returns the address of each layer that has anything in it, by its output's name."""
    hint = QgsProcessingUtils.LayerHint
    found = [("settlement", "Settlement (mm)", str(folder / "settlement.tif"), hint.Raster)]
    package = str(folder / "results.gpkg")
    written = {each.name() for each in QgsProviderRegistry.instance().querySublayers(package)}
    for stem, title in LAYERS.items():
        # An asset without its usual shape is in a layer apart, and may still need a visit.
        apart = {f"{stem}_{shapes}": f"{title}, given as {shapes}" for shapes in ("polygons", "lines", "points")}
        for name, own_title in {stem: title, **apart}.items():
            address = f"{package}|layername={name}"
            if name in written and QgsVectorLayer(address, name, "ogr").featureCount() > 0:
                found.append((name, own_title, address, hint.Vector))

    for position, (name, title, address, kind) in enumerate(found if context.project() else []):
        details = QgsProcessingContext.LayerDetails(title, context.project(), f"RESULT_{name.upper()}", kind)
        details.forceName = True
        # QGIS 3.32 and later sort and group by these.
        details.layerSortKey = position
        details.groupName = "Settlemap"
        styles.append(OwnStyle())
        details.setPostProcessor(styles[-1])
        context.addLayerToLoadOnCompletion(address, details)
    return {f"RESULT_{name.upper()}": address for name, _, address, _ in found}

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
from settlemap_core.description import LAYER_TITLES

RASTER = "settlement"


class OwnStyle(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(self, layer: QgsMapLayer, _: QgsProcessingContext, __: QgsProcessingFeedback) -> None:
        layer.loadDefaultStyle()
        layer.triggerRepaint()


# QGIS takes these over, but they lose their Python half unless something here still holds them.
styles: list[OwnStyle] = []


def output_name(layer: str) -> str:
    return f"RESULT_{layer.upper().replace('-', '_')}"


def load_on_completion(package: Path, layers: list[str], context: QgsProcessingContext) -> dict[str, str]:
    """Returns the address of each layer that has anything in it, by its output's name."""
    hint = QgsProcessingUtils.LayerHint
    raster = (RASTER, LAYER_TITLES[RASTER], str(package.with_name(f"{RASTER}.tif")), hint.Raster)
    found = [raster] if RASTER in layers else []
    written = {each.name() for each in QgsProviderRegistry.instance().querySublayers(str(package))}
    for stem in layers:
        title = LAYER_TITLES[stem]
        # An asset without its usual shape is in a layer apart, and may still need a visit.
        apart = {f"{stem}_{shapes}": f"{title}, given as {shapes}" for shapes in ("polygons", "lines", "points")}
        for name, own_title in {stem: title, **apart}.items():
            address = f"{package}|layername={name}"
            if name in written and QgsVectorLayer(address, name, "ogr").featureCount() > 0:
                found.append((name, own_title, address, hint.Vector))

    for position, (name, title, address, kind) in enumerate(found if context.project() else []):
        details = QgsProcessingContext.LayerDetails(title, context.project(), output_name(name), kind)
        details.forceName = True
        # QGIS 3.32 and later sort and group by these.
        details.layerSortKey = position
        details.groupName = "Settlemap"
        styles.append(OwnStyle())
        details.setPostProcessor(styles[-1])
        context.addLayerToLoadOnCompletion(address, details)
    return {output_name(name): address for name, _, address, _ in found}

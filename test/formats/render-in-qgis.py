"""Opens exported results in QGIS with the styles that they carry, and draws the map and its legend.

    settlemap assess sample-sites/tnec.geojson --out results --format gpkg
    /usr/bin/python3 test/formats/render-in-qgis.py results qgis.png

Prints, as JSON, each layer's grid and how many features each of its classes drew. Needs Debian's python3-qgis.
"""

import json
import os
import sys
from collections import Counter
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from qgis.core import (
    QgsApplication,
    QgsExpressionContextUtils,
    QgsLayerTree,
    QgsLayerTreeModel,
    QgsLegendRenderer,
    QgsLegendSettings,
    QgsLegendStyle,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QFont, QImage, QPainter

TOP_TO_BOTTOM = ["stretches", "pipes", "walls", "contours", "buildings", "restraints", "excavations", "zone"]
IN_LEGEND = ["buildings", "pipes", "settlement"]
MAP_WIDTH, LEGEND_WIDTH, HEIGHT = 860, 240, 780
DPI = 96


def open_layer(folder, name):
    package = folder / "results.gpkg"
    source = f"{package}|layername={name}" if package.exists() else str(folder / f"{name}.shp")
    return QgsVectorLayer(source, name, "ogr")


def is_mark(symbol):
    return symbol.symbolLayer(0).layerType() == "GeometryGenerator"


def symbols_drawn(layer):
    context = QgsRenderContext()
    context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
    renderer = layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    symbols = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        symbols += [symbol.clone() for symbol in renderer.symbolsForFeature(feature, context)]
    renderer.stopRender(context)
    return symbols


def colours_drawn(layer, marks=False):
    return Counter(symbol.color().name() for symbol in symbols_drawn(layer) if is_mark(symbol) == marks)


def draw_map(layers, raster, extent):
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(raster.crs())
    settings.setOutputSize(QSize(MAP_WIDTH, HEIGHT))
    settings.setOutputDpi(DPI)
    settings.setExtent(extent)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    labels = job.takeLabelingResults().labelsWithinRect(settings.visibleExtent())
    return job.renderedImage(), sorted({label.labelText for label in labels})


def draw_legend(painter, layers):
    tree = QgsLayerTree()
    for layer in layers:
        tree.addLayer(layer)
    model = QgsLayerTreeModel(tree)
    settings = QgsLegendSettings()
    for part, weight in ((QgsLegendStyle.Subgroup, QFont.Bold), (QgsLegendStyle.SymbolLabel, QFont.Normal)):
        style = settings.style(part)
        style.setFont(QFont("Sans", 9, weight))
        settings.setStyle(part, style)
    painter.translate(MAP_WIDTH + 8, 4)
    context = QgsRenderContext.fromQPainter(painter)
    painter.scale(context.scaleFactor(), context.scaleFactor())
    QgsLegendRenderer(model, settings).drawLegend(context)


def main(folder, picture):
    vectors = [open_layer(folder, name) for name in TOP_TO_BOTTOM]
    vectors = [layer for layer in vectors if layer.isValid() or layer.name() != "restraints"]
    raster = QgsRasterLayer(str(folder / "settlement.tif"), "settlement")
    layers = {layer.name(): layer for layer in [*vectors, raster]}
    for name, layer in layers.items():
        if not layer.isValid():
            sys.exit(f"QGIS could not open {name}")

    map_image, labels = draw_map(list(layers.values()), raster, raster.extent())
    page = QImage(MAP_WIDTH + LEGEND_WIDTH, HEIGHT, QImage.Format_RGB32)
    page.setDotsPerMeterX(round(DPI / 0.0254))
    page.setDotsPerMeterY(round(DPI / 0.0254))
    page.fill(Qt.white)
    painter = QPainter(page)
    painter.setRenderHint(QPainter.Antialiasing)
    painter.drawImage(0, 0, map_image)
    draw_legend(painter, [layers[name] for name in IN_LEGEND])
    painter.end()
    page.save(picture)

    report = {
        "grids": {name: layer.crs().authid() for name, layer in layers.items()},
        "colours": {layer.name(): colours_drawn(layer) for layer in vectors},
        "marks": {layer.name(): colours_drawn(layer, marks=True) for layer in vectors},
        "labels": labels,
        "ramp": [[item.value, item.color.name()]
                 for item in raster.renderer().shader().rasterShaderFunction().colorRampItemList()],
    }
    print(json.dumps(report))


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    main(Path(sys.argv[1]), sys.argv[2])
    application.exitQgis()

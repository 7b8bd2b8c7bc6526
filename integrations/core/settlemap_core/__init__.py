"""What the QGIS plugin and the ArcGIS toolbox share. It knows neither host. The engineering is in the command."""

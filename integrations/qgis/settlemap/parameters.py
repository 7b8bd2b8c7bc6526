"""The algorithm's form."""

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

# Each layer's flag, title and geometry. The first that is given is the command's SITE.
LAYERS = {
    "PITS": ("excavations", "Excavations", QgsProcessing.TypeVectorPolygon),
    "TUNNELS": ("tunnels", "Tunnels (centre lines)", QgsProcessing.TypeVectorLine),
    "BUILDINGS": ("buildings", "Buildings", QgsProcessing.TypeVectorPolygon),
    "PIPES": ("pipes", "Pipes", QgsProcessing.TypeVectorLine),
}
SOILS = {
    "sand": "Sand or gravel",
    "stiff-clay": "Stiff clay",
    "soft-clay": "Soft to medium clay",
    "very-soft-clay": "Very soft clay",
}
SUPPORTS = {
    "flexible": "Flexible: sheet or soldier piles, or a cantilever",
    "stiff": "Stiff: a concrete wall, propped near the top or built top-down",
}
DRILLING = {"none": "Nothing", "anchors": "Anchors", "piles": "Piles", "both": "Anchors and piles"}
RULES = {
    "party-wall-act": "Party Wall Act (England and Wales)",
    "camden-basements": "Camden basements (London)",
    "new-york-city": "New York City",
    "new-york-gas": "New York State gas mains",
}
CHOICES = {"SOIL": SOILS, "SUPPORT": SUPPORTS, "DRILLING": DRILLING}
# The soil has none, so that nobody runs soft clay as something kinder by leaving the form alone.
UNTOUCHED = {"SUPPORT": "flexible", "DRILLING": "none"}


def layer(name: str) -> QgsProcessingParameterFeatureSource:
    _, title, geometry = LAYERS[name]
    return QgsProcessingParameterFeatureSource(name, title, [geometry], optional=True)


def metres(name: str, title: str) -> QgsProcessingParameterNumber:
    number = QgsProcessingParameterNumber(name, title, QgsProcessingParameterNumber.Double, optional=True, minValue=0)
    number.setMetadata({"widget_wrapper": {"decimals": 2}})
    return number


def choice(name: str, title: str) -> QgsProcessingParameterEnum:
    first = list(CHOICES[name]).index(UNTOUCHED[name]) if name in UNTOUCHED else None
    return QgsProcessingParameterEnum(name, title, list(CHOICES[name].values()), defaultValue=first, optional=True)


def advanced(parameter: QgsProcessingParameterDefinition) -> QgsProcessingParameterDefinition:
    parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
    return parameter


def form() -> list[QgsProcessingParameterDefinition]:
    return [
        layer("PITS"),
        layer("BUILDINGS"),
        layer("PIPES"),
        metres("DEPTH", "Depth in metres (or from the layer's column)"),
        choice("SOIL", "Soil"),
        choice("SUPPORT", "How the wall is held"),
        choice("DRILLING", "What is drilled, in soft clay"),
        metres("DRAWDOWN", "Fall of the groundwater just outside the wall, in metres"),
        metres("BEDROCK_DEPTH", "Depth to rock in metres, with a fall of groundwater"),
        QgsProcessingParameterEnum("RULES", "Local rules", list(RULES.values()), allowMultiple=True, optional=True),
        QgsProcessingParameterFile("RULES_FILE", "A file of your own rules", extension="json", optional=True),
        layer("TUNNELS"),
        metres("TUNNEL_DIAMETER", "Tunnel diameter in metres (or from the layer's column)"),
        metres("TUNNEL_DEPTH", "Depth to the tunnel's centre in metres (or from the layer's column)"),
        advanced(QgsProcessingParameterString("FLAGS", "More flags, such as --units diameter_mm=in", optional=True)),
        advanced(QgsProcessingParameterFile("COMMAND", "The settlemap command", optional=True)),
        QgsProcessingParameterFolderDestination("OUTPUT", "Folder for the results"),
    ]

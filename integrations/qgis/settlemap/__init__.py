"""Settlemap in QGIS's Processing toolbox. All the engineering is in the settlemap command."""

import sys
from pathlib import Path

# The plugin's zip holds the core that it shares with the ArcGIS toolbox.
sys.path.insert(0, str(Path(__file__).with_name("core")))

from .provider import Plugin


def classFactory(_interface: object) -> Plugin:
    return Plugin()

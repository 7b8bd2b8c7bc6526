"""Settlemap as a Python toolbox for ArcGIS Pro. ArcGIS finds the toolbox and its tools by the names in this file."""

import sys
from pathlib import Path

HERE = Path(__file__).parent
# The core is inside the toolbox's zip, and beside its folder in a checkout.
sys.path[:0] = [str(folder) for folder in (HERE, HERE / "core", HERE.parent / "core") if str(folder) not in sys.path]

from settlemap_arcgis.tool import ArcgisTool
from settlemap_core.tools import ASSESS, TRIAGE


class Assess(ArcgisTool):
    TOOL = ASSESS


class Triage(ArcgisTool):
    TOOL = TRIAGE


class Toolbox:
    def __init__(self):
        self.label = "Settlemap"
        self.alias = "settlemap"
        self.tools = [Assess, Triage]

"""Settlemap in QGIS's Processing toolbox. All the engineering is in the settlemap command."""

from .provider import Plugin


def classFactory(_interface: object) -> Plugin:
    return Plugin()

"""The output of `settlemap describe --json`. It is kept in a file, so that a form opens even before Node is installed."""

import json
from pathlib import Path

Labels = dict[str, str]

DESCRIBED = json.loads(Path(__file__).with_name("description.json").read_text(encoding="utf-8"))
# From the bottom of the map to its top.
LAYER_TITLES: Labels = {each["value"]: each["label"] for each in DESCRIBED["layers"]}


def choices_of(flag: str, first: str = "") -> Labels:
    """Labels by value. Saved QGIS models hold a choice by its position, which `first` keeps."""
    choices = sorted(DESCRIBED["choices"][flag], key=lambda each: bool(each["value"] != first))
    return {each["value"]: each["label"] for each in choices}

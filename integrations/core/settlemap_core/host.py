"""What a GIS must supply for a tool to run in it."""

from typing import Any, Iterator, Literal, Protocol

Level = Literal["danger", "warning", "note"]
# A geometry as GeoJSON text in WGS 84, or "null", with its attributes. Coded values are given as their labels.
Row = tuple[str, dict[str, Any]]


class Problem(Exception):
    """Something that the user can mend. The message names the cause and the fix."""


class Host(Protocol):
    def count(self, layer: str) -> int:
        """How many rows the layer of this parameter has."""

    def rows(self, layer: str) -> Iterator[Row]:
        """Those rows."""

    def start_step(self, text: str) -> None:
        """Shows what is being done."""

    def show_progress(self, percent: float) -> None:
        """Of the whole run."""

    def say(self, level: Level, line: str) -> None:
        """Shows a line in the tool's log."""

    def is_cancelled(self) -> bool:
        """True once the user has asked to stop."""

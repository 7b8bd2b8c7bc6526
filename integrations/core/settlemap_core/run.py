"""One run of a tool: the layers go out as GeoJSON, and the command does the rest."""

import json
import math
import tempfile
from datetime import date, time
from pathlib import Path
from typing import Any, Callable, Optional

from . import command
from .host import Host
from .programs import find_node, find_script
from .tools import TUNNEL_INPUTS, Answers, Parameter, Tool, flags_of


def plain(value: Any) -> Any:
    """A cell as JSON holds it. What it cannot hold, such as a picture, is left blank."""
    if isinstance(value, (date, time)):
        return value.isoformat()
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value if isinstance(value, (bool, int, float, str, list, dict)) else None


def write_layer(host: Host, layer: str, path: Path, given: Answers, on_progress: Callable[[float], None]) -> None:
    """`given` is set on every feature."""
    count = max(1, host.count(layer))
    with path.open("w", encoding="utf-8") as file:
        file.write('{"type":"FeatureCollection","features":[\n')
        for done, (geometry, own) in enumerate(host.rows(layer)):
            if host.is_cancelled():
                return
            on_progress(done / count)
            properties = json.dumps({**{name: plain(value) for name, value in own.items()}, **given}, default=plain)
            file.write(f'{"," if done else ""}{{"type":"Feature","geometry":{geometry},"properties":{properties}}}\n')
        file.write("]}\n")


def layers_of(tool: Tool, answers: Answers) -> list[Parameter]:
    """The first is the command's subject, so the works come before the assets."""
    given = [each for each in tool.parameters if each.kind == "layer" and each.name in answers]
    return sorted(given, key=lambda each: each.name in ("BUILDINGS", "PIPES"))


def run(tool: Tool, answers: Answers, host: Host, output_format: str) -> Optional[dict[str, Any]]:
    """The command's summary, or None if the user cancelled. Raises a Problem for what the user can mend."""
    flags = flags_of(tool, tool.settle(answers))
    program = [find_node(answers.get("NODE", "")), find_script(answers.get("COMMAND", ""))]
    folder = Path(answers["OUTPUT"])
    layers = layers_of(tool, answers)

    def start(step: int, text: str) -> Callable[[float], None]:
        host.start_step(text)
        return lambda share: host.show_progress(100 * (step + share) / (len(layers) + 1))

    with tempfile.TemporaryDirectory(prefix="settlemap-") as inputs:
        files: list[str] = []
        for step, layer in enumerate(layers):
            # The command's messages name the file.
            path = Path(inputs, f"{layer.title.split()[0].lower()}.geojson")
            given = {key: answers[name] for name, key in TUNNEL_INPUTS.items() if name in answers}
            on_progress = start(step, f"Reading {layer.title.lower()}")
            write_layer(host, layer.name, path, given if layer.name == "TUNNELS" else {}, on_progress)
            files.append(f"{layer.flag}{path}" if files else str(path))
        on_progress = start(len(layers), "Assessing")
        words = [*program, tool.name, *files, *flags, f"--format={output_format}", f"--out={folder}"]
        if host.is_cancelled() or not command.run(words, folder, host, on_progress):
            return None
    host.show_progress(100)
    summary: dict[str, Any] = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    return summary

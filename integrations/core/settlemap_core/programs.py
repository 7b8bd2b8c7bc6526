"""Finds Node and the settlemap command."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Iterator

from .host import Problem

OLDEST_NODE = (20, 19)
GET_NODE = (
    "Install Node.js 20.19 or later from https://nodejs.org. "
    'If you have it, give the path of its program as "Node.js", among the advanced parameters.'
)
GET_COMMAND = (
    'In a checkout of Settlemap run "npm pack", and then "npm install --global" with the file that it writes. '
    'Or give the path of its dist/cli/settlemap.js as "The settlemap command", among the advanced parameters.'
)
# Keeps a console from flashing up on Windows.
NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)

# Where installers and version managers put programs: an environment variable, and a pattern under its folder.
USUAL_PLACES = [
    ("ProgramFiles", "nodejs"),
    ("ProgramW6432", "nodejs"),
    ("ProgramFiles(x86)", "nodejs"),
    ("LOCALAPPDATA", "Programs/nodejs"),
    ("LOCALAPPDATA", "Volta/bin"),
    ("APPDATA", "npm"),
    ("APPDATA", "nvm/v*"),
    ("NVM_HOME", "v*"),
    ("APPDATA", "fnm/node-versions/*/installation"),
    ("USERPROFILE", "scoop/apps/nodejs*/current"),
    ("HOME", ".volta/bin"),
    ("HOME", ".nvm/versions/node/*/bin"),
]
SYSTEM_FOLDERS = ["/usr/local/bin", "/opt/homebrew/bin", "/opt/local/bin"]


def programs_called(name: str) -> Iterator[str]:
    """QGIS on Windows replaces PATH with its own, so the usual places are searched after it."""
    folders = [os.environ.get("PATH", "")]
    for variable, pattern in USUAL_PLACES:
        if os.environ.get(variable):
            folders += sorted(map(str, Path(os.environ[variable]).glob(pattern)), reverse=True)
    for folder in [*folders, *SYSTEM_FOLDERS]:
        found = shutil.which(name, path=folder)
        if found:
            yield found


def version_of(node: str) -> str:
    try:
        return subprocess.run([node, "--version"], capture_output=True, text=True, creationflags=NO_WINDOW).stdout.strip()
    except OSError:
        return ""


def find_node(given: str) -> str:
    """The one that is named, or else the first that is new enough."""
    named = given or os.environ.get("SETTLEMAP_NODE")
    problem = "Node.js was not found."
    for node in [named] if named else programs_called("node"):
        version = version_of(node)
        if tuple(int(part) for part in version.lstrip("v").split(".")[:2] if part.isdigit()) >= OLDEST_NODE:
            return node
        problem = f"Node.js is too old ({version})." if version else f'"{node}" is not Node.js.'
    raise Problem(f"{problem} {GET_NODE}")


def find_script(given: str) -> str:
    """The command's own script. Node runs it directly, so that no shell ever reads a user's words."""
    found = given or os.environ.get("SETTLEMAP_COMMAND") or next(programs_called("settlemap"), None)
    if not found:
        raise Problem(f"The settlemap command was not found. {GET_COMMAND}")
    path = Path(found).resolve()
    # On Windows npm installs a wrapper in place of a link.
    for script in (path, path.parent / "node_modules/settlemap/dist/cli/settlemap.js"):
        if script.suffix == ".js" and script.is_file():
            return str(script)
    raise Problem(f'"{found}" is not the settlemap command. {GET_COMMAND}')

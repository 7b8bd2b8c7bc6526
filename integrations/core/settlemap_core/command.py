"""Runs the command so that it can be watched and cancelled."""

import os
import queue
import re
import shutil
import subprocess
import threading
from pathlib import Path
from typing import IO, Callable, Optional

from .host import Host, Level, Problem
from .programs import NO_WINDOW

POLL_SECONDS = 0.1
# Asked to stop, the command first finishes putting its files in place.
GRACE_SECONDS = 5
# The command starts each line with its level, as docs/command-line.md promises.
LEVELS: dict[str, Level] = {"DANGER": "danger", "Warning": "warning"}
PROGRESS = re.compile(r"[A-Za-z ]+: (\d+)%")


def pass_lines(stream: IO[str], lines: "queue.Queue[Optional[str]]") -> None:
    for line in stream:
        lines.put(line.rstrip())
    lines.put(None)


def stop(process: "subprocess.Popen[str]") -> None:
    process.terminate()
    try:
        process.wait(GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def stagings_in(folder: Path) -> set[Path]:
    return {*folder.glob(".settlemap-*"), *folder.glob("replies/.settlemap-*")}


def undo_half_written(staging: Path) -> None:
    """Windows stops the command at once, which can leave earlier results in the folder where it sets them aside."""
    for earlier in staging.glob("old-*"):
        target = staging.parent / earlier.name[len("old-"):]
        if target.is_dir():
            shutil.rmtree(target)
        earlier.replace(target)
    shutil.rmtree(staging)


def run(command: list[str], folder: Path, host: Host, on_progress: Callable[[float], None]) -> bool:
    """Shows what the command says as it goes. False if it was cancelled. `folder` is where it writes."""
    lines: "queue.Queue[Optional[str]]" = queue.Queue()
    said: list[str] = []
    stagings = stagings_in(folder)
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        env={**os.environ, "SETTLEMAP_PROGRESS": "1"},
        creationflags=NO_WINDOW,
    ) as process:
        threading.Thread(target=pass_lines, args=(process.stderr, lines), daemon=True).start()
        has_ended = False
        try:
            while not has_ended and not host.is_cancelled():
                try:
                    line = lines.get(timeout=POLL_SECONDS)
                except queue.Empty:
                    continue
                if line is None:
                    has_ended = True
                elif progress := PROGRESS.fullmatch(line):
                    on_progress(int(progress[1]) / 100)
                else:
                    said.append(line)
                    host.say(LEVELS.get(line.partition(":")[0], "note"), line)
        finally:
            if not has_ended:
                stop(process)
                for staging in stagings_in(folder) - stagings:
                    undo_half_written(staging)
    if has_ended and process.returncode != 0:
        raise Problem("\n".join(said[-5:]) or f"Settlemap stopped with code {process.returncode}.")
    return has_ended

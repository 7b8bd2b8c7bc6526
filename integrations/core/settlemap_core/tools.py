"""The two tools: what each asks, and the command that its answers make."""

import re
from dataclasses import dataclass, field
from typing import Any, Callable, Literal

from .description import Labels, choices_of
from .host import Problem

# By parameter, without those that are left blank. A layer's answer is only that it was given.
Answers = dict[str, Any]


@dataclass(frozen=True)
class Parameter:
    name: str
    title: str
    kind: Literal["layer", "metres", "choice", "choices", "text", "file", "folder"]
    # What goes before its answer on the command line. For a layer, before the path of its file.
    flag: str = ""
    shapes: tuple[Literal["polygon", "line"], ...] = ()
    choices: Labels = field(default_factory=dict)
    default: str = ""
    extension: str = ""
    is_required: bool = False
    is_advanced: bool = False


@dataclass(frozen=True)
class Tool:
    name: str
    title: str
    help: str
    parameters: list[Parameter]
    # The answers that become flags. It raises a Problem for those that cannot go together.
    settle: Callable[[Answers], Answers]
    # The files that it writes: the one to read first, and the stem of the one that holds its layers.
    report: str
    stem: str


SOIL = Parameter("SOIL", "Soil", "choice", "--soil=", choices=choices_of("soil"))
BUILDINGS = Parameter("BUILDINGS", "Buildings", "layer", "--buildings=", ("polygon",))
PIPES = Parameter("PIPES", "Pipes", "layer", "--pipes=", ("line",))
RULES = [
    Parameter("RULES", "Local rules", "choices", "--rules=", choices=choices_of("rules")),
    Parameter("RULES_FILE", "A file of your own rules", "file", "--rules=", extension="json"),
]
SETTINGS = [
    Parameter("FLAGS", "More flags, such as --units diameter_mm=in", "text", is_advanced=True),
    Parameter("COMMAND", "The settlemap command", "file", is_advanced=True),
    Parameter("NODE", "Node.js", "file", is_advanced=True),
    Parameter("OUTPUT", "Folder for the results", "folder", is_required=True),
]
# Set on each tunnel, since the command's flags go to one kind of works.
TUNNEL_INPUTS = {"TUNNEL_DIAMETER": "diameter_m", "TUNNEL_DEPTH": "axis_depth_m", "SOIL": "soil"}
PIT_INPUTS = ["DEPTH", "SOIL", "SUPPORT", "DRILLING", "DRAWDOWN", "BEDROCK_DEPTH"]
# The soil has no default, so that nobody runs soft clay as something kinder by leaving the form alone.
UNTOUCHED = {"SUPPORT": "flexible", "DRILLING": "none"}
SCREENING = "It runs the settlemap command, which needs Node.js. Nothing leaves this computer."


def settle_assess(answers: Answers) -> Answers:
    if "PITS" not in answers:
        if "TUNNELS" not in answers:
            raise Problem("Nothing is dug. Choose a layer of excavations, of tunnels, or both.")
        if answers.get("DRAWDOWN"):
            raise Problem(
                "A fall of the groundwater is worked out around an excavation. Choose a layer of them, or clear it."
            )
        flags = f"--set=kind=tunnel {answers.get('FLAGS', '')}"
        return {**{name: answer for name, answer in answers.items() if name not in PIT_INPUTS}, "FLAGS": flags}
    if "SOIL" in answers:
        return {"SUPPORT": UNTOUCHED["SUPPORT"], **answers}
    # With no soil the layer's own columns decide the method, and only an answer that was changed outranks them.
    return {name: answer for name, answer in answers.items() if answer != UNTOUCHED.get(name)}


def settle_triage(answers: Answers) -> Answers:
    if "PIPES" not in answers and "BUILDINGS" not in answers:
        raise Problem("There is nothing to check the notices against. Choose a layer of pipes, of buildings, or both.")
    return answers


def untouched_choice(name: str, title: str) -> Parameter:
    flag, default = name.lower(), UNTOUCHED[name]
    return Parameter(name, title, "choice", f"--{flag}=", choices=choices_of(flag, default), default=default)


ASSESS = Tool(
    "assess",
    "Assess ground movement",
    "Estimates how the ground will move around excavations and tunnels, and ranks the buildings and pipes to look at "
    "first. Give excavations, tunnels or both.\n\n"
    "This is a screening, to choose what an engineer should look at: an estimate can be out by a factor of two. The "
    f"report lists the method, each assumed value and each warning.\n\n{SCREENING}",
    [
        Parameter("PITS", "Excavations", "layer", shapes=("polygon",)),
        BUILDINGS,
        PIPES,
        Parameter("DEPTH", "Depth in metres (or from the layer's column)", "metres", "--depth="),
        SOIL,
        untouched_choice("SUPPORT", "How the wall is held"),
        untouched_choice("DRILLING", "Drilling through soft clay"),
        Parameter("DRAWDOWN", "Fall of the groundwater just outside the wall, in metres", "metres", "--drawdown="),
        Parameter(
            "BEDROCK_DEPTH", "Depth to rock in metres, with a fall of groundwater", "metres", "--set=bedrock_depth_m="
        ),
        *RULES,
        Parameter("TUNNELS", "Tunnels (centre lines)", "layer", "--tunnels=", ("line",)),
        Parameter("TUNNEL_DIAMETER", "Tunnel diameter in metres (or from the layer's column)", "metres"),
        Parameter("TUNNEL_DEPTH", "Depth to the tunnel's centre in metres (or from the layer's column)", "metres"),
        *SETTINGS,
    ],
    settle_assess,
    report="report.html",
    stem="results",
)

TRIAGE = Tool(
    "triage",
    "Triage dig notices",
    "Assesses each dig notice alone against your pipes or buildings, lists the notices gravest first, and writes a "
    "reply to each that needs action. A line is a trench, and an outline is a pit.\n\n"
    "A notice that lacks an input, or lies outside your data, gets the action unknown. That is not an all-clear."
    f"\n\n{SCREENING}",
    [
        Parameter("NOTICES", "Notices", "layer", shapes=("line", "polygon"), is_required=True),
        PIPES,
        BUILDINGS,
        Parameter("DEPTH", "Depth in metres, where a notice gives none", "metres", "--depth="),
        Parameter("WIDTH", "Width of a trench in metres, where a notice gives none", "metres", "--width="),
        Parameter("SOIL", "Soil, where a notice gives none", "choice", SOIL.flag, choices=SOIL.choices),
        Parameter("SHORING", "Shoring, where a notice gives none", "choice", "--shoring=", choices=choices_of("shoring")),
        *RULES,
        Parameter("FROM", "Who the replies are from", "text", "--from="),
        *SETTINGS,
    ],
    settle_triage,
    report="notices.csv",
    stem="notices",
)

# A single quote counts only round a whole word or value, so that O'Neil is a name. Backslashes are paths, not escapes.
PIECE = re.compile(r'''"([^"]*)"|(?<![^\s=])'(.*?)'(?!\S)|([^\s"])''', re.DOTALL)


def words_in(text: str) -> list[str]:
    if re.sub(PIECE, "", text).strip():
        raise Problem("The flags have a quotation mark that is not closed.")
    words: list[str] = []
    end = -1
    for piece in PIECE.finditer(text):
        if piece.start() != end:
            words.append("")
        words[-1] += "".join(filter(None, piece.groups()))
        end = piece.end()
    return words


def flags_of(tool: Tool, settled: Answers) -> list[str]:
    flags = []
    for parameter in tool.parameters:
        if parameter.flag and parameter.kind != "layer" and parameter.name in settled:
            answer = settled[parameter.name]
            flags += [f"{parameter.flag}{each}" for each in (answer if parameter.kind == "choices" else [answer])]
    return [*flags, *words_in(settled.get("FLAGS", ""))]

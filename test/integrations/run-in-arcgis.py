"""Loads the toolbox from its zip against the stand-in for arcpy, runs each job, and prints what happened.

    python3 test/integrations/run-in-arcgis.py settlemap-arcgis.zip jobs.json
"""

import copy
import json
import os
import runpy
import sys
import tempfile
import zipfile
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).with_name("stand-in")))

import arcpy


def has_children():
    try:
        os.waitpid(-1, os.WNOHANG)
    except ChildProcessError:
        return False
    return True


def run(tools, job):
    for entries in arcpy.log.values():
        entries.clear()
    arcpy.job, arcpy.env.isCancelled = job, False
    tool = tools[job["tool"]]()
    fields = tool.getParameterInfo()
    for field in fields:
        field.value = job["values"].get(field.name, field.value)
        if field.filter.type == "ValueList" and field.value:
            assert set(field.value if field.multiValue else [field.value]) <= set(field.filter.list), field.name
    try:
        tool.execute(fields, None)
        ok = True
    except arcpy.ExecuteError:
        ok = False
    outputs = {field.name: field.value for field in fields[-2:]}
    return {"ok": ok, "outputs": outputs, "running": has_children(), **copy.deepcopy(arcpy.log)}


with tempfile.TemporaryDirectory() as folder:
    zipfile.ZipFile(sys.argv[1]).extractall(folder)
    toolbox = runpy.run_path(f"{folder}/settlemap/Settlemap.pyt")["Toolbox"]()
    tools = {tool.__name__: tool for tool in toolbox.tools}
    runs = {name: run(tools, job) for name, job in json.loads(Path(sys.argv[2]).read_text()).items()}
    print(json.dumps({"labels": [tool().label for tool in toolbox.tools], "runs": runs}))

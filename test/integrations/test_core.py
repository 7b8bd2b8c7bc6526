"""The core that the QGIS plugin and the ArcGIS toolbox share, with neither of them."""

import os
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

sys.path.insert(0, str(Path(__file__).parents[2] / "integrations/core"))

from settlemap_core import command, programs
from settlemap_core.host import Problem
from settlemap_core.tools import words_in


class Core(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def node(self, place, version):
        path = self.folder / place / "node"
        path.parent.mkdir(parents=True)
        path.write_text(f"#!/bin/sh\necho {version}\n")
        path.chmod(0o755)
        return str(path)

    def test_flags_are_split_as_people_type_them(self):
        for text, words in {
            r"--meanings C:\Users\O'Neil\words.csv": ["--meanings", r"C:\Users\O'Neil\words.csv"],
            r"""--rules "C:\O'Neil's sites\a.json" --nearby""": ["--rules", r"C:\O'Neil's sites\a.json", "--nearby"],
            r"--a D'Arcy\x --b O'Neil\y": ["--a", r"D'Arcy\x", "--b", r"O'Neil\y"],
            """--set 'name=North pit' --from="Gas & Co" --set=a='b c'""": [
                "--set", "name=North pit", "--from=Gas & Co", "--set=a=b c",
            ],
            "  ": [],
        }.items():
            self.assertEqual(words_in(text), words)
        self.assertRaisesRegex(Problem, "not closed", words_in, '--from "Gas')

    def test_node_is_found_where_path_does_not_lead_and_an_old_one_is_passed_over(self):
        old, new = self.node("old", "v16.20.2"), self.node("Programs/nodejs", "v22.1.0")
        environment = {"PATH": str(Path(old).parent), "LOCALAPPDATA": str(self.folder)}
        with mock.patch.dict(os.environ, environment, clear=True):
            self.assertEqual(programs.find_node(""), new)
            self.assertRaisesRegex(Problem, "too old", programs.find_node, old)
            self.assertRaisesRegex(Problem, "is not Node.js", programs.find_node, str(self.folder / "nothing"))

    def test_a_command_that_is_stopped_while_it_writes_leaves_the_earlier_results(self):
        (self.folder / "summary.json").write_text("earlier")
        half_way = (
            "import os, sys, time; os.chdir(sys.argv[1]); os.mkdir('.settlemap-1');"
            "os.rename('summary.json', '.settlemap-1/old-summary.json'); open('summary.json', 'w').close();"
            "print('Half way', file=sys.stderr, flush=True); time.sleep(60)"
        )
        host = mock.Mock()
        host.is_cancelled = lambda: host.say.called
        self.assertFalse(command.run([sys.executable, "-c", half_way, str(self.folder)], self.folder, host, print))
        self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [("summary.json", "earlier")])

    def test_progress_goes_to_the_bar_and_each_line_to_its_level(self):
        lines = "import sys; sys.stderr.write('Assessing the notices: 40%\\nDANGER: a\\nWarning: b\\nc\\n')"
        host, shares = mock.Mock(is_cancelled=lambda: False), []
        self.assertTrue(command.run([sys.executable, "-c", lines], self.folder, host, shares.append))
        self.assertEqual(shares, [0.4])
        self.assertEqual([call.args[0] for call in host.say.call_args_list], ["danger", "warning", "note"])


unittest.main()

"""The BenchExec module, with a stand-in for the part of BenchExec that it imports."""

import importlib.util
import sys
import unittest
from types import SimpleNamespace
from unittest import mock

from program import ROOT


def load_tool():
    template = SimpleNamespace(BaseTool2=object, ToolNotFoundException=LookupError)
    modules = {"benchexec": mock.Mock(), "benchexec.tools": mock.Mock(), "benchexec.tools.template": template}
    specification = importlib.util.spec_from_file_location(
        "toolinfo", ROOT / "scripts/benchmarking/toolinfo.py"
    )
    module = importlib.util.module_from_spec(specification)
    with mock.patch.dict(sys.modules, modules):
        specification.loader.exec_module(module)
    return module.Tool()


class CommandLine(unittest.TestCase):
    def test_adds_only_the_limits_that_the_options_lack(self):
        task = SimpleNamespace(single_input_file="a.pl")
        limits = SimpleNamespace(walltime=60, cputime=120, cpu_cores=2)
        for options, added in [
            ("", "--timeout=60 --jobs=2"),
            ("-t 5", "--jobs=2"),
            ("-t5", "--jobs=2"),
            ("--timeout=5", "--jobs=2"),
            ("-j 1", "--timeout=60"),
            ("-j1 --timeout 5", ""),
            ("--json", "--timeout=60 --jobs=2"),
        ]:
            with self.subTest(options):
                command = load_tool().cmdline("catabs", options.split(), task, limits)
                self.assertEqual(command, f"catabs verify a.pl {options} {added}".split())

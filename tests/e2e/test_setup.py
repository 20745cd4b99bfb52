"""scripts/catabs, on a stand-in for the project and for the package manager."""

import os
import shutil
import subprocess

from program import PATIENCE, ROOT, ProgramTest

PROJECT = """\
cmake_minimum_required(VERSION 3.22)
project(stand_in NONE)
add_custom_target(hosts COMMAND sh -c "echo built >> builds && cp ../cpp/program catabs" VERBATIM)
"""
# dpkg knows every package but those listed in the file `missing`, which apt-get empties if it is `online`.
DPKG_QUERY = 'for name; do :; done; grep -qx "$name" "$STATE/missing" || echo installed'
APT_GET = 'echo "$*" >> "$STATE/apt.log"; [ -e "$STATE/online" ] && : > "$STATE/missing"'


class SetUp(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a checkout/CMakeLists.txt", PROJECT)
        for name in ["pack.pl", "cmake/empty", "prolog/empty", "scripts/empty"]:
            self.write(f"a checkout/{name}", "")
        for name in ["catabs", "setup.sh"]:
            shutil.copy(ROOT / "scripts" / name, self.folder / "a checkout/scripts")
        self.script("a checkout/cpp/program", 'echo "first $*"; cat')
        self.script("bin/dpkg-query", DPKG_QUERY)
        self.script("bin/apt-get", APT_GET)
        self.script("bin/sudo", 'exec "$@"')
        self.write("missing", "")
        self.environment = {
            **os.environ,
            "PATH": f"{self.folder}/bin:{os.environ['PATH']}",
            "STATE": self.folder,
        }

    def script(self, name, body):
        (self.folder / self.write(name, f"#!/bin/sh\n{body}\n")).chmod(0o755)

    def start(self, *arguments, checkout="a checkout", input="", status=0):
        program = self.folder / checkout / "scripts/catabs"
        return self.run_program(program, *arguments, env=self.environment, input=input, status=status)

    def builds(self):
        return self.read("a checkout/build/builds").count("built")

    def test_builds_once_and_keeps_the_streams_for_the_program(self):
        first = self.start("verify", "-", input="text\n")
        self.assertEqual(first.stdout, "first verify -\ntext\n")
        self.assertIn("building", first.stderr)
        self.assertEqual(self.start().stderr, "")
        self.assertEqual(self.builds(), 1)

    def test_rebuilds_after_an_edit(self):
        self.start()
        self.script("a checkout/cpp/program", "echo second")
        self.assertEqual(self.start().stdout, "second\n")

    def test_rebuilds_after_a_move(self):
        self.start()
        (self.folder / "a checkout").rename(self.folder / "moved")
        self.script("moved/cpp/program", "echo second")
        self.assertEqual(self.start(checkout="moved").stdout, "second\n")

    def test_concurrent_runs_share_one_build(self):
        quiet = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.DEVNULL)
        program = self.folder / "a checkout/scripts/catabs"
        runs = [subprocess.Popen([program], env=self.environment, **quiet) for _ in range(3)]
        self.assertEqual([run.wait(PATIENCE) for run in runs], [0, 0, 0])
        self.assertEqual(self.builds(), 1)

    def test_installs_only_what_is_missing(self):
        self.write("missing", "libfmt-dev\n")
        self.write("online", "")
        self.assertRegex(self.start().stderr, "installing .*: libfmt-dev\n")
        self.assertIn("--no-install-recommends libfmt-dev\n", self.read("apt.log"))

    def test_builds_without_an_optional_package(self):
        self.write("missing", "libmimalloc-dev\n")
        self.assertIn("apt-get install libmimalloc-dev", self.start().stderr)
        self.assertEqual(self.builds(), 1)

    def test_failure_is_no_verdict(self):
        self.write("missing", "libfmt-dev\n")
        self.assertIn("apt-get install libfmt-dev", self.start(status=4).stderr)
        self.write("missing", "")
        (self.folder / "a checkout/cpp/program").unlink()
        self.assertIn("the build failed", self.start(status=4).stderr)

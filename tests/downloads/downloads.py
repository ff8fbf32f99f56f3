"""The downloads, as .ci/steps/70-downloads.sh has unpacked them in the folder PITCUT_DOWNLOADS."""

import os
import subprocess
import unittest
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[2]
FOLDER = Path(os.environ["PITCUT_DOWNLOADS"])
LINUX, WINDOWS, ENVIRONMENT = FOLDER / "linux", FOLDER / "windows", FOLDER / "environment"
WINE = ["wine", WINDOWS / "bin/pitcut.exe"]
MINGW = "x86_64-w64-mingw32-gcc-posix"


def output(*command):
    return subprocess.check_output(list(map(str, command)), text=True)


def outcome(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)


class InEmptyFolder(unittest.TestCase):
    def setUp(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.enterContext(TemporaryDirectory()))

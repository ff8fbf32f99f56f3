"""Runs pitcut on files that a test has written. PITCUT names the program."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import study


class Trial(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.log = ""

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return name

    def run_pitcut(self, status, *arguments):
        command = [os.path.abspath(os.environ["PITCUT"]), *arguments]
        outcome = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.log = outcome.stderr
        self.assertEqual(outcome.returncode, status, self.log)

    def blocks(self, *arguments):
        """The rows of the blocks.csv of a solve."""
        self.run_pitcut(0, "solve", *arguments, "--out", "out", "--write", "blocks")
        return study.read_rows(self.folder / "out" / "blocks.csv")

    def assert_refused(self, pattern, *arguments):
        self.run_pitcut(2, "solve", *arguments)
        self.assertRegex(self.log, pattern)

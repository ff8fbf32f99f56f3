"""Tests of the installed package. Those that compare it with the command need `pitcut` on PATH."""

import shutil
import subprocess

import pytest


@pytest.fixture(scope="session")
def command():
    program = shutil.which("pitcut")
    if program is None:
        pytest.skip("the pitcut command is not on PATH")

    def run(*arguments):
        return subprocess.check_output([program, *map(str, arguments)], text=True)

    return run


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

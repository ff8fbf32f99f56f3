"""Runs each page's shell and Python snippets in order. CI builds the C, C++ and CMake ones."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"


def snippets(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (DOCS / page).read_text(), re.M | re.S)


@pytest.mark.usefixtures("command")
@pytest.mark.parametrize("page", ["python.md", "sweeps.md"])
def test_the_snippets_run(page, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    for script in snippets(page, "sh"):
        if "marvin.blocks" in script:
            if not os.environ.get("PITCUT_DATA"):
                pytest.skip("a snippet needs the public data, and PITCUT_DATA is unset")
            shutil.copy(Path(os.environ["PITCUT_DATA"], "minelib/marvin.blocks"), ".")
        subprocess.run(["bash", "-euc", script], check=True)
    assert snippets(page, "python")
    Path("page.py").write_text("\n".join(snippets(page, "python")))
    subprocess.run([sys.executable, "page.py"], check=True)

"""The check of the folders' order catches each kind of fault."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

LAYERS = Path(__file__).parents[2] / ".ci" / "layers.py"

FAULTS = [
    ("src/audit/a.cpp", '#include "pits/optimal_pits.hpp"', "pits comes after audit"),
    ("src/audit/a.cpp", "#include <pitcut/nested_pits.hpp>", "pits comes after audit"),
    ("src/formats/a.hpp", "#include <pitcut/study.hpp>", "study comes after formats"),
    ("src/model/a.cpp", '#include "../pits/pods.hpp"', "outside the order"),
    ("src/io/a.cpp", "", "no place in the order"),
    ("src/pits/a.cpp", "#include <nlohmann/json.hpp>", "only pitcut::study"),
    ("src/pits/a.cpp", 'reject("give --slope");', "names a flag"),
    ("src/tasks/a.cpp", 'reject("give --novel");', "no setting"),
    ("src/pits/a.cpp", 'reject("see `load`");', "no setting"),
    ("src/study/options/a.cpp", 'name("out"); fmt::format("{}", f(a, "--out"));', "use compose"),
    ("src/closure/a.cpp", 'reject("use fewer blocks");', "mining word"),
    ("src/closure/a.cpp", "// the pit's wall", "mining word"),
    ("src/import/a.cpp", "tbb::parallel_for(0, 2, work);", "cancelled group"),
    ("src/bindings/c/a.cpp", '#include "support/reject.hpp"', "private"),
    ("apps/pitcut/a.cpp", '#include "study/load.hpp"', "private"),
    ("include/pitcut/closure.hpp", "#include <pitcut/grid.hpp>", "outside pitcut::closure"),
    ("include/pitcut/grid.hpp", '#include "model/checks.hpp"', "private"),
    ("include/pitcut/grid.hpp", "/// Throws `InputError`.", "does not include"),
    ("include/pitcut/novel.hpp", "", "belongs to no folder"),
]


def check(name, text):
    with tempfile.TemporaryDirectory() as top:
        file = Path(top, name)
        file.parent.mkdir(parents=True)
        file.write_text(text + "\n")
        return subprocess.run([sys.executable, LAYERS], cwd=top, capture_output=True, text=True)


class Layers(unittest.TestCase):
    def test_each_fault_fails(self):
        for name, text, cause in FAULTS:
            with self.subTest(name=name, text=text):
                done = check(name, text)
                self.assertEqual(done.returncode, 1)
                self.assertIn(cause, done.stdout)

    def test_an_include_along_the_order_passes(self):
        text = '#include "audit/bench_space.hpp"\n#include <pitcut/nested_pits.hpp>\n--count;'
        self.assertEqual(check("src/pits/a.cpp", text).returncode, 0)

    def test_the_flag_of_an_option_passes(self):
        text = 'name("max-step"); reject("--max-step {}", fmt::format("(", a), "--max-step");'
        self.assertEqual(check("src/study/options/a.cpp", text).returncode, 0)

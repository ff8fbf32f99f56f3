"""Runs clang-tidy on every tracked C++ file, by the unity units of the build folder given."""

import json
import os
import re
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY = ["clang-tidy", "--quiet", "--config-file=.clang-tidy"]
# For what the build leaves out, such as the Python module, the examples and the fuzzers.
PLAIN_FLAGS = [
    *["-std=c++20", "-DSPDLOG_FMT_EXTERNAL", "-DSPDLOG_COMPILED_LIB"],
    *[f"-I{Path(folder).absolute()}" for folder in ("include", "src", "tests")],
    f"-isystem{sysconfig.get_path('include')}",
]
WINDOWS_FLAGS = ["--target=x86_64-w64-mingw32", "-DNOMINMAX", "-DWIN32_LEAN_AND_MEAN"]


def plain_flags(unit: Path) -> list[str]:
    if unit.name != "windows.cpp":
        return PLAIN_FLAGS
    # Clang does not find the headers of Debian's MinGW by itself.
    (headers,) = Path("/usr/lib/gcc/x86_64-w64-mingw32").glob("*-posix/include/c++")
    folders = (headers, headers / "x86_64-w64-mingw32")
    return [*PLAIN_FLAGS, *WINDOWS_FLAGS, *(f"-isystem{folder}" for folder in folders)]


def sources_of(unit: Path) -> set[Path]:
    included = re.findall(r'#include "(.+\.cpp)"', unit.read_text())
    return {unit, *(Path(source).resolve() for source in included)}


def plain_units(files: list[Path], build: Path) -> list[Path]:
    """The Python module is one unit, as in its own build. Any other file stands alone."""
    module = [file for file in files if file.is_relative_to(Path("src/bindings/python").resolve())]
    unit = build / "python_module.cxx"
    unit.write_text("".join(f'#include "{file}"\n' for file in module))
    return [unit, *(file for file in files if file not in module)]


def commands(build: Path) -> list[list[str]]:
    """The largest first, so that no core waits for another at the end."""
    listed = subprocess.check_output(["git", "ls-files", "*.cpp"], text=True).splitlines()
    tracked = {Path(file).resolve() for file in listed}
    compiled = json.loads((build / "compile_commands.json").read_text())
    units = {Path(entry["file"]).resolve() for entry in compiled}
    own = {unit: sources_of(unit) & tracked for unit in units}
    by_size = sorted(units, key=lambda unit: -sum(file.stat().st_size for file in own[unit]))
    # Clang 14 does not know every option of GCC's.
    unknown = ("ignored-optimization-argument", "unknown-warning-option")
    built = [*TIDY, f"-p={build}", *(f"--extra-arg=-Wno-{name}" for name in unknown)]
    unbuilt = plain_units(sorted(tracked.difference(*own.values())), build)
    return [[*built, str(unit)] for unit in by_size if own[unit]] + [
        [*TIDY, str(unit), "--", *plain_flags(unit)] for unit in unbuilt
    ]


def passes(command: list[str]) -> bool:
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(" ".join(command), result.stdout, result.stderr, sep="\n", flush=True)
    return result.returncode == 0


def main() -> int:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        verdicts = list(pool.map(passes, commands(Path(sys.argv[1]))))
    print(f"clang-tidy: {sum(verdicts)} of {len(verdicts)} units are clean")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())

"""The hardware and versions that figures were measured on."""

import hashlib
import importlib.metadata
import os
import platform
import re
from pathlib import Path

from .lab import Lab
from .process import execute


def hardware() -> dict[str, str]:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return {
        "processor": names[0] if names else platform.machine(),
        "logical cores": str(len(os.sched_getaffinity(0))),
        "memory": f"{memory / 2**30:.0f} GiB",
        "system": platform.platform(),
    }


def versions(lab: Lab) -> dict[str, str]:
    programs = {
        "pitcut": lab.pitcut,
        "compiler and Boost": lab.programs / "bench_boykov_kolmogorov",
        "HiGHS": lab.highs,
        "Gurobi": lab.gurobi,
    }
    found = {
        name: execute([program, "--version"]).output.splitlines()[0]
        for name, program in programs.items()
        if program is not None
    }
    unversioned = {"MineFlow": lab.mineflow, "parametric pseudoflow": lab.parametric}
    for name, program in unversioned.items():
        if program is not None:
            found[name] = f"SHA-256 {_digest(program.read_bytes())}…"
    return found | {"pandas": importlib.metadata.version("pandas")}


def fingerprint(lab: Lab) -> str:
    """Changes with the build, the hardware and the seed, so unlike figures are never mixed."""
    return _digest(lab.pitcut.read_bytes() + repr((hardware(), lab.seed)).encode())


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:12]

"""Writes a journal as CSV and Markdown."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from .journal import Journal
from .lab import ONE_THREAD
from .suite import NOISE, Figure, Finding, Results, Suite
from .suites import SUITES

Row = Sequence[object]
Findings = Sequence[tuple[str, Finding]]


def findings(journal: Journal) -> Findings:
    """Each with the name of its suite."""
    own = [(s.name, finding) for s in SUITES for finding in s.judge(journal.results(s.name))]
    return own + [("all", finding) for finding in _thread_findings(journal)]


def _thread_findings(journal: Journal) -> Iterator[Finding]:
    """The worst case on two threads, and any other that misses."""
    pairs = sorted(
        (
            (timing.seconds / timings[name + ONE_THREAD].seconds, f"{suite.name}: {case}, {name}")
            for suite in SUITES
            for case, timings in journal.results(suite.name).cases.items()
            for name, timing in timings.items()
            if name + ONE_THREAD in timings
        ),
        reverse=True,
    )
    for rank, (ratio, where) in enumerate(pairs, 1):
        if rank == 1 or ratio > NOISE:
            label = f"Two threads over one, rank {rank} of {len(pairs)} from the worst ({where})"
            yield Finding(label, Figure(ratio), at_most=NOISE)


def target_table(found: Findings) -> str:
    rows = (
        [suite, f.label, f"{f.figure}{f.unit}" if f.figure.known else "", f.target, f.verdict]
        for suite, f in found
    )
    return _table(["Suite", "Measure", "Figure", "Target", "Verdict"], rows)


def write_markdown(file: Path, journal: Journal, setting: Mapping[str, str]) -> None:
    parts = ["# Benchmark", _table(["Measured on", ""], setting.items())]
    parts += ["## Targets", target_table(findings(journal))]
    if journal.failures:
        parts.append("## Failed")
        parts += [f"{case}\n\n```\n{reason}\n```" for case, reason in journal.failures.items()]
    for suite in SUITES:
        if (results := journal.results(suite.name)).cases:
            parts += _suite_section(suite, results)
    file.write_text("\n\n".join(parts) + "\n", encoding="utf-8")


def write_csv(folder: Path, journal: Journal) -> None:
    _write_rows(
        folder / "timings.csv",
        "suite,case,contender,seconds,is_lower_bound,runs,spread_seconds,peak_megabytes,note",
        (
            [suite.name, case, name, t.seconds, t.answer is None]
            + [t.runs, t.spread, t.megabytes, t.note]
            for suite in SUITES
            for case, timings in journal.results(suite.name).cases.items()
            for name, t in timings.items()
        ),
    )
    _write_rows(
        folder / "targets.csv",
        "suite,measure,figure,is_lower_bound,unit,at_least,at_most,verdict",
        (
            [suite, f.label, f.figure.value if f.figure.known else None, f.figure.is_lower_bound]
            + [f.unit.strip(), f.at_least, f.at_most, f.verdict]
            for suite, f in findings(journal)
        ),
    )


def contenders(results: Results) -> list[str]:
    return list(dict.fromkeys(name for timings in results.cases.values() for name in timings))


def _suite_section(suite: Suite, results: Results) -> list[str]:
    def cell(case: str, name: str) -> str:
        seconds, megabytes = results.seconds(case, name), results.megabytes(case, name)
        return f"{seconds} ({megabytes})" if megabytes.known else str(seconds)

    names = contenders(results)
    done = [case for case in suite.cases if case.name in results.cases]
    rows = ([c.name, *(cell(c.name, name) for name in names), *c.quoted.values()] for c in done)
    notes = {t.note for timings in results.cases.values() for t in timings.values() if t.note}
    return [
        f"## {suite.name}",
        f"{suite.summary} Seconds, and peak MB in brackets. "
        f"{len(done)} of {len(suite.cases)} cases were run.",
        _table(["Case", *names, *suite.cases[0].quoted], rows),
        *(f"{note}." for note in sorted(notes)),
        f"![Seconds by case]({suite.name}.png)",
    ]


def _table(header: Row, rows: Iterable[Row]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def _write_rows(file: Path, header: str, rows: Iterable[Row]) -> None:
    with file.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows([header.split(","), *rows])

"""Run from the repository's root: python3 -m unittest discover --start-directory tests/bench"""

import csv
import os
import sys
import tempfile
import unittest
from pathlib import Path

from bench import parametric_peer, peers, plots, report
from bench.journal import Journal
from bench.process import Failure, Outcome, execute
from bench.suite import Figure, Finding, least
from bench.timing import Timing, agreed, race


def python(code):
    return [sys.executable, "-uc", code]


class Processes(unittest.TestCase):
    def test_memory_is_the_childs_own(self):
        ballast = b"x" * 200_000_000
        self.assertLess(execute(["true"]).megabytes, 20)
        self.assertGreater(execute(python(f"b'x' * {len(ballast)}")).megabytes, 200)

    def test_a_failure_quotes_the_program(self):
        with self.assertRaisesRegex(Failure, "exited 1: no licence"):
            execute(python("raise SystemExit('no licence')"), limit=60)

    def test_a_warning_status_is_no_failure(self):
        self.assertFalse(execute(python("raise SystemExit(1)"), warning_status=1).stopped)
        with self.assertRaisesRegex(Failure, "exited 2"):
            execute(python("raise SystemExit(2)"), warning_status=1)

    def test_the_limit_runs_from_the_marker(self):
        code = "import time; print('reading'); time.sleep(0.3); print('read all'); time.sleep(600)"
        outcome = execute(python(code), limit=0.05, counted_from="read all")
        self.assertTrue(outcome.stopped)
        self.assertIn("read all", outcome.output)


class Races(unittest.TestCase):
    def test_contenders_alternate_until_their_budget_is_spent(self):
        order = []

        def contender(name, times):
            times = iter(times)
            return lambda: order.append(name) or Timing(next(times), 1, [7])

        timings = race({"a": contender("a", [1, 2, 9]), "b": contender("b", [4, 4])}, budget=5)
        self.assertEqual("".join(order), "ababa")
        self.assertEqual((timings["a"].seconds, timings["a"].runs, timings["a"].spread), (2, 3, 8))

    def test_a_different_answer_voids_the_times(self):
        for other in ([28416593], [28416592, 1]):
            with self.assertRaises(Failure):
                agreed({"ours": Timing(1, 1, [28416592]), "peer": Timing(9, 1, other)})


class Verdicts(unittest.TestCase):
    def test_targets(self):
        self.assertEqual(Finding("", Figure(6), at_least=6).verdict, "met")
        self.assertEqual(Finding("", Figure(5.99), at_least=6).verdict, "missed")
        self.assertEqual(Finding("", Figure(0.41), at_most=0.4).verdict, "missed")
        self.assertEqual(Finding("", Figure(), at_most=0.4).verdict, "not run")

    def test_the_better_of_two_solvers_is_a_bound_only_if_both_were_stopped(self):
        self.assertEqual(str(least([Figure(1020, True), Figure(1020, True)])), "over 1,020")
        self.assertEqual(str(least([Figure(1020, True), Figure(800)])), "800")
        self.assertFalse(least([Figure(1020, True), Figure()]).known)

    def test_a_journal_is_resumed_and_reported(self):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            timings = {"pitcut": Timing(2, 9, [1]), "pandas": Timing(5, 9, [1])}
            Journal(folder / "journal.json").record("reading", "10 M rows", timings)
            journal = Journal(folder / "journal.json")
            report.write_csv(folder, journal)
            report.write_markdown(folder / "results.md", journal, {})
            plots.draw(folder, journal)
            with (folder / "targets.csv").open() as table:
                judged = [row for row in csv.DictReader(table) if row["verdict"] != "not run"]
            self.assertEqual([(r["figure"], r["verdict"]) for r in judged], [("2.5", "missed")])
            self.assertIn("| 2.5× | ≥ 3× | missed |", (folder / "results.md").read_text())
            self.assertTrue((folder / "reading.png").read_bytes().startswith(b"\x89PNG"))


class ParametricPeer(unittest.TestCase):
    # Block 1 gains 10 and needs block 2, which loses 4. Its weak arc to block 3 costs 1.
    DIMACS = (
        "c objective = 10 - flow * 1e0\np max 5 5\nn 4 s\nn 5 t\n"
        "a 4 1 10\na 1 2 11\na 1 3 1\na 2 5 4\na 3 5 7\n"
    )

    def setUp(self):
        self.file = Path(self.enterContext(tempfile.TemporaryDirectory())) / "network"
        self.file.write_text(self.DIMACS)
        self.network = parametric_peer.Network(self.file)

    def read(self, flow):
        steps = f"c Flow: {flow}\nc Elapsed time: 0.5\n" * 101
        joins = "n 1 52\nn 2 52\nn 3 1\nn 4 0\nn 5 2\n"  # as the program prints them
        return parametric_peer.read_log(Outcome(steps + joins, 9, 1), self.network)

    def test_only_gains_follow_the_factor(self):
        self.network.write(self.file)
        arcs = self.file.read_text().splitlines()[3:]
        self.assertEqual(arcs, ["a 4 1 10 0", "a 1 2 11", "a 1 3 1", "a 2 5 0 4", "a 3 5 0 7"])

    def test_objectives_come_from_the_breakpoints(self):
        timing = self.read(0)
        self.assertEqual(timing.seconds, 0.5)
        self.assertEqual([timing.answer[n] for n in (49, 50, 99)], [0, 0.1, 5])

    def test_a_build_that_sums_each_cut_is_refused(self):
        with self.assertRaisesRegex(Failure, "sums a cut"):
            self.read(5)


class Logs(unittest.TestCase):
    def test_gurobi(self):
        """Made up in the form that Gurobi's manual gives."""
        solved = (
            "Reading time = 3.10 seconds\n"
            "Barrier solved model in 20 iterations and 8.00 seconds (9.00 work units)\n"
            "Optimal objective 3.36823801e+09\n"
            "Solved in 412 iterations and 12.50 seconds (14.20 work units)\n"
            "Optimal objective  3.368238037e+09\n"
        )
        timing = peers.read_gurobi_log(Outcome(solved, 16, 900), limit=30)
        self.assertEqual((timing.seconds, timing.answer), (12.5, [3368238037]))
        stopped = "Stopped in 9 iterations and 31.00 seconds\nTime limit reached\n"
        self.assertEqual(peers.read_gurobi_log(Outcome(stopped, 35, 900), limit=30), Timing(30))

    def test_highs_without_duals_counts_only_if_its_objective_is_sound(self):
        """Lines of a log of HiGHS 1.15.1."""
        log = (
            "    Status interior point solve:                        optimal\n"
            "    interior solution objective gap (abs/rel):          6.32e-04 / 7.04e-11\n"
            "num/max      0 / 5.43e-11 (relative      0 / 2.72e-11) primal infeasibilities\n"
            "num/max 182781 / 9.18e+04 (relative 182781 /     13.1)   dual infeasibilities\n"
            "num/max      0 /        0 (relative      0 /        0) primal residual errors\n"
            "Model status        : Unknown\n"
            "Objective value     :  8.9815280000e+06\n"
            "HiGHS run time      :         26.86\n"
        )
        timing = peers.read_highs_log(Outcome(log, 28, 900))
        self.assertEqual((timing.seconds, timing.answer), (26.86, [8981528]))
        for sound, unsound in (
            ("optimal", "imprecise"),
            ("7.04e-11", "7.04e-05"),
            ("0 / 5.43e-11", "10 / 5.43e-03"),
            ("Unknown", "Infeasible"),
        ):
            with self.assertRaisesRegex(Failure, "no optimum"):
                peers.read_highs_log(Outcome(log.replace(sound, unsound), 28, 900))

    @unittest.skipUnless("PITCUT_HIGHS" in os.environ, "PITCUT_HIGHS is unset")
    def test_the_real_highs(self):
        with tempfile.TemporaryDirectory() as folder:
            problem = Path(folder) / "pit.lp"
            problem.write_text("Maximize\n 5 a - 2 b\nSubject To\n a - b <= 0\n b <= 1\nEnd\n")
            timing = peers.highs(Path(os.environ["PITCUT_HIGHS"]), problem, "ipm", 60)
            self.assertEqual(timing.answer, [3])
            self.assertRegex(problem.with_suffix(".ipm.log").read_text(), peers.HIGHS_HAS_READ)

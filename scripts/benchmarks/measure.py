"""Runs commands for their CPU time and memory, and reports ratios."""

import argparse
import os
import resource
import statistics
import subprocess
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

Command = Sequence[str | Path]

# clingo tells a finished search by its exit status.
SUCCESS = {"clingo": {0, 10, 20, 30}}


class Failure(Exception):
    """A command failed, or two that should agree do not."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float
    output: Path


class Bench:
    """The measurements of one row, made in a scratch folder."""

    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.arguments = arguments
        self.scratch = scratch
        self.failed = False
        self._ratios: list[float] = []

    def write(self, name: str, pieces: Iterable[str]) -> Path:
        """Piece by piece: a child's peak memory is never below that of this process."""
        with open(self.scratch / name, "w", encoding="utf-8") as file:
            file.writelines(pieces)
        return self.scratch / name

    def calque(self, *words: str | Path) -> Command:
        return [self.arguments.calque, *words]

    def run(self, command: Command, output: str = "output") -> Cost:
        """User and system time of the command and its children."""
        limit = self.arguments.time_limit
        out, err = self.scratch / output, self.scratch / "errors"
        with open(out, "wb") as stdout, open(err, "wb") as stderr:
            try:
                child = subprocess.Popen(
                    command,
                    cwd=self.scratch,
                    stdin=subprocess.DEVNULL,
                    stdout=stdout,
                    stderr=stderr,
                )
            except OSError as error:
                raise Failure(f"cannot run {command[0]}: {error.strerror}") from error
        # Setting it in the child would need a copy of this process, and count that as its time.
        resource.prlimit(child.pid, resource.RLIMIT_CPU, (limit, limit))
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        seconds = usage.ru_utime + usage.ru_stime
        if child.returncode not in SUCCESS.get(str(command[0]), {0}):
            reason = err.read_text(errors="replace").strip()[-300:]
            raise Failure(
                f"{Path(command[0]).name} ended with {child.returncode} "
                f"after {seconds:.1f} s: {reason}"
            )
        return Cost(seconds, usage.ru_maxrss / 1024, out)

    def side_by_side(self, ours: Command, theirs: Command) -> tuple[Cost, Cost]:
        """The best of each, taking turns so that both meet the same load."""
        pairs = [
            (self.run(ours, "ours"), self.run(theirs, "theirs")) for _ in range(self.arguments.runs)
        ]
        return fastest(pair[0] for pair in pairs), fastest(pair[1] for pair in pairs)

    def best(self, command: Command) -> Cost:
        return fastest(self.run(command) for _ in range(self.arguments.runs))

    def case(self, name: str, measure: Callable[[], tuple[Cost, Cost]], most: float | None) -> None:
        """Reports one comparison of times, and gives a failure no effect on the other cases."""
        if costs := self.attempt(name, measure):
            self._ratios.append(report(name, costs[0].seconds, costs[1].seconds, "s", most))

    def case_with_memory(
        self, name: str, measure: Callable[[], tuple[Cost, Cost]], most: float, most_memory: float
    ) -> None:
        if costs := self.attempt(name, measure):
            report(name, costs[0].seconds, costs[1].seconds, "s", most)
            report("", costs[0].mebibytes, costs[1].mebibytes, "MiB", most_memory)

    def attempt(
        self, name: str, measure: Callable[[], tuple[Cost, Cost]]
    ) -> tuple[Cost, Cost] | None:
        try:
            return measure() if self.arguments.only.search(name) else None
        except Failure as failure:
            self.fail(name, failure)
            return None

    def fail(self, name: str, failure: Failure) -> None:
        self.failed = True
        print(f"  {name:<34} FAILED: {failure}", flush=True)

    def report_mean(self, most: float) -> None:
        if self._ratios:
            mean = statistics.geometric_mean(self._ratios)
            print(f"  {f'geometric mean of {len(self._ratios)}':<60} {judged(mean, most)}")


@dataclass(frozen=True)
class Row:
    title: str
    measure: Callable[[Bench], None]
    # The option without which it is left out.
    needs: str = ""


def fastest(costs: Iterable[Cost]) -> Cost:
    return min(costs, key=lambda cost: cost.seconds)


def judged(ratio: float, most: float | None) -> str:
    if most is None:
        return f"{ratio:6.3f}"
    return f"{ratio:6.3f}  {'within' if ratio <= most else 'MISSES'} {most:.3g}"


def report(name: str, ours: float, theirs: float, unit: str, most: float | None) -> float:
    ratio = ours / theirs
    print(f"  {name:<34} {ours:9.3f} / {theirs:9.3f} {unit:<3} {judged(ratio, most)}", flush=True)
    return ratio

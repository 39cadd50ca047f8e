"""The rows that measure how long the solvers take on calque's output."""

import json
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.measure import ROOT, Bench, Command, Cost, Failure, Row

GECODE = ["minizinc", "--solver", "gecode"]
SWI = ["swipl", "--on-error=status", "-t", "halt", "-g"]
COUNT_SOLUTIONS = "aggregate_all(count, solution(_), Count), writeln(Count)"

# What a solver's output says that any right encoding must say too.
Answer = Callable[[str], object]


def minizinc_answer(text: str) -> object:
    return text.count("----------\n"), re.findall(r"^=====.*", text, re.MULTILINE)


def minizinc_status(text: str) -> object:
    return "----------\n" in text, re.findall(r"^=====.*", text, re.MULTILINE)


def clingo_answer(text: str) -> object:
    costs = re.findall(r"^Optimization : .*", text, re.MULTILINE)
    return costs or re.findall(r"^Models +: (\d+)", text, re.MULTILINE)


def clingo_status(text: str) -> object:
    return re.findall(r"^(?:UNSATISFIABLE|SATISFIABLE|OPTIMUM FOUND)", text, re.MULTILINE)


def prolog_status(text: str) -> object:
    return "No solution." in text


def compare(
    bench: Bench, translation: Command, ours: Command, theirs: Command, answer: Answer
) -> tuple[Cost, Cost]:
    bench.run(bench.calque("translate", *translation))
    costs = bench.side_by_side(ours, theirs)
    found, expected = (answer(cost.output.read_text(errors="replace")) for cost in costs)
    if found != expected:
        raise Failure(f"the answer is {found}, but that of the reference is {expected}")
    return costs


def references(bench: Bench) -> None:
    folder: Path = bench.arguments.references

    def case(
        model: Path, data: Command, out: str, ours: Command, theirs: Command, answer: Answer
    ) -> None:
        target = ["--to", "swi"] if out.endswith(".pl") else []
        translation: Command = [model, *data, *target, "-o", out]
        bench.case(
            model.name, partial(compare, bench, translation, [*ours, out], theirs, answer), 1.5
        )

    for model in sorted(folder.glob("esra/*.esra")):
        solver = [*GECODE, "-a"]
        theirs: Command = [*solver, model.with_suffix(".mzn"), model.with_suffix(".dzn")]
        case(model, [model.with_suffix(".json")], "out.mzn", solver, theirs, minizinc_answer)
    for model in sorted(folder.glob("sdl/*.sdl")):
        solver = ["clingo", "-q", *(["0"] if model.stem == "tours" else [])]
        data = model.with_suffix(".data.lp")
        theirs = [*solver, model.with_suffix(".reference.lp"), data]
        case(model, [], "out.lp", [*solver, data], theirs, clingo_answer)
    for model in sorted(folder.glob("casper/*.csp")):
        theirs = [*SWI, "main", model.with_name(f"{model.stem}_reference.pl")]
        if model.stem == "queens":
            case(model, ["-D", "n=10"], "out.pl", [*SWI, COUNT_SOLUTIONS], theirs, str.strip)
        else:
            case(
                model, [model.with_suffix(".json")], "out.pl", [*SWI, "main"], theirs, prolog_status
            )
    bench.report_mean(1.1)


def round_trip(bench: Bench) -> None:
    root: Path = bench.arguments.corpus_root or bench.arguments.corpus.parent
    for entry in json.loads(bench.arguments.corpus.read_text(encoding="utf-8")):
        files = [root / name for name in [entry["model"], *entry.get("data", [])]]
        # Debian's library for Gecode fails on globals.mzn.
        solver = [*GECODE, "-G", "std", *(["-a"] if "count" in entry else [])]
        measure = partial(
            compare,
            bench,
            [*files, "-o", "out.mzn"],
            [*solver, "out.mzn"],
            [*solver, *files],
            minizinc_status,
        )
        bench.case(entry["name"], measure, None)
    bench.report_mean(1.05)


def direct(bench: Bench) -> None:
    solvers: list[tuple[str, str, Command, Answer]] = [
        ("asp", "lp", ["clingo", "-q"], clingo_status),
        ("swi", "pl", [*SWI, "main"], prolog_status),
    ]
    for folder in sorted((ROOT / "bench/minizinc").iterdir()):
        for target, suffix, solver, answer in solvers:
            out = f"out.{suffix}"
            translation: Command = [
                folder / "model.mzn",
                folder / "data.dzn",
                "--to",
                target,
                "-o",
                out,
            ]
            theirs: Command = [*solver, folder / f"direct.{suffix}"]
            measure = partial(compare, bench, translation, [*solver, out], theirs, answer)
            bench.case(f"{folder.name} on {target}", measure, 2)


def symmetry(bench: Bench) -> None:
    def measure(data: Path) -> tuple[Cost, Cost]:
        files = [ROOT / "examples" / f"{data.stem}.esra", data]
        bench.run(bench.calque("translate", *files, "-o", "plain.lp"))
        ordered: Command = [*files, "--break-symmetry", "-o", "out.lp"]
        solver = ["clingo", "-q"]
        return compare(bench, ordered, [*solver, "out.lp"], [*solver, "plain.lp"], clingo_status)

    for data in sorted((ROOT / "bench/symmetry").glob("*.json")):
        bench.case(data.stem, partial(measure, data), None)


ROWS = {
    "references": Row("solving our output / the reference encoding", references, "references"),
    "round-trip": Row("solving MiniZinc after a round trip / the original", round_trip, "corpus"),
    "direct": Row("solving our output of MiniZinc / a direct encoding", direct),
    "symmetry": Row("refuting an instance with --break-symmetry / without", symmetry),
}

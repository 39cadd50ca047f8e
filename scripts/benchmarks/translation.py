"""The rows that measure how long a translation takes."""

from functools import partial
from pathlib import Path

from benchmarks.inputs import GROWING_DATA, GROWING_MODELS, between, numbers
from benchmarks.measure import ROOT, Bench, Cost, Failure, Row

CHECK_MODEL = ["minizinc", "--solver", "gecode", "--model-check-only"]

EVERYDAY_MODELS = [
    ("examples/party.esra", "examples/party.json"),
    ("examples/share.e", "examples/share.json"),
    ("examples/colouring.sdl", "examples/colouring.json"),
    ("examples/queens.csp", "examples/queens.json"),
    ("bench/minizinc/jobshop/model.mzn", "bench/minizinc/jobshop/data.dzn"),
]


def everyday(bench: Bench) -> None:
    peer = bench.best([*CHECK_MODEL, bench.write("line.mzn", ["var 1..3: x; solve satisfy;\n"])])

    def measure(model: str, data: str, target: str) -> tuple[Cost, Cost]:
        return (
            bench.best(bench.calque("translate", ROOT / model, ROOT / data, "--to", target)),
            peer,
        )

    for model, data in EVERYDAY_MODELS:
        for target in ["minizinc", "asp", "sicstus", "swi", "gnu"]:
            name = f"{Path(model).name} to {target}"
            bench.case(name, partial(measure, model, data, target), 1 / 2)


def nurses(bench: Bench) -> None:
    model = bench.arguments.sdl / "examples/NurseScheduling30days.txt"

    def measure() -> tuple[Cost, Cost]:
        costs = bench.side_by_side(
            bench.calque("translate", model, "--from", "sdl", "--to", "asp"),
            ["python3", "-B", bench.arguments.sdl / "Validator.py", "-f", "peer.py", model],
        )
        if not (bench.scratch / "peer.py").exists():
            raise Failure(f"the peer wrote nothing: {costs[1].output.read_text()[:200]}")
        return costs

    bench.case(model.name, measure, 1 / 20)


def large_data(bench: Bench) -> None:
    count = 40_000_000 // 7
    model = bench.write(
        "model.mzn", [f"array[1..{count}] of int: a; var 0..a[1]: x; solve satisfy;\n"]
    )

    def measure(name: str, opening: str, closing: str) -> tuple[Cost, Cost]:
        data = bench.write(name, between(opening, numbers(count), closing))
        return bench.side_by_side(
            bench.calque("data", model, data, "--to", "minizinc"),
            ["minizinc", "--solver", "gecode", "-c", model, data],
        )

    for form in [("a.dzn", "a = [", "];\n"), ("a.json", '{"a": [', "]}\n")]:
        bench.case_with_memory(form[0], partial(measure, *form), 1 / 3, 1)


def large_literal(bench: Bench) -> None:
    count = 4_000_000 // 7
    model = bench.write(
        "model.mzn",
        between(
            f"array[1..{count}] of int: a = [",
            numbers(count),
            "];\nvar 0..a[1]: x; solve satisfy;\n",
        ),
    )
    for words in [["check"], ["translate", "--to", "minizinc"]]:
        ours = bench.calque(*words, model)
        bench.case(words[0], partial(bench.side_by_side, ours, [*CHECK_MODEL, model]), 1)


def grounding(bench: Bench) -> None:
    stem = bench.arguments.references / "sdl/robots"
    data = f"{stem}.data.lp"
    ours = bench.calque("translate", f"{stem}.sdl", data, "--to", "minizinc")
    theirs = ["clingo", "--mode=gringo", f"{stem}.reference.lp", data]
    bench.case("robots", partial(bench.side_by_side, ours, theirs), 2)


def scaling(bench: Bench) -> None:
    def of_model(suffix: str, target: str) -> tuple[Cost, Cost]:
        large, small = (
            bench.calque(
                "translate",
                bench.write(f"m{n}.{suffix}", GROWING_MODELS[suffix](n)),
                "--to",
                target,
            )
            for n in [5000, 500]
        )
        return bench.side_by_side(large, small)

    def of_data(suffix: str) -> tuple[Cost, Cost]:
        text, entries = GROWING_DATA[suffix]
        model = bench.write(f"model.{suffix}", [text])
        large, small = (
            bench.calque("data", model, bench.write(f"d{n}.json", entries(n)), "--to", "asp")
            for n in [100_000, 10_000]
        )
        return bench.side_by_side(large, small)

    for suffix in GROWING_MODELS:
        for target in ["minizinc", "asp"] + ([] if suffix == "sdl" else ["swi"]):
            bench.case_with_memory(
                f"{suffix} to {target}", partial(of_model, suffix, target), 12, 12
            )
    for suffix in GROWING_DATA:
        bench.case_with_memory(f"data of {suffix}", partial(of_data, suffix), 12, 12)


ROWS = {
    "everyday": Row("translating a small model / checking one line with minizinc", everyday),
    "nurses": Row("SDL to ASP / the SDL authors' tool", nurses, "sdl"),
    "data": Row("calque data on 40 MB / minizinc -c", large_data),
    "literal": Row("a model with a 4 MB array / checking it with minizinc", large_literal),
    "grounding": Row("rules to MiniZinc / gringo on the reference", grounding, "references"),
    "scaling": Row("ten times the input / the input", scaling),
}

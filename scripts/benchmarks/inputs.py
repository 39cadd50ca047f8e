"""Models and data of any size, as pieces of text."""

from collections.abc import Callable, Iterator

Pieces = Iterator[str]


def numbers(count: int) -> Pieces:
    """Seven bytes each, with the commas between them."""
    for start in range(0, count, 1000):
        block = (str(100000 + i * 7919 % 900000) for i in range(start, min(start + 1000, count)))
        yield ("," if start else "") + ",".join(block)


def between(opening: str, pieces: Pieces, closing: str) -> Pieces:
    yield opening
    yield from pieces
    yield closing


def lines(template: str, count: int) -> Pieces:
    """Different from each other, so that none is shared with another."""
    for k in range(count):
        yield template.format(k=k, i=k % 50 + 1, j=k // 50 % 50 + 1)


# For the suffix of each language, a model of so many constraints or statements.
GROWING_MODELS: dict[str, Callable[[int], Pieces]] = {
    "esra": lambda count: between(
        "var X : 1..50 -> 0..9\nsolve true\n", lines("/\\ X({i}) + {k} != 2 * X({j})\n", count), ""
    ),
    "e": lambda count: between(
        "find x : array[1..50] of int(0..9)\nsuch that true\n",
        lines(", x[{i}] + {k} != 2 * x[{j}]\n", count),
        "",
    ),
    "mzn": lambda count: between(
        "array[1..50] of var 0..9: x;\n",
        lines("constraint x[{i}] + {k} != 2 * x[{j}];\n", count),
        "solve satisfy;\n",
    ),
    "csp": lambda count: between(
        "let x := [_ | i in 0 .. 50] in\nsolve({constraints: (forall v in x, v <- 0 .. 9)\n",
        lines("/\\ x[{i}] + {k} != 2 * x[{j}]\n", count),
        "})",
    ),
    "sdl": lambda count: between(
        "record Node: id: int;\nrecord Pick: node: Node;\n"
        "guess from Node Pick where Pick.node == Node;\n",
        lines("deny from Pick as p, Pick as q where p.node.id == q.node.id + {k} + 1;\n", count),
        "",
    ),
}

# For the suffix of each language that takes tables, a model and its JSON data of so many entries.
GROWING_DATA: dict[str, tuple[str, Callable[[int], Pieces]]] = {
    "esra": (
        "cst n : nat cst W : 0..n - 1 -> nat var x : 0..n - 1 solve W(x) > 1",
        lambda count: between(
            f'{{"n": {count + 1}, "W": [', lines("[{k}, {i}],", count), f"[{count}, 1]]}}"
        ),
    ),
    "e": (
        "given n : int(1..100000000), w : array[1..n] of int(0..1000000)\n"
        "find x : int(1..n) such that w[x] > 1",
        lambda count: between(f'{{"n": {count}, "w": [', numbers(count), "]}"),
    ),
    "mzn": (
        "int: n; array[1..n] of int: w; var 1..n: x; constraint w[x] > 1; solve satisfy;",
        lambda count: between(f'{{"n": {count}, "w": [', numbers(count), "]}"),
    ),
    "sdl": (
        "record Node: id: int; record Pick: node: Node;\n"
        "guess from Node Pick where Pick.node == Node;",
        lambda count: between(
            '{"Node": [', lines('{{"id": {k}}},', count), f'{{"id": {count}}}]}}'
        ),
    ),
}

#!/usr/bin/env python3
"""Unifies two cyclic drags of up to a million vertices each, and compares that with reading them."""
import json
import pathlib
import tempfile
from collections.abc import Callable

from measure import CLI, measure, print_table

SIZES = (10_000, 100_000, 1_000_000)


def ring(size: int) -> tuple[str, str]:
    """Two cycles of unary vertices."""
    cycle = '@top: ' + 'f(' * size + '@top' + ')' * size
    return cycle, cycle


def cyclic_list(size: int) -> tuple[str, str]:
    """Two cyclic lists. The left one holds sprouts of one variable, the right one a shared constant."""
    cells = size // 2
    left = '@top: ' + 'cons(x, ' * cells + '@top' + ')' * cells
    right = '@top: cons(@a: a, ' + 'cons(@a, ' * (cells - 1) + '@top' + ')' * cells
    return left, right


def binary_tree(size: int) -> tuple[str, str]:
    """Two balanced trees whose leaves point back to the top."""
    def tree(vertices: int) -> str:
        if vertices == 0:
            return '@top'
        half = (vertices - 1) // 2
        return f'h({tree(half)}, {tree(vertices - 1 - half)})'
    drag = '@top: ' + tree(size)
    return drag, drag


FAMILIES: dict[str, Callable[[int], tuple[str, str]]] = {
    'ring': ring, 'cyclic list': cyclic_list, 'tree with back edges': binary_tree}


def rows(name: str, path: pathlib.Path) -> list[list[str]]:
    table: list[list[str]] = []
    previous = 0.0
    for size in SIZES:
        left, right = FAMILIES[name](size)
        path.write_text(f'calculus drag-unify\nvars x\nsolve {left} = {right}\npartners @top = @top\n')
        reading = measure([CLI, 'check', str(path)], repeats=3)
        solving = measure([CLI, 'solve', str(path), '--json'], repeats=3)
        if reading.status != 0 or solving.status != 0 or not json.loads(solving.output)['solvable']:
            raise SystemExit(f'the {name} of {size} vertices was not unified')
        table.append([name, f'{size:,}', f'{reading.cpu_seconds:.3f}', f'{solving.cpu_seconds:.3f}',
                      f'{solving.cpu_seconds / reading.cpu_seconds:.2f}',
                      f'{solving.cpu_seconds / previous:.1f}' if previous else '', f'{solving.megabytes:.0f}'])
        previous = solving.cpu_seconds
    return table


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        print_table(['drags', 'vertices', 'read (s)', 'read and unify (s)', 'ratio', 'growth', 'MB'],
                    (row for name in FAMILIES for row in rows(name, pathlib.Path(folder) / 'problem.liana')))


if __name__ == '__main__':
    main()

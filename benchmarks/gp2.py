"""How GP 2 runs grow with the host graph: whole processes, reading and printing included."""
import dataclasses
import math
import pathlib
import tempfile
from collections.abc import Callable, Iterable, Iterator

from measure import CLI, ROOT, measure, print_table

GALLERY = ROOT / 'data' / 'examples' / 'gp2'

Edges = Iterable[tuple[int, int]]


def grid(n_nodes: int) -> Iterator[tuple[int, int]]:
    width = math.isqrt(n_nodes)
    for node in range(n_nodes):
        if (node + 1) % width and node + 1 < n_nodes:
            yield node, node + 1
        if node + width < n_nodes:
            yield node, node + width


def grid_with_triangle(n_nodes: int) -> Iterator[tuple[int, int]]:
    yield from grid(n_nodes)
    yield n_nodes - 3, n_nodes - 1


def star(n_nodes: int) -> Edges:
    return ((0, node) for node in range(1, n_nodes))


def backward_path(n_nodes: int) -> Edges:
    return ((node, node - 1) for node in range(1, n_nodes))


def diamonds(n_nodes: int) -> Iterator[tuple[int, int]]:
    for top in range(0, n_nodes - 3, 3):
        yield from ((top, top + 1), (top, top + 2), (top + 1, top + 3), (top + 2, top + 3))


@dataclasses.dataclass
class Case:
    program: str
    shape: str
    edges: Callable[[int], Edges]
    n_nodes: int
    # The result is right if it has this text so many times.
    text: str
    count: int


def row(case: Case) -> list[object]:
    with tempfile.TemporaryDirectory() as folder:
        host = pathlib.Path(folder) / 'graph.host'
        with host.open('w') as file:
            file.write('[\n')
            file.writelines(f'({node}, empty)\n' for node in range(case.n_nodes))
            file.write('|\n')
            file.writelines(f'({key}, {source}, {target}, empty)\n'
                            for key, (source, target) in enumerate(case.edges(case.n_nodes)))
            file.write(']\n')
        program = next(GALLERY.glob(f'*-{case.program}.gp2'))
        run = measure([CLI, 'run', str(program), '--host', str(host)], repeats=3 if case.n_nodes <= 100_000 else 1)
    if run.status != 0 or run.output.count(case.text) != case.count:
        raise RuntimeError(f'wrong result for {case}')
    return [case.program, case.shape, f'{case.n_nodes:,}', f'{run.seconds:.2f}', f'{run.cpu_seconds:.2f}',
            f'{1e6 * run.cpu_seconds / case.n_nodes:.1f}', f'{run.megabytes:.0f}']


SIZES = 100_000, 1_000_000
CASES = [
    *(Case('two-colouring', 'grid', grid, n, '#', n) for n in (10_000, 100_000, 300_000, 1_000_000)),
    *(Case('two-colouring', 'grid with a triangle, rolled back', grid_with_triangle, n, '#', 0) for n in SIZES),
    *(Case('two-colouring', 'star', star, n, '#', n) for n in SIZES),
    *(Case('acyclicity', 'path, listed backwards', backward_path, n, '(', 2 * n - 1) for n in SIZES),
    *(Case('series-parallel', 'chain of diamonds', diamonds, n, '[ | ]', 1) for n in SIZES),
]

if __name__ == '__main__':
    print_table(['program', 'host', 'nodes', 'seconds', 'CPU seconds', 'CPU µs a node', 'MB'], map(row, CASES))

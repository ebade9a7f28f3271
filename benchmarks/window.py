"""Opening, stepping, moving about and long histories, in the real window on a private display."""
import subprocess
import sys
import tempfile
from collections.abc import Iterator

from measure import BUILD, ROOT, print_table, succeed
from states import dag, mesh, redexes, ring, shared_leaf, spinning, tangle, term

sys.path.append(str(ROOT / 'tests' / 'support'))
from desktop import display  # noqa: E402


def rows(what: str, states: dict[str, str]) -> Iterator[tuple[str, list[float], float]]:
    for name, text in states.items():
        with tempfile.NamedTemporaryFile('w', suffix='.liana') as file, display() as environment:
            file.write(text)
            file.flush()
            run = succeed([str(BUILD / 'benchmarks' / 'measure-window'), what, file.name], environment=environment)
        yield name, [float(word) for word in run.output.split()], run.megabytes


def spreads(times: list[float]) -> list[str]:
    return [f'{median:.0f} ({worst:.0f})' for median, worst in zip(times[::2], times[1::2])]


def main() -> None:
    subprocess.run(['meson', 'compile', '-C', BUILD, 'measure-window'], check=True, stdout=subprocess.DEVNULL)
    stepped = {'term of 200 nodes': spinning('term', 200),
               'collapsed tree of 100 nodes and 100 edges': spinning('collapsed-tree', 100),
               'ring of 100 nodes and 100 edges': ring(100),
               'mesh of 196 nodes, by springs': mesh(196),
               '400 random edges on 200 nodes, by springs': tangle(200),
               'list of 3,000 redexes on one line': redexes(3000),
               'term of 100,000 nodes': spinning('term', 100_000),
               'collapsed tree of 100,000 nodes': spinning('collapsed-tree', 100_000),
               'ring of 100,000 nodes': ring(100_000)}
    print_table(['state', 'open, ms', 'step after a pause, ms', 'step at once, ms', 'MB'],
                ([name, f'{opening:.0f}', *spreads(times), f'{megabytes:.0f}']
                 for name, (opening, *times), megabytes in rows('steps', stepped)))
    crowded = {'tree of 1,000 nodes': term(1000), 'term graph of 1,000 nodes': dag(1000),
               'mesh of 1,000 nodes, by springs': mesh(1000), '300 cells that share a leaf': shared_leaf(300)}
    print_table(['state', 'open, ms', 'animating, ms', 'panning, ms', 'zooming, ms'],
                ([name, f'{opening:.0f}', *spreads(times)] for name, (opening, *times), _ in rows('frames', crowded)))
    endless = {'collapsed tree of 1,000 nodes': spinning('collapsed-tree', 1000), 'ring of 1,000 nodes': ring(1000)}
    print_table(['state', 'steps', 'jump, ms', 'MB'],
                ([name, f'{steps:,.0f}', *spreads(times), f'{megabytes:.0f}']
                 for name, (_, steps, *times), megabytes in rows('history', endless)))


if __name__ == '__main__':
    main()

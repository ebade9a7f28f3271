#!/usr/bin/env python3
"""How large states are folded, and how still pictures keep from step to step."""
import collections
import pathlib
import subprocess
import tempfile
from collections.abc import Iterator

from measure import BUILD, ROOT, print_table, succeed
from states import mesh, shared_leaf, term

DRIVER = str(BUILD / 'benchmarks' / 'measure-pictures')


def numbers(*arguments: object) -> list[float]:
    return [float(word) for word in succeed([DRIVER, *map(str, arguments)]).output.split()]


def measured(what: str, text: str) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / 'state.liana'
        path.write_text(text)
        return numbers(what, path)


def gallery() -> Iterator[tuple[str, list[pathlib.Path]]]:
    for path in sorted((ROOT / 'data' / 'examples').glob('*/*')):
        if path.suffix == '.liana':
            yield path.parent.name, [path]
        elif path.suffix == '.gp2' and path.with_suffix('.host').exists():
            yield path.parent.name, [path, path.with_suffix('.host')]


def stability_rows() -> Iterator[list[object]]:
    totals: dict[str, list[float]] = collections.defaultdict(lambda: [0.0] * 6)
    for group, files in gallery():
        for index, value in enumerate(numbers('stability', *files)):
            totals[group][index] += value
    totals['all'] = [sum(column) for column in zip(*totals.values())]
    for group, (steps, survivors, ours, corner, middle, overlaps) in totals.items():
        yield [group, int(steps), int(survivors), f'{ours / survivors:.1f}', f'{corner / survivors:.1f}',
               f'{ours / corner:.2f}', f'{ours / middle:.2f}', int(overlaps)]


def main() -> None:
    subprocess.run(['ninja', '-C', BUILD, 'benchmarks/measure-pictures', 'liana-layout'], check=True, stdout=subprocess.DEVNULL)
    large = {'tree of 100,000 nodes': term(100_000), 'mesh of 100,000 nodes': mesh(100_000),
             '300 cells that share a leaf': shared_leaf(300), '100,000 cells that share a leaf': shared_leaf(100_000)}
    print_table(['state', 'nodes shown', 'nodes folded', 'first picture, ms'],
                ([name, int(shown), int(hidden), f'{time:.0f}']
                 for name, text in large.items() for shown, hidden, time in [measured('first', text)]))
    print_table(['examples', 'steps', 'survivors', 'mean move, pt', 'under dot, pt', 'ratio',
                 'ratio to centred dot', 'overlaps'], stability_rows())


if __name__ == '__main__':
    main()

#!/usr/bin/env python3
"""How fast pictures are laid out and painted, and how still they keep from step to step."""
import collections
import pathlib
import random
import subprocess
import tempfile
from collections.abc import Iterator

from measure import BUILD, ROOT, measure, print_table

DRIVER = str(BUILD / 'benchmarks' / 'measure-pictures')
TERM_RULES = 'vars x y\nrule step: go(x) -> f(g(x), a)\n'
GRAPH_RULES = 'calculus hypergraph\nrule step: { go(x) } -> { e(x -> y), go(y) }\n'


def numbers(*arguments: object) -> list[float]:
    return [float(word) for word in measure([DRIVER, *map(str, arguments)]).output.split()]


def tree(size: int) -> str:
    if size <= 2:
        return ['a', 'g(a)'][size - 1]
    return f'f({tree(size // 2)}, {tree(size - 1 - size // 2)})'


def term(size: int) -> str:
    return f'calculus term\n{TERM_RULES}start go({tree(size - 1)})\n'


def dag(size: int) -> str:
    """Each node points to the first nodes of the next layer's share, and to a random one nearby."""
    choices = random.Random(1)
    width = int(size ** 0.5)

    def node(index: int) -> str:
        if index in written:
            return f'@n{index}'
        written.add(index)
        if index + width >= size - width:
            return f'@n{index}: c{index % 10}_{index // 10}'
        column = min(max(index % width + choices.choice([-2, -1, 1, 2]), 0), width - 1)
        return f'@n{index}: f({node(index + width)}, {node(index - index % width + width + column)})'

    written: set[int] = set()
    top = node(0)
    for column in range(1, width):
        top = f'h({top}, {node(column)})'
    return f'calculus jungle\nset drawing compact\n{TERM_RULES}start go({top})\n'


def mesh(size: int) -> str:
    side = round(size ** 0.5)
    edges = [f'e(n{i} -> n{j})' for i in range(side * side) for j in (i + 1, i + side)
             if j < side * side and (j % side > 0 or j == i + side)]
    return f'{GRAPH_RULES}set layout neato\nset plain-arrows yes\nstart {{ go(n0), {", ".join(edges)} }}\n'


def shared_leaf(cells: int) -> str:
    cells_text = 'cons(@leaf: a, ' + 'cons(@leaf, ' * (cells - 1) + 'nil' + ')' * cells
    return f'calculus collapsed-tree\n{TERM_RULES}start go({cells_text})\n'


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
    shapes = {'tree': term, 'term graph': dag, 'mesh, by springs': mesh}
    print_table(['state', 'nodes', 'key press to first frame, ms'],
                ([name, int(nodes), f'{time:.1f}']
                 for name, shape in shapes.items() for nodes, time in [measured('step', shape(200))]))
    print_table(['state', 'nodes', 'fitted frame, ms', 'zooming, ms', 'animating, ms'],
                ([name, int(nodes), *(f'{time:.1f}' for time in times)]
                 for name, shape in shapes.items() for nodes, *times in [measured('frames', shape(1000))]))
    large = {'tree of 100,000 nodes': term(100_000), 'mesh of 100,000 nodes': mesh(100_000),
             '300 cells that share a leaf': shared_leaf(300), '100,000 cells that share a leaf': shared_leaf(100_000),
             **{f'{name} of 1,000 nodes': shape(1000) for name, shape in shapes.items()}}
    print_table(['state', 'nodes shown', 'nodes folded', 'first picture, ms'],
                ([name, int(shown), int(hidden), f'{time:.0f}']
                 for name, text in large.items() for shown, hidden, time in [measured('first', text)]))
    print_table(['examples', 'steps', 'survivors', 'mean move, pt', 'under dot, pt', 'ratio',
                 'ratio to centred dot', 'overlaps'], stability_rows())


if __name__ == '__main__':
    main()

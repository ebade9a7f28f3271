"""Times rewriting, exploration and analysis of hypergraphs, and unification of GP 2 labels."""
import json
import pathlib
import tempfile
from collections.abc import Iterable, Iterator

from measure import CLI, measure, print_table

Task = tuple[str, str, str]


def hypergraph(rules: str, edges: Iterable[str]) -> str:
    return f'calculus hypergraph\n{rules}\nstart {{ {", ".join(edges)} }}\n'


def path(length: int) -> list[str]:
    return [f'e(n{i} -> n{i + 1})' for i in range(length)]


def tasks() -> Iterator[Task]:
    walk = 'rule { token(a), @w: e(a -> b) } -> { token(b), @w: e(a -> b) }'
    yield 'a token walks a path of 200,000 edges', 'run', hypergraph(walk, ['token(n0)', *path(200_000)])
    yield ('contracting a path of 200,000 edges', 'run',
           hypergraph('rule { e(a -> b) } -> { a = b }', path(200_000)))
    yield ('pruning a path of 10,000 edges from its far end', 'run',
           hypergraph('rule { e(a -> b) } -> { a }', path(10_000)))
    yield ('all simple graphs on 7 nodes', 'explore',
           hypergraph('matching injective\nrule { e(a -> b), e(b -> a) } -> { a, b }',
                      (f'e({i} -> {k})' for i in range(7) for k in range(7) if i != k)))
    yield '12 tokens on 6 places', 'explore', hypergraph(walk, ['token(n0)'] * 12 + path(5))
    yield ('the key of a binary tree of 100,000 edges', 'explore',
           hypergraph('', (f'e(n{i // 2} -> n{i})' for i in range(2, 100_002))))
    yield ('a path of 3 edges against itself', 'confluence',
           hypergraph('rule { e(a -> b), e(b -> c), e(c -> d) } -> { a = b, b = c, c = d }', []))
    ones = ' : '.join(['1'] * 300)
    yield ('`x : 1 : … : 1 = 1 : … : 1 : y` with 300 ones a side', 'solve',
           f'calculus list-unify\nvars x y: list\nsolve x : {ones} = {ones} : y\n')


def outcome(command: str, output: str) -> str:
    answer = json.loads(output)
    if command == 'run':
        return f'steps: {answer["runs"][0]["steps"]:,}'
    if command == 'explore':
        return f'states: {answer["states"]:,}'
    if command == 'confluence':
        return f'{answer["answer"]}, critical pairs: {answer["critical_pairs"]:,}'
    return f'unifiers: {len(answer["solutions"]):,}'


def rows(folder: pathlib.Path) -> Iterator[list[str]]:
    document = folder / 'task.liana'
    for title, command, text in tasks():
        document.write_text(text, encoding='utf-8')
        result = measure([CLI, command, str(document), '--json'], repeats=3)
        yield [title, f'`{command}`', outcome(command, result.output), f'{result.cpu_seconds:.2f}',
               f'{result.megabytes:.0f}']


if __name__ == '__main__':
    with tempfile.TemporaryDirectory() as scratch:
        print_table(['task', 'command', 'result', 'CPU seconds', 'MB'], rows(pathlib.Path(scratch)))

"""Opening, stepping and long histories, through the sessions that the window uses."""
import subprocess
import tempfile
from collections.abc import Iterator

from measure import BUILD, measure, print_table

SPINNER = 'vars x y\nrule spin(x, y) -> spin(y, x)\n'


def tree(size: int) -> str:
    if size < 3:
        return 's(a)' if size == 2 else 'a'
    return f'f({tree(size // 2)}, {tree(size - 1 - size // 2)})'


def terms(calculus: str, size: int) -> str:
    return f'calculus {calculus}\n{SPINNER}start spin(b, {tree(size - 2)})\n'


def ring(size: int) -> str:
    edges = ', '.join(f'e(n{i} -> n{(i + 1) % size})' for i in range(size))
    return ('calculus hypergraph\nrule { token(a), @e: e(a -> b) } -> { token(b), @e: e(a -> b) }\n'
            f'start {{ token(n0), {edges} }}\n')


def rows() -> Iterator[list[object]]:
    for name, text, presses, runs in (('term of 200 nodes', terms('term', 200), 10, 0),
                                      ('collapsed tree of 100 nodes and 100 edges', terms('collapsed-tree', 100), 10, 0),
                                      ('ring of 100 nodes and 100 edges', ring(100), 10, 0),
                                      ('term of 100,000 nodes', terms('term', 100_000), 1, 0),
                                      ('collapsed tree of 100,000 nodes', terms('collapsed-tree', 100_000), 1, 0),
                                      ('collapsed tree of 1,000 nodes', terms('collapsed-tree', 1000), 1, 1),
                                      ('ring of 1,000 nodes', ring(1000), 1, 1)):
        with tempfile.NamedTemporaryFile('w', suffix='.liana') as file:
            file.write(text)
            file.flush()
            run = measure([str(BUILD / 'benchmarks' / 'measure-session'), file.name, str(presses), str(runs)])
        opening, press, steps, jump = run.output.split()
        yield [name, opening, press, f'{int(steps):,}', jump, f'{run.megabytes:.0f}']


if __name__ == '__main__':
    subprocess.run(['meson', 'compile', '-C', BUILD, 'measure-session'], check=True, stdout=subprocess.DEVNULL)
    print_table(['state', 'open, ms', 'slowest step, ms', 'history', 'slowest jump, ms', 'MB'], rows())

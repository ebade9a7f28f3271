#!/usr/bin/env python3
"""Times `liana-cli solve` beside SWI-Prolog's unify_with_occurs_check/2, as whole processes that read the same terms."""
import pathlib
import random
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable

from measure import CLI, Measurement, measure, print_table

SIZES = (1_000, 10_000, 100_000)
PROLOG_SECONDS = 5
Problem = tuple[str, str]


def apply(symbol: str, arguments: Iterable[str]) -> str:
    return f"{symbol}({','.join(arguments)})"


def exponential(n: int) -> Problem:
    """The value of Xi has 2^(i+1) - 1 symbols."""
    return apply('h', (f'X{i + 1}' for i in range(n - 1))), apply('h', (f'f(X{i},X{i})' for i in range(n - 1)))


def two_towers(n: int) -> Problem:
    """Two exponential values that must then be unified with each other."""
    steps = [i for i in range(n - 1) if i != n // 2 - 1]
    return (apply('h', [*(f'X{i + 1}' for i in steps), f'X{n // 2 - 1}']),
            apply('h', [*(f'f(X{i},X{i})' for i in steps), f'X{n - 1}']))


def long_cycle(n: int) -> Problem:
    return apply('h', (f'X{i}' for i in range(n))), apply('h', (f'g(X{(i + 1) % n})' for i in range(n)))


def variable_chain(n: int) -> Problem:
    return apply('h', (f'X{i}' for i in range(n))), apply('h', [*(f'X{i + 1}' for i in range(n - 1)), 'a'])


def random_trees(n: int) -> Problem:
    """One random shape, with each variable on one side and a small ground term on the other."""
    generator = random.Random(1)
    pairs = [(f'X{i}', generator.choice(('a', 'g(b)', 'f(a,g(a))')))[::generator.choice((1, -1))] for i in range(n)]
    while len(pairs) > 1:
        generator.shuffle(pairs)
        joined = [(apply('f', (a[0], b[0])), apply('f', (a[1], b[1]))) for a, b in zip(pairs[::2], pairs[1::2])]
        pairs = joined + pairs[2 * len(joined):]
    return pairs[0][0], pairs[0][1]


FAMILIES: dict[str, Callable[[int], Problem]] = {
    'exponential unifier': exponential,
    'two exponential terms': two_towers,
    'occurs check fails': long_cycle,
    'chain of variables': variable_chain,
    'random trees': random_trees,
}


def prolog(goal: str) -> Measurement:
    command = ['timeout', '--signal=KILL', str(PROLOG_SECONDS), 'swipl', '-q', '-g', goal, '-t', 'halt']
    first = measure(command)
    if first.status != 0 and first.seconds < PROLOG_SECONDS:
        sys.exit(f'swipl failed on {goal}')
    return measure(command, repeats=3) if first.seconds < 1 else first


def seconds(run: Measurement) -> str:
    return f'{run.seconds:.3f} s' if run.status == 0 else f'over {PROLOG_SECONDS} s'


def compare(folder: pathlib.Path, family: str, n: int) -> tuple[object, ...]:
    left, right = FAMILIES[family](n)
    document, data = folder / 'problem.liana', folder / 'problem.pl'
    document.write_text(f"calculus unify\nvars {' '.join(f'X{i}' for i in range(n))}\nsolve {left} = {right}\n")
    data.write_text(f'{left} = {right}.\n')
    ours = measure([CLI, 'solve', str(document)], repeats=3)
    deciding = prolog(f"open('{data}',read,S),read(S,L=R),(unify_with_occurs_check(L,R)->write(yes);true)")
    if ours.status != 0 or (deciding.status == 0 and (deciding.output == 'yes') != ('↦' in ours.output)):
        sys.exit(f'{family}, {n} variables: the answers differ')
    printing = None if 'exponential' in family else prolog(
        f"open('{data}',read,S),read_term(S,L=R,[variable_names(V)]),"
        "(unify_with_occurs_check(L,R)->forall(member(B,V),writeln(B));true)")
    return family, f'{n:,}', seconds(ours), seconds(deciding), seconds(printing) if printing else 'too long to print'


def main() -> None:
    if not shutil.which('swipl'):
        sys.exit('this benchmark needs swipl, from the package swi-prolog-core')
    with tempfile.TemporaryDirectory() as folder:
        print_table(('family', 'variables', 'Liana, with the unifier',
                     'SWI-Prolog, yes or no', 'SWI-Prolog, with the unifier'),
                    (compare(pathlib.Path(folder), family, n) for family in FAMILIES for n in SIZES))


if __name__ == '__main__':
    main()

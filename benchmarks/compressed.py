"""Unification on grammars beside the plain solver, on the families of Gascón's Section 4.3.3, and
context matching on his Examples 7.1.7 and 7.1.23."""
import json
import pathlib
import random
import tempfile
from collections.abc import Iterator

from measure import CLI, Measurement, measure, print_table

REPEATS = 3


def solve(document: str, calculus: str, *options: str, repeats: int = REPEATS) -> Measurement:
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / 'problem.liana'
        path.write_text(f'calculus {calculus}\nvars x y z w\n{document}\n')
        result = measure([CLI, 'solve', str(path), '--json', *options], repeats)
    assert result.status in (0, 3), (calculus, options)
    return result


def milliseconds(result: Measurement) -> str:
    return f'{result.cpu_seconds * 1000:,.0f} ms'


def solvable(result: Measurement) -> bool:
    return bool(json.loads(result.output)['solvable'])


def towers(name: str, count: int, width: int = 2, layer: str = 'f(t)') -> str:
    """`name`i is the layer, width^i times."""
    return f'let {name}0(t) = {layer}\n' + ''.join(
        f'let {name}{i + 1}(t) = ' + f'{name}{i}(' * width + 't' + ')' * width + '\n' for i in range(count))


def fibonacci(n: int) -> str:
    rules = ''.join(f'let P{i + 2}(t) = P{i + 1}(P{i}(t))\n' for i in range(n - 1))
    return f'let P0(t) = f(t)\nlet P1(t) = g(t, b)\n{rules}solve P{n}(P{n - 1}(x)) = P{n - 1}(P{n}(y))'


def full_tree(name: str, height: int, lowest: str, plain: bool) -> tuple[str, str]:
    """The rules, and the term, of a full binary tree of p with `lowest` at the bottom."""
    if plain:
        for _ in range(height - 1):
            lowest = f'p({lowest}, {lowest})'
        return '', lowest
    rules = ''.join(f'let {name}{i + 1} = p({name}{i}, {name}{i})\n' for i in range(1, height))
    return f'let {name}1 = {lowest}\n{rules}', f'{name}{height}'


def mon(n: int, plain: bool) -> str:
    """Mon(2^n)."""
    if plain:
        above, below = 'f(' * 2 ** n, ')' * 2 ** n
        return f'solve h({above}x{below}, {above}y{below}, y) = h(w, z, w)'
    return towers('C', n) + f'solve h(C{n}(x), C{n}(y), y) = h(w, z, w)'


def binary(n: int, plain: bool) -> str:
    ground_rules, ground = full_tree('A', n, 'p(a, b)', plain)
    open_rules, pattern = full_tree('B', n, 'p(a, y)', plain)
    return f'{ground_rules}{open_rules}solve g(g({ground}, {ground}), g({ground}, {ground})) = g(g(x, x), g(x, {pattern}))'


def three_stack(n: int, plain: bool) -> str:
    trees = [full_tree(leaf.upper(), n, f'p({leaf}, {leaf})', plain) for leaf in 'yzx']
    return ''.join(rules for rules, _ in trees) + f"solve h(x, y, z) = h({', '.join(term for _, term in trees)})"


def random_term(rng: random.Random, size: int) -> str:
    parts: list[str] = []
    pending: list[int | str] = [size]
    while pending:
        item = pending.pop()
        if isinstance(item, str) or item == 1:
            parts.append(item if isinstance(item, str) else 'a')
        elif item == 2 or rng.random() < 0.4:
            pending += [')', item - 1, 'f(']
        else:
            left = rng.randrange(1, item - 1)
            pending += [')', item - 1 - left, ', ', left, 'g(']
    return ''.join(parts)


def incompressible(size: int) -> str:
    rng = random.Random(size)
    return f'solve p(x, y) = p({random_term(rng, size // 2)}, {random_term(rng, size // 2)})'


def beside_plain() -> Iterator[list[str]]:
    cases = [('Mon(2^17)', mon(17, True), mon(17, False)),
             ('Bin(16)', binary(16, True), binary(16, False)),
             ('3-Stack(16)', three_stack(16, True), three_stack(16, False)),
             ('incompressible, 200,000 nodes', incompressible(200000), '')]
    for name, plain, grammar in cases:
        runs = [solve(plain, 'unify'), solve(plain, 'stg-unify'), solve(plain, 'stg-unify', '--compress')]
        runs += [solve(grammar, 'stg-unify')] if grammar else []
        assert len(set(map(solvable, runs))) == 1, name
        ratio = json.loads(runs[2].output)['compression']['ratio']
        yield [name, *map(milliseconds, runs[:3]), f'{ratio:,.1f}', milliseconds(runs[3]) if grammar else '']


def beyond_plain() -> Iterator[list[str]]:
    cases = [('Mon(2^1000)', mon(1000, False), True),
             ('Bin(1000)', binary(1000, False), True),
             ('3-Stack(1000)', three_stack(1000, False), False),
             ('height 2^1000 against 3^630', towers('C', 1000) + towers('D', 630, 3) + 'solve C1000(y) = D630(x)', True),
             ('the same, with a variable at every level',
              towers('C', 1000, 2, 'g(x, t)') + towers('D', 630, 3, 'g(y, t)') + 'solve C1000(z) = D630(w)', True),
             ('Fibonacci words of length 2^1000 that differ at the end', fibonacci(1440), False)]
    for name, document, expected in cases:
        runs = [solve(document, 'stg-unify', '--equality', equality) for equality in ('fingerprints', 'exact')]
        assert all(solvable(run) == expected for run in runs), name
        yield [name, *map(milliseconds, runs)]


def example_7_1_7(n: int) -> str:
    rules = ''.join(f'let A{i} = f(A{i + 1}, A{i + 1})\n' for i in range(n))
    return f'contexts F\n{rules}let A{n} = a\nmatch F(A{n}) = A0\nmatch F(x) = A0'


def example_7_1_23(n: int, left: str, right: str) -> str:
    """The thesis has `a` for both leaves, which makes the two sides one dag as they are read."""
    rules = ''.join(f"let B{i} = f(B{i + 1}, B{i + 1})\nlet A{i} = f(A{i + 1}, A{i + 1}')\nlet A{i}' = f(A{i + 1}', A{i + 1})\n"
                    for i in range(n))
    return f"contexts F G\n{rules}let B{n} = a\nlet A{n} = {left}\nlet A{n}' = {right}\nmatch A0 = B0"


def contexts() -> Iterator[list[str]]:
    cases = [('Example 7.1.7, n = 1,000, one solution listed', example_7_1_7(1000), 1, 2 ** 1000),
             ('Example 7.1.7, n = 1,000, 1,000 solutions listed', example_7_1_7(1000), 1000, 2 ** 1000),
             ('Example 7.1.23, n = 1,000', example_7_1_23(1000, 'a', 'a'), 1000, 1),
             ('the same, with F(x) and G(a) as leaves', example_7_1_23(1000, 'F(x)', 'G(a)'), 1000, 1),
             ('F(F(F(a))) against height 3 × 2^999', 'contexts F\n' + towers('C', 1000) + 'match F(F(F(a))) = C1000(C999(a))', 1000, 1)]
    for name, document, listed, expected in cases:
        run = solve(document, 'context-unify', '--max-solutions', str(listed))
        assert json.loads(run.output)['count'] == str(expected), name
        yield [name, '2^1000' if expected > 1 else '1', milliseconds(run)]


def main() -> None:
    print_table(['problem', '`unify`', '`stg-unify`', 'with `--compress`', 'ratio', 'given as a grammar'], beside_plain())
    print_table(['problem', 'fingerprints', 'exact'], beyond_plain())
    print_table(['problem', 'solutions', '`context-unify`'], contexts())


if __name__ == '__main__':
    main()

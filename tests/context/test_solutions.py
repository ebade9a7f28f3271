"""The answers of context-unify, read as a script would read them, against brute force."""
import random
import unittest

import oracle
from grammars import towers
from programs import EXAMPLES, ROUNDS, answer, cli

HEADER = 'calculus context-unify\nvars x y z\ncontexts F G H\n'


def solve(body, *options):
    return answer('solve', '-', *options, input=HEADER + body)


def random_term(rng, depth, leaves, heads):
    if depth == 0 or rng.random() < 0.15:
        return (rng.choice(leaves),)
    head = rng.choice(heads)
    return (head, *(random_term(rng, depth - 1 - rng.randrange(min(depth, 2)), leaves, heads)
                    for _ in range(2 if head == 'g' else 1)))


def generalise(rng, term, solution):
    """A term that the solution takes to this one."""
    options = [(name,) for name, value in solution.items() if value == term]
    options += [(name, subterm) for name, value in solution.items() if name.isupper()
                for context, subterm in oracle.splits(term) if context == value]
    if options and rng.random() < 0.5:
        term = rng.choice(options)
    return (term[0], *(generalise(rng, child, solution) for child in term[1:]))


def random_periodic(rng):
    """Equations that reach the second phase: F inside repetitions and rotations of one context."""
    layers = [rng.choice([('f', oracle.HOLE), ('g', oracle.HOLE, (leaf,)), ('g', (leaf,), oracle.HOLE)])
              for leaf in rng.choices('aaz', k=rng.randint(1, 2))]

    def wrap(term, count):
        start = rng.choice([0, 0, 1])
        for i in reversed(range(count)):
            term = oracle.plug(layers[(start + i) % len(layers)], term)
        return term

    def side():
        term = (rng.choice('xxyyza'),)
        for _ in range(rng.choice([0, 1, 1, 1, 2])):
            term = ('F', wrap(term, rng.randrange(3)))
        return wrap(term, rng.randrange(5))

    return [(('F', wrap(('x',), rng.randrange(3))), wrap(('F', (rng.choice('xy'),)), len(layers))),
            *((side(), side()) for _ in range(rng.randint(1, 2)))]


def random_unification(rng):
    if rng.random() < 0.4:
        return random_periodic(rng)
    leaves, heads = rng.choice([('abxyz', 'fgFg'), ('axy', 'ffF'), ('axyzxy', 'gF'), ('axy', 'fgF')])
    if rng.random() < 0.5:
        return [(('F', random_term(rng, rng.randrange(3), leaves, heads)), random_term(rng, 3, leaves, heads))
                for _ in range(rng.randint(1, 2))]
    period = rng.choice(oracle.ground_contexts(3))
    solution = {name: random_term(rng, 2, 'aab', 'ffg') for name in oracle.VARIABLES}
    solution['F'] = oracle.plug(period, rng.choice([period, oracle.HOLE]))
    solution['P'] = period
    sides = [oracle.substitute(random_term(rng, 4, leaves, heads + 'PP'), solution) for _ in range(rng.randint(1, 3))]
    del solution['P']
    return [(generalise(rng, side, solution), generalise(rng, side, solution)) for side in sides]


def random_matching(rng):
    heads = rng.choice(['fgF', 'fgFG', 'gFGH', 'fFG'])
    solution = {name: random_term(rng, 1, 'ab', 'fg') for name in oracle.VARIABLES}
    solution |= {name: rng.choice(oracle.ground_contexts(3)) for name in 'FGH'}
    patterns = [random_term(rng, 3, 'axy', heads) for _ in range(rng.randint(1, 3))]
    return [(pattern, oracle.substitute(pattern, solution) if rng.random() < 0.9 else random_term(rng, 3, 'ab', 'fg'))
            for pattern in patterns]


def write_document(rng, equations, keyword):
    """Half of the time, some contexts of the terms become nonterminals."""
    lets, share = [], rng.choice([0, 0.4])

    def write(term):
        context, subterm = rng.choice(list(oracle.splits(term)))
        if context == oracle.HOLE or 't' in oracle.symbols(context) or rng.random() >= share:
            return term[0] + (f"({', '.join(map(write, term[1:]))})" if term[1:] else '')
        body, argument = write(oracle.plug(context, ('t',))), write(subterm)
        lets.append(f'let C{len(lets)}(t) = {body}\n')
        return f'C{len(lets) - 1}({argument})'

    lines = [f'{keyword} {write(left)} = {write(right)}\n' for left, right in equations]
    return ''.join(lets + lines)


def read(solution, exponent=0):
    return {name: oracle.parse(text, exponent) for name, text in solution.items()}


def covers(unifier, ground):
    generic = {name: unifier.get(name, (name, oracle.HOLE) if name == 'F' else (name,)) for name in ground}
    return next(oracle.matches([(generic[name], ground[name]) for name in ground], {}), None) is not None


class RandomProblems(unittest.TestCase):
    def test_a_run_finds_a_guess_beyond_those_listed(self):
        runs = answer('run', '-', input=HEADER + f'solve F(b) = {"f(" * 250}b{")" * 250}')['runs']
        self.assertEqual(runs[0]['status'], 'solved')

    def test_sets_are_in_prefix_form_for_scripts(self):
        runs = answer('run', '-', input=HEADER + 'solve F(a + b) = f(a + b, a + b)')['runs']
        self.assertIn('Contexts(f(+(a, b), +(a, b)), +(a, b))', runs[0]['result'])

    def test_unifiers_are_sound_complete_and_disjoint(self):
        with_exponent = solvable = 0
        for seed in range(150 * ROUNDS):
            rng = random.Random(seed)
            equations = random_unification(rng)
            document = write_document(rng, equations, 'solve')
            with self.subTest(seed=seed, document=document):
                result = solve(document)
                self.assertTrue(result['complete'])
                instances = [read(solution, n) for solution in result['solutions']
                             for n in range(6 if '^N' in str(solution) else 1)]
                for unifier in instances:
                    for left, right in equations:
                        self.assertEqual(oracle.substitute(left, unifier), oracle.substitute(right, unifier))
                for ground in oracle.ground_solutions(equations, 5):
                    self.assertEqual(sum(covers(unifier, ground) for unifier in instances), 1, ground)
                with_exponent += '^N' in str(result['solutions'])
                solvable += result['solvable']
        self.assertGreater(with_exponent, 10)
        self.assertGreater(solvable, 50)

    def assert_all_matches(self, rng, equations):
        document = write_document(rng, equations, 'match')
        expected = sorted(sorted(found.items()) for found in oracle.matches(equations, {}))
        with self.subTest(document=document):
            result = solve(document, '--max-solutions', 100000, '--equality', rng.choice(['exact', 'fingerprints']))
            self.assertEqual(sorted(sorted(read(solution).items()) for solution in result['solutions']), expected)
            self.assertEqual(result['count'], str(len(expected)))
        return len(expected)

    def test_matching_finds_each_solution_once(self):
        generators = map(random.Random, range(60 * ROUNDS))
        self.assertGreater(sum(self.assert_all_matches(rng, random_matching(rng)) for rng in generators), 60)

    def test_matching_on_repetitive_terms(self):
        for seed in range(40 * ROUNDS):
            rng = random.Random(seed)
            layer = rng.choice([('f', oracle.HOLE), ('g', ('a',), oracle.HOLE), ('f', ('g', oracle.HOLE, ('a',)))])
            solution = {name: oracle.parse(f'f(_)^N({rng.choice("ab")})', rng.randrange(2)) for name in 'xy'}
            solution |= {name: rng.choice([oracle.HOLE, layer, oracle.plug(layer, layer)]) for name in 'FG'}
            patterns = [oracle.substitute(random_term(rng, 4, 'xy', 'FGPFGPg'), {'P': layer}) for _ in range(2)]
            equations = [(pattern, oracle.substitute(pattern, solution)) for pattern in patterns]
            self.assert_all_matches(rng, equations)

    def test_the_search_tree_has_a_solved_leaf_exactly_when_there_is_a_unifier(self):
        for seed in range(40 * ROUNDS):
            rng = random.Random(-seed)
            equations = random_matching(rng) if seed % 3 == 0 else random_unification(rng)
            document = write_document(rng, equations, 'solve')
            with self.subTest(seed=seed, document=document):
                result = solve(document, '--trace')
                solved = [step for step in result['trace'] if step.get('status') == 'solved']
                self.assertEqual(bool(solved), result['solvable'])
                if not any(step['rule'] in ('cvar-elim2', 'elim-f2') for step in result['trace']):
                    self.assertEqual(len(solved), len(result['solutions']))


class Thesis(unittest.TestCase):
    def test_example_2_3_5_has_exponentially_many_solutions(self):
        subject = 'f(a, b)'
        for i in range(1, 7):
            subject = f'f(f(x{i}, x{i}), {subject})'
        result = solve(f'vars x1 x2 x3 x4 x5 x6\nsolve F(a) = f(x, x)\nsolve F(b) = {subject}')
        self.assertEqual(result['count'], '64')

    def test_example_5_0_9(self):
        self.assertEqual(solve('solve F(g(x, b)) = g(a, F(y))')['solutions'], [{'F': 'g(a, _)^N', 'x': 'a', 'y': 'b'}])
        self.assertFalse(solve('solve F(a) = g(x, y)\nsolve F(b) = g(x, g(g(y, y), g(a, b)))')['solvable'])

    def test_figure_5_4(self):
        result = solve('solve f(x) = F(f(y))\nsolve f(f(x)) = F(f(f(y)))\nsolve f(f(f(x))) = F(f(f(f(y))))')
        for n in range(4):
            ground = {'F': oracle.parse('f(_)^N', n), 'x': oracle.parse('f(_)^N(a)', n), 'y': ('a',)}
            self.assertTrue(any(covers(read(solution, m), ground) for solution in result['solutions'] for m in range(4)))

    def test_two_equations_prune_the_positions_of_a_dag(self):
        lets = 'let T0 = g(a, b)\nlet U0 = g(b, a)\n' + ''.join(
            f'let T{i + 1} = g(T{i}, U{i})\nlet U{i + 1} = g(U{i}, T{i})\n' for i in range(60))
        result = solve(lets + 'solve F(a) = g(T60, g(x, a))\nsolve F(b) = g(y, g(U60, b))')
        self.assertEqual(result['solutions'], [{'F': 'g(T60, g(U60, _))', 'x': 'U60', 'y': 'T60'}])

    def test_example_7_1_7_is_counted_and_not_listed(self):
        lets = ''.join(f'let A{i} = f(A{i + 1}, A{i + 1})\n' for i in range(200)) + 'let A200 = a\n'
        result = solve(lets + 'match F(A200) = A0\nmatch F(x) = A0', '--max-solutions', 3)
        self.assertEqual(result['count'], str(2 ** 200))
        self.assertEqual(result['families'],
                         [{'bindings': {'x': 'a'}, 'sets': {'F': {'whole': 'A0', 'part': 'a', 'count': str(2 ** 200)}}}])
        self.assertEqual((len(result['solutions']), result['complete']), (3, False))

    def test_example_7_1_23_decomposes_no_equation_twice(self):
        lets = ''.join(f'let B{i} = f(B{i + 1}, B{i + 1})\nlet A{i} = f(A{i + 1}, D{i + 1})\nlet D{i} = f(D{i + 1}, A{i + 1})\n'
                       for i in range(100)) + 'let B100 = g(a)\nlet A100 = F(a)\nlet D100 = g(G(x))\nmatch A0 = B0'
        self.assertEqual(solve(lets)['solutions'], [{'F': 'g(_)', 'G': '_', 'x': 'a'}])
        run = answer('run', '-', input=HEADER + lets)['runs'][0]
        self.assertEqual(run['status'], 'solved')
        self.assertLess(run['steps'], 500)


class Compressed(unittest.TestCase):
    def assert_same_context(self, lets, result, expected):
        """Pastes the answer into a first-order problem."""
        self.assertEqual((len(result['solutions']), result['complete']), (1, True))
        pasted = '\n'.join(result.get('grammar', []))
        context = result['solutions'][0]['F'].replace('_', 'c')
        self.assertTrue(answer('solve', '-', input=f'calculus stg-unify\n{lets}{pasted}\nsolve {context} = {expected}')['solvable'])

    def test_sizes_fix_the_context(self):
        lets = towers('C', 100)
        self.assert_same_context(lets, solve(lets + 'match F(F(F(a))) = C100(C99(a))'), 'C99(c)')
        self.assertEqual(solve(lets + 'match F(F(F(a))) = C100(a)')['solvable'], False)

    def test_a_rare_symbol_is_found_deep_inside(self):
        lets = towers('C', 100)
        self.assert_same_context(lets, solve(lets + 'match F(f(g(x))) = C100(f(g(C100(a))))'), 'C100(c)')

    def test_joint_context_of_differently_compressed_terms(self):
        lets = towers('C', 60) + towers('D', 30, width=4)
        self.assert_same_context(lets, solve(lets + 'match F(a) = C60(a)\nmatch F(x) = D30(b)'), 'D30(c)')

    def test_variables_on_both_sides(self):
        lets = towers('C', 100)
        result = solve(lets + 'solve F(a) = C100(g(x, b))')
        self.assertEqual(result['solutions'], [{'F': "C100(g(F'(_), b))", 'x': "F'(a)"}])
        result = solve(lets + 'solve F(g(x, b)) = C100(F(y))')
        self.assertEqual((result['solvable'], result['complete']), (False, True))

    def test_powers_of_a_compressed_period_cancel(self):
        result = solve(towers('C', 100) + 'solve F(x) = C100(F(y))\nsolve F(z) = C100(F(a))', '--max-solutions', 2)
        self.assertEqual(result['solutions'][0], {'F': 'C100(_)^N', 'x': 'C100(y)', 'z': 'C100(a)'})

    def test_a_search_without_end_reports_its_limit(self):
        done = cli('solve', '-', '--max-solutions', 5, input=HEADER + towers('C', 100) + 'solve F(x) = C100(F(y))')
        self.assertEqual(done.returncode, 3)
        self.assertIn('C100(_)^N', done.stdout)


class Interface(unittest.TestCase):
    def test_the_exponent_can_be_set(self):
        document = 'solve F(g(x, b)) = g(a, F(y))'
        self.assertEqual(solve(document, '--exponent', 2)['solutions'][0]['F'], 'g(a, g(a, _))')
        self.assertIn('let ', solve(document, '--exponent', 10 ** 30)['grammar'][0])
        self.assertEqual(cli('solve', '-', '--exponent', 'many', input=HEADER + document).returncode, 2)

    def test_several_context_variables_need_ground_sides(self):
        done = cli('solve', '-', input=HEADER + 'solve F(x) = f(G(y))')
        self.assertEqual(done.returncode, 1)
        self.assertIn(':4:7: error: several context variables are supported only in matching', done.stderr)

    def test_the_variables_of_a_subject_are_constants(self):
        self.assertEqual(solve('match F(f(x)) = G(f(g(x, y)))')['solutions'], [{'F': 'G(_)', 'x': 'g(x, y)'}])
        self.assertEqual(solve('let C(t) = f(t)\nmatch F(C(x)) = g(C(x), a)')['solutions'], [{'F': 'g(_, a)'}])

    def test_a_subject_stays_ground_when_it_is_equated_with_a_pattern(self):
        self.assertEqual(solve('match f(F(y)) = f(f(f(f(b))))\nmatch F(f(y)) = f(f(f(f(b))))')['count'], '4')

    def test_the_strategy_solves_every_solvable_example(self):
        examples = sorted((EXAMPLES / 'unification').glob('4*.liana'))
        self.assertTrue(examples)
        for example in examples:
            with self.subTest(example=example.name):
                status = answer('run', example)['runs'][0]['status']
                self.assertEqual(status, 'solved' if answer('solve', example, '--max-solutions', 1)['solvable'] else 'failed')


if __name__ == '__main__':
    unittest.main()

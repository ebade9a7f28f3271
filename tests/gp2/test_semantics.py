"""The GP 2 engine against a naive reading of the language's definition."""
import unittest
from random import Random

import oracle
import programs
from hosts import Edge, Graph, Node, ask, canonical, host_text, parse, run


ONE_NODE = Graph({0: Node((7,))}, [])


def applicable_rule(random, name, host):
    """Most random rules match nowhere, and would test little."""
    while True:
        rule = oracle.random_rule(random, name)
        if oracle.successors(rule, host) or random.random() < 0.05:
            return rule


def has_enough_edges(rule):
    """To be connected, as a rule should be that searches a large graph."""
    return 2 * sum(len(set(item.ends)) == 2 for item in rule.left) + 1 >= len(rule.left)


def relabel(declarations, left, right, condition=''):
    return f'Main = r\nr({declarations}) [ (1, {left}) | ] => [ (1, {right}) | ] interface = {{1}} {condition}'


class RandomPrograms(unittest.TestCase):
    def test_matches(self):
        for seed in range(25 * programs.ROUNDS):
            random = Random(seed)
            host = oracle.random_host(random, 4, 5)
            rules = [applicable_rule(random, f'r{number}', host) for number in range(4)]
            rules += [oracle.random_rule(random, f'q{number}') for number in range(8)]
            program = oracle.program_text(('set', *rules), rules)
            with self.subTest(program=program, host=host_text(host)):
                expected = [rule.name for rule in rules for _ in oracle.successors(rule, host)]
                self.assertEqual([move['rule'] for move in ask('matches', program, host)['moves']],
                                 expected or ['no-match'])

    def test_results(self):
        for seed in range(30 * programs.ROUNDS):
            random = Random(seed)
            host = oracle.random_host(random, 3, 3)
            rules = [applicable_rule(random, f'r{number}', host) for number in range(3)]
            main = oracle.random_command(random, rules, random.randint(1, 3))
            expected, program = oracle.results(main, host), oracle.program_text(main, rules)
            if expected is None:
                continue
            with self.subTest(program=program, host=host_text(host)):
                explored = ask('explore', program, host)
                self.assertTrue(explored['complete'])
                self.assertCountEqual([canonical(parse(text)) for text in explored['normal_forms']], expected)
                limits = '--max-steps', 40, '--seed', seed
                fast, traced = run(program, host, *limits), run(program, host, '--trace', *limits)
                del traced['trace']
                self.assertEqual(fast, traced)
                self.assertTrue(fast['status'] == 'limit' or canonical(parse(fast['result'])) in expected)

    def test_a_loop_on_a_large_graph_misses_no_match(self):
        for seed in range(8 * programs.ROUNDS):
            random = Random(seed)
            sample, host = oracle.random_host(random, 4, 5), oracle.random_host(random, 500, 900)
            rules = [applicable_rule(random, f'r{number}', sample) for number in range(12)]
            rules = [rule for rule in rules if len(rule.right) < len(rule.left) and has_enough_edges(rule)]
            undone = ('if', ('!', ('set', *rules[::2])), ('skip',), ('skip',))
            program = oracle.program_text((';', undone, ('!', ('set', *rules))), rules)
            with self.subTest(program=program):
                self.assertEqual(sorted(host.edges, key=repr),
                                 sorted(parse(run(oracle.program_text(undone, rules), host)['result']).edges, key=repr))
                result = parse(run(program, host)['result'])
                moves = ask('matches', oracle.program_text(('set', *rules), rules), result)['moves']
                self.assertEqual([move['rule'] for move in moves], ['no-match'])


class Expressions(unittest.TestCase):
    def value(self, expression, atoms=(7,), declarations='n: int', left='n', condition=''):
        result = parse(run(relabel(declarations, left, expression, condition), Graph({0: Node(atoms)}, []))['result'])
        return result and result.nodes[0].list

    def test_arithmetic(self):
        self.assertEqual(self.value('n/2 : -n/2 : n/-2 : 1+2*n : n-2-3 : n-(2-3) : --n : n -1'),
                         (3, -3, -3, 15, 2, 8, 7, 6))

    def test_strings_count_characters(self):
        self.assertEqual(self.value('d.s.c : length(s) : length(a) : length(x)', ('éaß→', 'xyz', 1, 'long'),
                                    'c, d: char; s: string; a: atom; x: list', 'c.s.d : a : x'),
                         ('→aßé', 2, 3, 2))

    def test_a_guard_prevents_a_fault(self):
        self.assertIsNone(self.value('1', (0,), condition='where n != 0 and 1 / n > 0'))
        self.assertEqual(self.value('1', (0,), condition='where n = 0 or 1 / n > 0'), (1,))

    def test_faults_name_the_rule(self):
        for right, condition, words in [('1 / (n - 7)', '', '2:33: error: division by zero in the rule r'),
                                        ('n', 'where n / 0 > 1', 'division by zero in the rule r'),
                                        ('9223372036854775807 + n', '', 'overflow in the rule r'),
                                        ('-9223372036854775808 / -1', '', 'overflow in the rule r'),
                                        ('-(-9223372036854775808)', '', 'overflow in the rule r')]:
            for trace in [], ['--trace']:
                done = programs.cli('run', '-', '--start', host_text(ONE_NODE), *trace,
                                    input=relabel('n: int', 'n', right, condition))
                self.assertEqual(done.returncode, 1)
                self.assertIn(words, done.stderr)


class Limits(unittest.TestCase):
    def test_steps_are_rule_applications(self):
        program = relabel('n: int', 'n', 'n - 1', 'where n > 0').replace('Main = r', 'Main = P; skip\nP = (skip; r)!')
        for trace in [], ['--trace']:
            self.assertEqual([(done['status'], done['steps']) for done in
                              (run(program, ONE_NODE, '--max-steps', limit, *trace) for limit in (6, 7))],
                             [('limit', 6), ('finished', 7)])

    def test_a_loop_without_rules_is_stopped(self):
        self.assertEqual(run('Main = skip!', ONE_NODE)['status'], 'limit')

    def test_a_label_that_doubles_is_stopped(self):
        program = relabel('s: string', 's', 's.s.s.s.s.s.s.s').replace('Main = r', 'Main = r; r; r; r; r; r; big')
        program += '\nbig(s: string) [ (1, s) | ] => [ (1, ' + ':'.join('s' * 2000) + ') | ] interface = {1}'
        done = run(program, Graph({0: Node(('a',))}, []))
        self.assertEqual((done['status'], done['steps']), ('limit', 6))

    def test_rollback_restores_deleted_items(self):
        host = Graph({3: Node((1,), 'red', True), 8: Node(('a',))}, [Edge(3, 8, (2,), 'dashed')])
        program = '''Main = (wipe; grow; fail)!
            wipe(x, y, z: list) [ (1, x # any) (2, y) | (e, 1, 2, z # any) ] => [ | ] interface = {}
            grow() [ | ] => [ (1, 5) (2, 6) | (e, 2, 1, 7) ] interface = {}'''
        self.assertEqual(run(program, host)['result'], host_text(host))

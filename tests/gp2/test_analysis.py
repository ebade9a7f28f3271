"""Conflicts, confluence and termination of GP 2 programs."""
import unittest
from random import Random

import oracle
import programs
from hosts import ask, canonical, host_text, parse

GALLERY = programs.EXAMPLES / 'gp2'


def relabelling(name, declarations, left, right, condition=''):
    return f'{name}({declarations}) [ (1, {left}) | ] => [ (1, {right}) | ] interface = {{1}} {condition}\n'


def pairs_between(program, first, second):
    return [pair for pair in ask('conflicts', program)['pairs'] if pair['rules'] == [first, second]]


def steps_commute(first, second, host):
    """Whether any two steps give the same graph, or do so once each is followed by the other rule."""
    def reducts(graphs, rule):
        return [{canonical(graph) for graph in [start, *oracle.successors(rule, start)]} for start in graphs]

    return all(left & right for left in reducts(oracle.successors(first, host), second)
               for right in reducts(oracle.successors(second, host), first))


class Conflicts(unittest.TestCase):
    def test_reduce_with_itself(self):
        pairs = pairs_between(GALLERY / '01-shortest-distances.gp2', 'reduce', 'reduce')
        self.assertEqual(len(pairs), 4)
        edges = "| (1, 1, 2, n) (2, 2, 1, n') ]"
        self.assertIn({'rules': ['reduce', 'reduce'], 'graph': f'[ (1, x:m # grey) (2, y:p # grey) {edges}',
                       'condition': "m+n < p and p+n' < m", 'same_results': False,
                       'results': [f'[ (1, x:m # grey) (2, y:m+n # grey) {edges}',
                                   f"[ (1, x:p+n' # grey) (2, y:p # grey) {edges}"]}, pairs)

    def test_each_unifier_is_a_pair(self):
        program = 'Main = {r, s}!\n' + relabelling('r', 'n: int; x: list', 'n:x', 'x') + relabelling('s', 'y: list', 'y:2', 'y')
        self.assertEqual(len(pairs_between(program, 'r', 's')), 2)

    def test_only_unsatisfiable_conditions_are_dropped(self):
        for first, second, count in [('n > 3', 'n < 5', 1), ('n > 3', 'n < 4', 0), ('2 * n = 7', 'n > 0', 0),
                                     ('n / 2 = 0', 'n < 0', 1), ('n / 2 = -1', 'n > -2', 0),
                                     ('indeg(1) = n', 'n < 0', 0), ('edge(1, 1)', 'not edge(1, 1)', 0),
                                     ('n:1 = 2:n', 'n > 0', 0), ('string(n) or n = 1', 'n != 1', 0)]:
            program = ('Main = {r, s}!\n' + relabelling('r', 'n: int', 'n', '"r"', f'where {first}')
                       + relabelling('s', 'n: int', 'n', '"s"', f'where {second}'))
            answer = ask('conflicts', program)
            self.assertEqual((answer['critical_pairs'], answer['unsatisfiable']), (count, 1 - count), program)

    def test_labels_beyond_the_algorithm_become_conditions(self):
        program = ('Main = {r, s}!\n' + relabelling('r', 's: string', '"a".s', '1') + relabelling('s', 'c: char', 'c', '2'))
        self.assertRegex(pairs_between(program, 'r', 's')[0]['condition'], r'= "a"\.s')

    def test_steps_commute_unless_a_pair_says_otherwise(self):
        for seed in range(3 * programs.ROUNDS):
            random = Random(seed)
            rules = [oracle.random_rule(random, f'r{number}') for number in range(10)]
            answer = ask('conflicts', oracle.program_text(('skip',), rules))
            self.assertTrue(answer['all_critical_pairs'])
            open_pairs = {tuple(pair['rules']) for pair in answer['pairs'] if not pair['same_results']}
            for host in (oracle.random_host(random, 3, random.randint(1, 3)) for _ in range(12)):
                live = [rule for rule in rules if oracle.successors(rule, host)]
                for index, first in enumerate(live):
                    for second in live[index:]:
                        self.assertTrue((first.name, second.name) in open_pairs or steps_commute(first, second, host),
                                        (oracle.rule_text(first), oracle.rule_text(second), host_text(host)))


class Verdicts(unittest.TestCase):
    def test_gallery(self):
        self.assertEqual([(ask('confluence', program)['answer'], ask('termination', program)['answer'])
                          for program in sorted(GALLERY.glob('*.gp2'))],
                         [('NO', 'MAYBE'), ('YES', 'MAYBE'), ('NO', 'YES'), ('YES', 'YES'), ('NO', 'YES'),
                          ('MAYBE', 'YES'), ('NO', 'MAYBE')])

    def test_confluent_rules_do_not_make_a_confluent_program(self):
        rule = relabelling('r', 'x: list', 'x', 'x # red')
        self.assertEqual(ask('confluence', 'Main = r!\n' + rule)['answer'], 'YES')
        self.assertEqual(ask('confluence', 'Main = r\n' + rule)['answer'], 'MAYBE')
        self.assertEqual(ask('confluence', 'Main = r\n' + rule, parse('[ (0, 1) (1, 2) | ]'))['answer'], 'NO')
        self.assertEqual(ask('confluence', 'Main = skip or fail')['answer'], 'NO')

    def test_isomorphic_results_may_differ_in_a_context(self):
        program = 'Main = r!\nr() [ (1, 0) (2, 0) | (e(B), 1, 2, 0) ] => [ (1, 1) (2, 2) | ] interface = {1, 2}'
        self.assertNotEqual(ask('confluence', program)['answer'], 'YES')

    def test_a_loop_that_only_tests_does_not_end(self):
        program = 'Main = (if r then skip else break)!\n' + relabelling('r', 'x: list', 'x', 'x # red')
        self.assertEqual(ask('termination', program, parse('[ (0, 1) | ]'))['answer'], 'NO')

    def test_verdicts_on_random_programs(self):
        seen = set()
        for seed in range(12 * programs.ROUNDS):
            random = Random(seed)
            rules = [oracle.random_rule(random, f'r{number}') for number in range(2)]
            main = ('!', oracle.random_command(random, rules, seed % 3, True))
            program = oracle.program_text(main, rules)
            confluence, termination = ask('confluence', program), ask('termination', program)
            seen |= {('confluence', confluence['answer']), ('termination', termination['answer'])}
            hosts = [oracle.random_host(random, 3, 3) for _ in range(6)]
            with self.subTest(program=program):
                if confluence['answer'] == 'NO':
                    results = oracle.results(main, parse(confluence['host']))
                    self.assertTrue(results is None or len(results) > 1)
                if confluence['answer'] == 'YES':
                    self.assertTrue(all(len(oracle.results(main, host) or ()) <= 1 for host in hosts))
                if termination['answer'] == 'YES':
                    explored = ask('explore', program, hosts[0])
                    self.assertTrue(explored['complete'] and not explored['cyclic'])
        self.assertLessEqual({('confluence', 'YES'), ('confluence', 'NO'), ('termination', 'YES')}, seen)

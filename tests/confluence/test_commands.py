"""The commands confluence, equation and modularity on systems from the literature."""
import unittest

from programs import EXAMPLES, answer, cli

DROSTEN = (EXAMPLES / 'analysis' / '36-drosten.liana').read_text(encoding='utf-8')
SHARING_STOPS_A_LOOP = 'rule f(x) -> g(x, x)\nrule a -> b\nrule g(a, b) -> f(a)\n'
SHARING_BREAKS_CONFLUENCE = 'rule f(x) -> g(x, x)\nrule a -> b\nrule g(a, b) -> c\nrule g(b, b) -> f(a)\n'


def ask(command, rules, *options, calculus='term'):
    heading = '' if 'calculus' in rules else 'vars x y z\n'
    return answer(command, '-', '--calculus', calculus, *options, input=heading + rules)


def titles(report):
    return [point['title'] for point in report['evidence']]


class Confluence(unittest.TestCase):
    def test_the_examples_say_what_their_notes_say(self):
        for name, verdict, pairs, words in [
            ('20-critical-pairs', 'YES', 3, 'Newman'),
            ('21-two-normal-forms', 'NO', 3, 'normal forms'),
            ('22-locally-confluent-only', 'NO', 2, 'normal forms'),
            ('24-track-functions', 'YES', 2, 'Newman'),
            ('25-commutative-addition', 'YES', 7, 'undone'),
        ]:
            with self.subTest(name):
                report = answer('confluence', EXAMPLES / 'analysis' / f'{name}.liana')
                self.assertEqual((report['answer'], report['critical_pairs']), (verdict, pairs))
                self.assertIn(words, report['reason'])

    def test_confluence_on_terms_does_not_pass_to_graphs(self):
        self.assertEqual(ask('confluence', SHARING_BREAKS_CONFLUENCE, calculus='collapsed-tree')['answer'], 'NO')
        self.assertEqual(ask('confluence', SHARING_BREAKS_CONFLUENCE)['answer'], 'YES')
        growing = 'rule a -> f(a)\nstart g(a, a)\n'
        self.assertEqual(ask('confluence', growing)['answer'], 'YES')
        for calculus in ('collapsed-tree', 'jungle'):
            self.assertEqual(ask('confluence', growing, '--timeout', 0.5, calculus=calculus)['answer'], 'MAYBE')

    def test_confluence_on_graphs_passes_to_terms(self):
        report = ask('confluence', DROSTEN)
        self.assertEqual(report['answer'], 'YES')
        self.assertIn('6.19', report['reason'])

    def test_jungles_keep_their_garbage(self):
        rules = 'rule a -> b\nrule a -> f(c)\nrule f(c) -> b\n'
        self.assertEqual(ask('confluence', rules, calculus='collapsed-tree')['answer'], 'YES')
        report = ask('confluence', rules, calculus='jungle')
        self.assertEqual((report['answer'], report['confluent_up_to_garbage']), ('NO', True))
        self.assertEqual(ask('confluence', SHARING_STOPS_A_LOOP, calculus='jungle')['answer'], 'YES')

    def test_repeated_variables_break_confluence_without_overlaps(self):
        huet = 'rule f(x, x) -> a\nrule f(x, g(x)) -> b\nrule c -> g(c)\n'
        klop = 'rule a -> c(a)\nrule c(x) -> d(x, c(x))\nrule d(x, x) -> e\n'
        for rules in (huet, klop):
            report = ask('confluence', rules)
            self.assertEqual((report['answer'], report['critical_pairs']), ('NO', 0))

    def test_an_assumption_is_named_and_never_beats_a_counterexample(self):
        # Whether these terminate is Collatz's problem.
        rules = ('rule h(s(s(x)), y) -> h(x, s(y))\nrule h(0, s(y)) -> h(s(y), 0)\n'
                 'rule h(s(0), s(y)) -> t(s(y), s(s(0)))\nrule t(s(x), y) -> t(x, s(s(s(y))))\n'
                 'rule t(0, y) -> h(y, 0)\nrule eq(x, x) -> h(x, 0)\n')
        for calculus in ('term', 'collapsed-tree'):
            report = ask('confluence', rules + 'assume termination\n', '--timeout', 6, calculus=calculus)
            self.assertEqual((report['answer'], report['assumes_termination']), ('YES', True))
            self.assertIn('assuming termination', report['reason'])
        report = ask('equation', rules + 'assume termination\ndecide 0 = s(0)\n', '--timeout', 6)
        self.assertEqual((report['answer'], report['assumes_termination']), ('NO', True))
        loop = 'rule b -> a\nrule b -> c\nrule c -> b\nrule c -> d\n'
        self.assertEqual(ask('confluence', loop, '--assume-termination')['answer'], 'NO')

    def test_a_rule_that_a_collapsing_rule_undoes(self):
        self.assertEqual(ask('confluence', 'rule f(a, x) -> f(a, g(x))\nrule a -> b\nrule g(x) -> x\n')['answer'], 'YES')

    def test_improper_rules(self):
        allow = 'allow improper rules\n'
        self.assertEqual(ask('confluence', allow + 'rule a -> f(x)\n')['answer'], 'NO')
        self.assertEqual(ask('confluence', allow + 'rule a -> f(x)\nrule f(x) -> b\n')['answer'], 'YES')
        self.assertEqual(ask('confluence', allow + 'rule x -> f(x)\n')['answer'], 'YES')

    def test_conditions_get_no_verdict(self):
        for calculus in ('term', 'collapsed-tree'):
            report = ask('confluence', 'rule f(x) -> a if x = a\nrule f(x) -> b if x <> a\n', calculus=calculus)
            self.assertEqual((report['answer'], report['critical_pairs']), ('MAYBE', 1))

    def test_sorts_limit_the_sharing_in_pairs(self):
        rules = 'rule g(f(a, x)) -> c\nrule f(y, x) -> c\n'
        signature = ('calculus term\nsorts s t\nop a: s\nop c: s\nop f: s t -> s\nop g: s -> s\n'
                     'vars x: t\nvars y: s\n')
        self.assertEqual(ask('confluence', rules, calculus='collapsed-tree')['critical_pairs'], 2)
        self.assertEqual(ask('confluence', signature + rules, calculus='collapsed-tree')['critical_pairs'], 1)

    def test_a_wrong_assumption_statement_is_refused(self):
        done = cli('confluence', '-', input='rule a -> b\nassume confluence\n')
        self.assertEqual(done.returncode, 1)
        self.assertIn(':2:8: error:', done.stderr)


class Equation(unittest.TestCase):
    def test_normal_forms_decide(self):
        for calculus in ('term', 'collapsed-tree', 'jungle'):
            report = ask('equation', SHARING_STOPS_A_LOOP + 'decide f(a) = g(a, b)\ndecide f(a) = b\n',
                         calculus=calculus)
            self.assertEqual(report['answer'], 'NO')
            self.assertEqual([(each['answer'], each['left_result'], each['right_result'])
                              for each in report['equations']],
                             [('YES', 'g(b, b)', 'g(b, b)'), ('NO', 'g(b, b)', 'b')])

    def test_different_normal_forms_prove_nothing_without_confluence(self):
        report = ask('equation', 'rule a -> b\nrule a -> c\n', '--equation', 'b = c')
        self.assertEqual(report['answer'], 'MAYBE')

    def test_sides_without_normal_forms_meet_by_lifted_steps(self):
        rules = 'rule g(x) -> p(x, f(x))\nrule h(x) -> p(f(x), x)\nrule a -> f(a)\ndecide g(a) = h(a)\n'
        report = ask('equation', rules, '--timeout', 6, calculus='collapsed-tree')
        self.assertEqual(report['answer'], 'YES')
        self.assertTrue(any('Lemma 6.12' in title for title in titles(report)))

    def test_bad_equations_are_refused(self):
        for text, options, status, words in [
            ('', (), 2, 'no equation'),
            ('decide f(a)\n', (), 1, ':2:12: error:'),
            ('', ('--equation', 'f(a, a) = a'), 1, '--equation:1:1: error:'),
        ]:
            done = cli('equation', '-', *options, input='rule f(a) -> a\n' + text)
            self.assertEqual(done.returncode, status)
            self.assertIn(words, done.stderr)


class Modularity(unittest.TestCase):
    def facts(self, rules):
        report = ask('modularity', rules, calculus='collapsed-tree')
        keys = ('answer', 'crosswise_disjoint', 'non_interfering', 'terminating', 'convergent')
        return tuple(report[key] for key in keys), titles(report)

    def test_drosten_is_convergent(self):
        self.assertEqual(self.facts(DROSTEN)[0], ('YES', True, True, 'YES', 'YES'))
        report = ask('confluence', DROSTEN, calculus='collapsed-tree')
        self.assertEqual(report['answer'], 'YES')
        self.assertIn('8.12', report['reason'])

    def test_toyama_terminates(self):
        facts, _ = self.facts('rule f(0, 1, x) -> f(x, x, x)\nrule g(x, y) -> x\nmodule choice\nrule g(x, y) -> y\n')
        self.assertEqual(facts, ('NO', True, False, 'YES', 'MAYBE'))
        facts, _ = self.facts('module f\nrule f(0, 1, x) -> f(x, x, x)\nmodule g\nrule g(x, y) -> x\nrule g(x, y) -> y\n')
        self.assertEqual(facts, ('YES', True, True, 'YES', 'MAYBE'))

    def test_the_offending_symbol_is_named(self):
        facts, points = self.facts('module one\nrule a -> f(b)\nmodule two\nrule b -> a\n')
        self.assertEqual(facts, ('NO', False, True, 'MAYBE', 'MAYBE'))
        self.assertIn('a is on the left of r1 in module one, and on the right of r2 in module two', points)

    def test_the_offending_overlap_is_named(self):
        facts, points = self.facts('module one\nrule g(f(x)) -> b\nmodule two\nrule f(a) -> c\n')
        self.assertEqual(facts, ('NO', True, False, 'YES', 'MAYBE'))
        self.assertIn('r2 overlaps r1 at 1, with the fusion g(f(a))', points)


if __name__ == '__main__':
    unittest.main()

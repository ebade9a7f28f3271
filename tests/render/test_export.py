"""The subjects and options of `liana-cli export`."""
import json
import os
import struct
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree

from exporting import DOUBLING, SAVED, SVG, ExportCase, texts
from programs import EXAMPLES, cli

GRAPHS = '''calculus hypergraph
rule turn: { e(x -> y) } -> { back(y -> x) }
start { e(p -> q), e(q -> r), e(r -> s) }
'''


def places(path):
    return {element.text: (float(element.get('x')), float(element.get('y')))
            for element in ElementTree.parse(path).iter(SVG + 'text')}


class Subjects(ExportCase):
    def shown(self, document, *flags):
        return texts(self.export(document, 'out.svg', *flags))

    def test_the_default_is_the_start_with_the_title(self):
        self.assertEqual(self.shown(DOUBLING), ['Doubling', 'About the document.', 'f', 'a', 'f(a)'])
        self.assertEqual(self.shown(DOUBLING, '--no-text'), ['f', 'a'])

    def test_steps_follow_the_strategy(self):
        self.assertIn('g(a, a)', self.shown(DOUBLING, '--step', 1))
        self.assertIn('g(b, b)', self.shown(DOUBLING, '--step', 'last'))

    def test_steps_follow_the_saved_derivation_with_its_notes(self):
        self.assertLessEqual({'f(b)', 'The inner one.'}, set(self.shown(SAVED, '--step', 1)))
        self.assertIn('g(a, a)', self.shown(SAVED, '--step', 1, '--start', 'f(a)'))

    def test_a_step_has_both_states_and_the_match(self):
        self.assertLessEqual({'f(a)', 'double', 'g(a, a)', 'x'}, set(self.shown(DOUBLING, '--step', 1, '--match')))

    def test_the_whole_derivation(self):
        wanted = ['f(a)', 'Which redex first?', 'lower', 'f(b)', 'The inner one.', 'double', 'g(b, b)']
        self.assertEqual([text for text in self.shown(SAVED, '--all') if text in wanted], wanted)
        self.assertNotIn('x', self.shown(SAVED, '--all', '--no-matches'))

    def test_strip_and_grid(self):
        strip = places(self.export(SAVED, 'strip.svg', '--arrange', 'strip'))
        self.assertEqual(strip['f(a)'][1], strip['g(b, b)'][1])
        grid = places(self.export(SAVED, 'grid.svg', '--columns', 2))
        self.assertEqual(grid['f(a)'][0], grid['g(b, b)'][0])
        self.assertEqual(grid['f(a)'][1], grid['f(b)'][1])

    def test_frames_overlay(self):
        done = self.attempt(SAVED, 'frame.svg', '--arrange', 'frames', '--json')
        files = json.loads(done.stdout)['files']
        self.assertEqual(files, [str(self.folder / f'frame-0{number}.svg') for number in range(3)])
        self.assertEqual(len({ElementTree.parse(file).getroot().get('viewBox') for file in files}), 1)
        self.assertEqual(places(files[0])['f'], places(files[1])['f'])

    def test_rule_tree_and_graph(self):
        self.assertLessEqual({'L', 'K', 'R', 'f', 'g'}, set(self.shown(DOUBLING, '--rule', 'double')))
        self.assertEqual(self.shown(SAVED, '--tree').count('double'), 2)
        self.assertEqual(self.shown(DOUBLING, '--graph').count('lower'), 2)

    def test_views_take_their_moves(self):
        self.assertLessEqual(set('LKRGDH'), set(self.shown(GRAPHS, '--view', 'dpo')))
        self.assertNotEqual(self.export(GRAPHS, 'a.svg', '--view', 'dpo', '--move', 1).read_bytes(),
                            self.export(GRAPHS, 'b.svg', '--view', 'dpo', '--move', 3).read_bytes())
        self.assertIn('M', self.shown(GRAPHS, '--view', 'independence', '--move', 1, '--move', 3))

    def test_evidence_is_numbered_as_the_analysis_prints_it(self):
        document = (EXAMPLES / 'analysis' / '27-joinable-not-confluent.liana').read_text(encoding='utf-8')
        report = json.loads(cli('confluence', '-', '--json', input=document).stdout)
        everything = ' '.join(self.shown(document, '--analysis', 'confluence'))
        self.assertIn(report['answer'], everything)
        for number, point in enumerate(report['evidence'], 1):
            self.assertIn(point['title'], everything)
            self.assertIn(point['title'], ' '.join(self.shown(document, '--analysis', 'confluence', '--evidence', number)))

    def test_pins_are_exported(self):
        free = places(self.export(DOUBLING, 'free.svg'))
        pinned = [places(self.export(DOUBLING + f'derivation collapsed-tree start 1\n  pin {item} at 150, 0\n', 'pinned.svg'))
                  for item in range(1, 5)]
        self.assertEqual(free['a'][0], free['f'][0])
        self.assertIn(150, [round(abs(found['a'][0] - found['f'][0])) for found in pinned])

    def test_an_endless_run_is_written_up_to_the_limit(self):
        done = self.attempt('rule a -> a\nstart a', 'loop.svg', '--all', '--max-steps', 4)
        self.assertEqual(done.returncode, 3)
        self.assertEqual(texts(self.folder / 'loop.svg').count('r1'), 4)

    def test_every_example(self):
        for path in sorted(EXAMPLES.glob('*/*.liana')):
            with self.subTest(path.name):
                done = cli('export', path, '--all', '--max-steps', 3, '-o', self.folder / 'example.svg')
                self.assertIn(done.returncode, (0, 3), done.stderr)
                self.assertNotIn('Graphviz', ' '.join(texts(self.folder / 'example.svg')))

    def test_each_layout_engine_answers(self):
        document = (EXAMPLES / 'hypergraphs' / '07-petri-net.liana').read_text(encoding='utf-8')
        for engine in 'dot', 'neato', 'sfdp':
            self.assertNotIn('Graphviz', ' '.join(self.shown(document, '--all', '--layout', engine)))


class Options(ExportCase):
    def test_outlines_leave_no_text(self):
        self.assertEqual(texts(self.export(DOUBLING, 'out.svg', '--outline')), [])

    def test_png_scale_and_transparency(self):
        def header(*flags):
            return struct.unpack('>IIBB', self.export(DOUBLING, 'out.PNG', *flags).read_bytes()[16:26])
        width, height, _, colour_type = header('--scale', 1)
        self.assertEqual(colour_type, 2)
        self.assertEqual(header('--scale', 3, '--transparent'), (3 * width, 3 * height, 8, 6))

    def test_the_same_bytes_where_the_decimal_sign_is_a_comma(self):
        subprocess.run(['localedef', '-i', 'de_DE', '-f', 'UTF-8', self.folder / 'de_DE.UTF-8'], check=True)
        german = {**os.environ, 'LOCPATH': str(self.folder), 'LC_ALL': 'de_DE.UTF-8', 'LANGUAGE': 'C'}
        self.assertEqual(subprocess.check_output(['locale', 'decimal_point'], env=german), b',\n')
        cases = [(DOUBLING, 'svg', '--graph'), (GRAPHS, 'svg', '--arrange=animated'), (GRAPHS, 'tex', '--layout=neato'),
                 (DOUBLING, 'html', '--all'), (DOUBLING, 'dot', '--all'), (DOUBLING, 'png', '--scale=1.5')]
        for document, extension, flag in cases:
            with self.subTest(extension):
                plain = self.export(document, f'c.{extension}', flag, env={**os.environ, 'LC_ALL': 'C'})
                self.assertEqual(plain.read_bytes(), self.export(document, f'de.{extension}', flag, env=german).read_bytes())


class Faults(ExportCase):
    def test_wrong_usage_names_the_cause_and_writes_nothing(self):
        cases = [('out.jpg', [], '.svg .pdf'), ('out.svg', ['--step', 9], 'has 2 steps'),
                 ('out.svg', ['--step', 1, '--all'], 'only one of'), ('out.svg', ['--step', 0, '--match'], 'from 1 up'),
                 ('out.svg', ['--rule', 'triple'], 'double, lower'), ('out.svg', ['--view', 'x'], 'dpo'),
                 ('out.svg', ['--view', 'dpo', '--move', 7], 'has 2 moves'), ('out.svg', ['--move', 1], 'needs --view'),
                 ('out.svg', ['--theme', 'pink'], 'print'), ('out.png', ['--scale', '1,5'], 'above 0'),
                 ('out.png', ['--arrange', 'animated'], 'only SVG'), ('out.svg', ['--evidence', 1], 'needs --analysis')]
        for name, flags, words in cases:
            with self.subTest(flags):
                done = self.attempt(DOUBLING, name, *flags)
                self.assertEqual(done.returncode, 2)
                self.assertIn(words, done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_failure_says_why_and_leaves_the_old_file(self):
        done = self.attempt(DOUBLING, 'missing/out.svg')
        self.assertEqual(done.returncode, 1)
        self.assertIn('missing/out.svg', done.stderr)
        before = self.export(DOUBLING, 'out.png').read_bytes()
        done = self.attempt(DOUBLING, 'out.png', '--scale', 5000)
        self.assertEqual(done.returncode, 3)
        self.assertIn('too large', done.stderr)
        self.assertEqual((self.folder / 'out.png').read_bytes(), before)


if __name__ == '__main__':
    unittest.main()

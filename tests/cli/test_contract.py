"""What scripts rely on: the known answers, the JSON keys, the exit statuses and the limits."""
import json
import os
import pathlib
import pty
import resource
import signal
import subprocess
import tempfile
import unittest

from programs import BUILD, ROOT, answer, cli

CASES = ROOT / 'tests' / 'cases'
LOOP = 'calculus term\nrule a -> b\nrule b -> a\nstart a\n'
GROWTH = 'calculus term\nvars x\nrule f(x) -> f(s(x))\nstart f(a)\n'


def observed(value, key):
    for part in key.split('.'):
        value = len(value) if part == 'length' else value[int(part) if part.isdigit() else part]
    value = json.loads(json.dumps(value).replace(' ', ''))
    return sorted(value) if key == 'normal_forms' else value


class KnownAnswers(unittest.TestCase):
    pass


def known_answer(case):
    def test(self):
        command, *options = case['command'].split()
        found = answer(command, CASES / case['file'], *options)
        self.assertEqual({key: observed(found, key) for key in case['expect']}, case['expect'])
    return test


for case in json.loads((CASES / 'expected.json').read_text()):
    setattr(KnownAnswers, f"test {case['command']} {case['file']}", known_answer(case))


class Contract(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_keys(self):
        self.assertLessEqual({'calculus': 'term', 'rules': 2}.items(), answer('check', '-', input=LOOP).items())
        self.assertEqual([move['rule'] for move in answer('matches', '-', input=LOOP)['moves']], ['r1'])
        run, = answer('run', '-', '--start', '1 + f(a)', '--max-steps', 3, '--trace', input=LOOP)['runs']
        self.assertLessEqual({'status': 'limit', 'steps': 3, 'result': '+(1, f(b))', 'nodes': 4}.items(), run.items())
        self.assertEqual([step['place'] for step in run['trace']], ['2.1'] * 3)
        graph = answer('explore', '-', input=LOOP)
        self.assertLessEqual({'complete': True, 'states': 2, 'normal_forms': [], 'cyclic': True}.items(), graph.items())

    def test_plain_run_prints_only_results(self):
        done = cli('run', '-', '--trace', input='rule a -> b\nstart a + a\nstart c\n')
        self.assertEqual((done.returncode, done.stdout), (0, 'b + b\nc\n'))

    def test_labels_show_the_grouping_and_results_do_not(self):
        for calculus in 'term', 'jungle', 'drag':
            done = cli('run', '-', '--trace', '--calculus', calculus, input='rule a -> d\nstart (a + b) + c\n')
            self.assertEqual(done.stdout, 'd + b + c\n')
            self.assertIn('(a + b) + c', done.stderr)

    def test_explore_copes_with_many_interchangeable_parts(self):
        triangles = ', '.join(f'e(hub -> a{i}), e(a{i} -> b{i}), e(b{i} -> hub)' for i in range(3000))
        graph = answer('explore', '-', input='calculus hypergraph\nrule { on(x) } -> { off(x) }\n'
                       f'start {{ on(hub), on(a0), on(a1), {triangles} }}\n')
        self.assertEqual((graph['complete'], graph['states']), (True, 6))

    def test_the_timeout_ends_an_export(self):
        target = self.folder / 'all.svg'
        done = cli('export', '-', '--all', '--max-steps', 10 ** 9, '-o', target, '--timeout', 0.1,
                   input='calculus hypergraph\nrule { s(a) } -> { e(a -> b), s(b) }\nstart { s(a) }\n')
        self.assertEqual((done.returncode, target.exists()), (3, False))
        self.assertIn('the time ran out', done.stderr)

    def test_a_listing_that_is_cut_short_is_a_limit(self):
        done = cli('export', '-', '--view', 'dpo', '-o', self.folder / 'step.svg', '--timeout', 0.2,
                   input='vars x\nrule f(x) -> a if f(x) = a\nstart f(a)\n')
        self.assertEqual(done.returncode, 3, done.stderr)

    def test_bad_input(self):
        done = cli('check', '-', input='rule f(a) -> b\nstart f(a, a)\n')
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r'\A<stdin>:2:7: error: .*\n  start f\(a, a\)\n {8}\^~{6}\n<stdin>:1:6: note: ')
        self.assertEqual(cli('check', self.folder / 'missing.liana').returncode, 1)
        self.assertEqual(cli('check', self.folder).returncode, 1)

    def test_wrong_usage(self):
        for arguments in ([], ['dance', '-'], ['run'], ['run', '-', '--bogus'], ['run', '-', '--strategy', 'best'],
                          ['run', '-', '--max-steps', '-1'], ['run', '-', '--timeout', 'soon'],
                          ['run', '-', '--calculus', 'lambda'], ['convert', '-'], ['solve', '-']):
            with self.subTest(arguments):
                self.assertEqual(cli(*arguments, input=LOOP).returncode, 2)

    def test_every_command_has_help(self):
        commands = [line.split()[0] for line in cli('--help').stdout.split('\n\n')[1].splitlines()[1:]]
        manual = (ROOT / 'data/man/liana-cli.1').read_text()
        self.assertLessEqual({'check', 'matches', 'run', 'explore', 'solve', 'export', 'convert'}, set(commands))
        for command in commands:
            self.assertIn('--timeout', cli(command, '--help').stdout)
            self.assertIn(command, manual)

    def test_limits_print_what_was_reached(self):
        endless = ('--max-steps', 10 ** 15)
        for flag, arguments, text in (('--max-steps', ['--max-steps', 5], LOOP),
                                      ('--timeout', ['--timeout', 0.2, *endless], LOOP),
                                      ('--max-memory', ['--max-memory', 100, *endless], GROWTH)):
            with self.subTest(flag):
                done = cli('run', '-', '--json', *arguments, input=text)
                self.assertEqual((done.returncode, json.loads(done.stdout)['runs'][0]['status']), (3, 'limit'))
                self.assertIn(flag, done.stderr)
        graph = answer('explore', '-', '--max-states', 7, input=GROWTH)
        self.assertEqual((graph['complete'], graph['states']), (False, 7))

    def test_progress_and_interruption(self):
        (self.folder / 'loop.liana').write_text(LOOP)
        terminal, side = pty.openpty()
        with subprocess.Popen([BUILD / 'liana-cli', 'run', self.folder / 'loop.liana', '--max-steps', str(10 ** 15)],
                              stdout=subprocess.PIPE, stderr=side, text=True) as process:
            shown = b''
            while b'Ctrl+C' not in shown:
                shown += os.read(terminal, 1000)
            process.send_signal(signal.SIGINT)
            self.assertIn(process.stdout.read(), ('a\n', 'b\n'))
        self.assertEqual(process.returncode, 3)
        os.close(terminal)
        os.close(side)

    def test_a_file_that_is_too_large(self):
        with open(self.folder / 'large.liana', 'wb') as file:
            file.truncate(257 << 20)
        done = cli('check', self.folder / 'large.liana')
        self.assertEqual(done.returncode, 1)
        self.assertIn('256 MiB', done.stderr)

    def test_odd_path_and_c_locale(self):
        path = self.folder / os.fsdecode(b'-a b#%\xe9".LIANA')
        path.write_text('rule α → β\n')
        done = cli('run', path, '--start', 'é(α)', env={'LC_ALL': 'C'})
        self.assertEqual((done.returncode, done.stdout), (0, 'é(β)\n'))

    def test_a_failed_write_leaves_the_old_file(self):
        target = self.folder / 'old.ari'
        target.write_text('precious')
        done = cli('convert', '-', '--to', 'ari', '-o', target, input=LOOP,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)))
        self.assertEqual((done.returncode, target.read_text(), os.listdir(self.folder)), (1, 'precious', ['old.ari']))
        self.assertIn('cannot write', done.stderr)

    def test_writing_keeps_links_and_permissions(self):
        target, link = self.folder / 'real.trs', self.folder / 'link.trs'
        target.touch(0o640)
        link.symlink_to(target)
        cli('convert', '-', '--to', 'trs', '-o', link, input=LOOP)
        self.assertEqual((link.is_symlink(), target.stat().st_mode & 0o777), (True, 0o640))
        self.assertEqual(answer('check', target)['rules'], 2)

    def test_writing_follows_a_link_to_a_new_file(self):
        link = self.folder / 'link.trs'
        link.symlink_to('new.trs')
        cli('convert', '-', '--to', 'trs', '-o', link, input=LOOP)
        self.assertEqual((link.is_symlink(), answer('check', self.folder / 'new.trs')['rules']), (True, 2))

    def test_writing_to_standard_output_keeps_what_it_holds(self):
        log = self.folder / 'log'
        log.write_text('precious\n')
        with log.open('a') as output:
            subprocess.run([BUILD / 'liana-cli', 'convert', '-', '--to', 'liana', '-o', '/dev/stdout'],
                           input=LOOP, text=True, stdout=output, check=True)
        self.assertEqual(log.read_text(), 'precious\n' + LOOP)

    def test_converting_with_another_start_keeps_the_rest(self):
        rest = '# Why.\ncalculus term\nrule a -> b\nprecedence a > b\n'
        done = cli('convert', '-', '--to', 'liana', '--start', 'f(a)',
                   input=rest + 'start a\nstart b\nderivation term\n  1: r1 at root\n')
        self.assertEqual(done.stdout, rest + 'start f(a)\n')

    def test_a_variable_as_a_left_side_has_a_sort(self):
        runs = answer('run', '-', '--max-steps', 3, input='calculus term\nallow improper rules\nop z: N\nop t: B\n'
                      'vars x: N\nrule x -> z\nstart t\nstart z\n')['runs']
        self.assertEqual([(run['status'], run['result']) for run in runs], [('normal-form', 't'), ('limit', 'z')])

    def test_values_too_large_to_compare_are_a_limit(self):
        rules = f'vars x\nrule {"f(" * 13}x{")" * 13} -> x\ninterpret f(x) = x^2 + 1\n'
        self.assertEqual(answer('run', '-', input='calculus completion\n' + rules)['runs'][0]['status'], 'limit')
        told = cli('termination', '-', input='calculus term\n' + rules).stdout
        self.assertIn('too large to compare', told)
        self.assertNotIn('fails', told)

    def test_a_stale_step_is_a_warning(self):
        done = cli('check', '-', input=LOOP + 'derivation term\n  1: r1 at root\n  2: r1 at root\n')
        self.assertEqual(done.returncode, 0)
        self.assertIn('<stdin>:7:3: warning: saved step 2', done.stderr)

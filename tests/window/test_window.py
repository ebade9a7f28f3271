"""The real window, driven as a user would drive it."""
import contextlib
import re
import subprocess
import unittest

from desktop import Desktop, wait_for
from exporting import texts

MARKER = (194, 124, 0)  # of the move that a step forward would make
MOVE_LIST = (1150, 240)
DOCUMENT = '''# My own words.
title "Lesson"
note "Two ways to go."
calculus collapsed-tree
vars x
rule double: f(x) -> g(x, x)
rule lower: a -> b
start f(a)
'''
PREPARED = DOCUMENT + 'derivation collapsed-tree\n  1: lower at 1\n  2: double at root\n'


def steps(path):
    return re.findall(r'^  (\d.*|current.*)', path.read_text(), re.MULTILINE)


class Window(unittest.TestCase):
    def setUp(self):
        self.desktop = Desktop(self.enterContext(contextlib.ExitStack()))
        self.path = self.desktop.home / 'lesson.liana'

    def open(self, text=DOCUMENT):
        self.path.write_text(text)
        self.desktop.start(self.path, title='Lesson – Liana')

    def save(self):
        written = self.path.stat().st_ino
        self.desktop.press('ctrl+s')
        wait_for(lambda: self.path.stat().st_ino != written, 'the save')
        self.desktop.expect('Lesson – Liana')

    def quit(self):
        self.desktop.press('ctrl+q')
        self.assertEqual(self.desktop.process.wait(60), 0)

    def export(self, path, title):
        self.desktop.press('ctrl+e')
        self.desktop.expect('Export')
        self.desktop.press('Return')
        self.desktop.choose_file('Export As', path)
        self.desktop.expect(title)

    def test_a_long_move_list_scrolls(self):
        self.open('title "Lesson"\ncalculus term\nrule lower: a -> b\nstart f(' + ', '.join('a' * 150) + ')\n')
        for _ in range(12):
            self.desktop.scroll_down(*MOVE_LIST, notches=10)
        self.desktop.click(*MOVE_LIST)
        self.save()
        self.assertRegex(steps(self.path)[0], r'1: lower at 9\d')

    def test_click_branch_save_reopen_export(self):
        desktop = self.desktop
        self.open()
        desktop.click(*wait_for(lambda: desktop.find(MARKER), 'a redex marker'))
        desktop.expect('• Lesson – Liana')
        desktop.press('Left')
        desktop.rest()
        desktop.press('Down', 'Down', 'Right', 'F2')
        desktop.rest()
        desktop.type('The other way.')
        desktop.press('Return')
        self.save()
        self.assertTrue(self.path.read_text().startswith(DOCUMENT))
        self.assertEqual(steps(self.path), ['1: double at root', '2 after 0: lower at 1 note "The other way."', 'current 2'])
        self.quit()

        desktop.start(self.path, title='Lesson – Liana')
        desktop.press('Right')
        self.save()
        self.assertEqual(steps(self.path)[2:], ['3: double at root', 'current 3'])
        self.export(desktop.home / 'out.svg', 'Lesson – Liana')
        self.assertLessEqual({'Lesson', 'lower', 'double', 'The other way.', 'g'}, set(texts(desktop.home / 'out.svg')))
        desktop.press('ctrl+shift+c')
        wait_for(lambda: b'<svg' in desktop.tool('xclip', '-o', '-selection', 'clipboard', '-t', 'image/svg+xml'), 'the copy')

    def test_competition_problem(self):
        desktop = self.desktop
        (desktop.home / 'p.ari').write_text('(format TRS) (fun + 2) (fun |0| 0)\n(rule (+ x |0|) x)\n')
        desktop.start('p.ari', title='p.ari – Liana')
        desktop.type('0 + 0 + 0')
        desktop.press('Return')
        wait_for(lambda: desktop.find(MARKER), 'the start')
        desktop.press('ctrl+r')
        desktop.expect('• p.ari – Liana')
        desktop.press('ctrl+s')
        desktop.choose_file('Save As', self.path)
        desktop.expect('lesson.liana – Liana')
        self.assertEqual(steps(self.path), ['1: r1 at root', '2: r1 at root', 'current 2'])

    def test_closing_asks_and_a_kill_loses_nothing(self):
        desktop = self.desktop
        self.open()
        desktop.press('Right', 'F6', 'ctrl+End')
        desktop.type('# Unsaved.')
        desktop.press('ctrl+q')
        wait_for(lambda: 'Lesson' not in desktop.title(), 'the question')
        desktop.rest()
        desktop.press('Escape')
        desktop.expect('• Lesson – Liana')
        drafts = desktop.home / '.local/state/liana/drafts'
        wait_for(lambda: any('Unsaved.' in path.read_text() for path in drafts.glob('*.draft')), 'the draft')
        desktop.process.kill()
        desktop.process.wait()
        self.assertEqual(self.path.read_text(), DOCUMENT)

        desktop.start(title='• Lesson – Liana')
        self.save()
        self.assertIn('# Unsaved.', self.path.read_text())
        self.assertEqual(steps(self.path), ['1: double at root', 'current 1'])
        self.quit()
        self.assertEqual(list(drafts.iterdir()), [])

    def test_another_editor(self):
        desktop = self.desktop
        self.open()
        self.path.write_text(DOCUMENT.replace('Lesson', 'Theirs'))
        desktop.expect('Theirs – Liana')
        desktop.press('Right')
        desktop.expect('• Theirs – Liana')
        self.path.write_text(DOCUMENT)
        wait_for(lambda: 'Liana' not in desktop.title(), 'the question')
        desktop.rest()
        desktop.press('Escape')
        desktop.expect('• Theirs – Liana')

    def test_presentation_runs_on_to_the_next_tab(self):
        desktop = self.desktop
        second = desktop.home / 'second.liana'
        second.write_text(DOCUMENT.replace('Lesson', 'Second'))
        self.path.write_text(PREPARED)
        desktop.start(self.path, second, title='Lesson – Liana')
        desktop.press('F5')
        desktop.expect('Presentation')
        desktop.press('b')
        wait_for(lambda: not any(desktop.pixels()), 'a blank screen')
        desktop.press('period', 'q')
        wait_for(lambda: any(desktop.pixels()) and not desktop.find(MARKER), 'the quiz')
        # A detour of one step and back, then two prepared steps, the next tab, and one step there.
        desktop.press('q', 'Next', 'Up', 'Next', 'r', *['Next'] * 7)
        desktop.rest()
        desktop.press('Escape')
        desktop.expect('• Second – Liana')
        desktop.press('ctrl+Tab')
        self.save()
        self.assertEqual(steps(self.path), ['1: lower at 1', '2: double at root', '3 after 0: double at root', 'current 2'])

    def test_in_german(self):
        desktop = self.desktop
        subprocess.run(['localedef', '-i', 'de_DE', '-f', 'UTF-8', desktop.home / 'de_DE.UTF-8'], check=True)
        german = {'LOCPATH': str(desktop.home), 'LANG': 'de_DE.UTF-8', 'LANGUAGE': 'de'}
        self.path.write_text(PREPARED)
        desktop.start(self.path, title='Lesson – Liana', **german)
        wait_for(lambda: desktop.find(MARKER), 'a redex marker')
        desktop.press('F5')
        desktop.expect('Präsentation')

"""What `meson install` gives, checked by the usual validators."""
import pathlib
import subprocess
import tempfile
import unittest

from programs import BUILD

ID = 'org.liana_rewriting.Liana'


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, **options)


class Installation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.stage = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        run('meson', 'install', '-C', BUILD, '--no-rebuild', '--destdir', cls.stage, check=True)
        cls.prefix = next(cls.stage.rglob('bin')).parent
        cls.share = cls.prefix / 'share'

    def assert_quiet(self, *command):
        done = run(*command)
        self.assertEqual((done.returncode, done.stdout + done.stderr), (0, ''))

    def test_files(self):
        for name in (f'icons/hicolor/scalable/apps/{ID}.svg', 'liana/language-specs/liana.lang',
                     'liana/examples/rewriting/01-first-steps.liana', '../bin/liana',
                     *(f'locale/{language}/LC_MESSAGES/liana.mo' for language in ('de', 'es', 'fr'))):
            self.assertTrue((self.share / name).exists(), name)

    def test_exports_from_outside_the_checkout(self):
        example = self.share / 'liana/examples/rewriting/01-first-steps.liana'
        run(self.prefix / 'bin/liana-cli', 'export', example, '--all', '-o', 'installed.svg', cwd=self.stage, check=True)
        run(BUILD / 'liana-cli', 'export', example, '--all', '-o', 'built.svg', cwd=self.stage, check=True)
        self.assertEqual((self.stage / 'installed.svg').read_text(), (self.stage / 'built.svg').read_text())

    def test_desktop_entry(self):
        self.assert_quiet('desktop-file-validate', self.share / f'applications/{ID}.desktop')

    def test_appstream(self):
        done = run('appstreamcli', 'validate', '--no-net', self.share / f'metainfo/{ID}.metainfo.xml')
        self.assertEqual(done.returncode, 0, done.stdout)

    def test_schema(self):
        self.assert_quiet('glib-compile-schemas', '--strict', '--dry-run', self.share / 'glib-2.0/schemas')

    def test_mime_types(self):
        run('update-mime-database', self.share / 'mime', check=True)
        self.assertIn('text/x-liana:*.liana', (self.share / 'mime/globs').read_text())

    def test_highlighting(self):
        schema = pathlib.Path(run('pkg-config', '--variable=prefix', 'gtksourceview-5').stdout.strip(),
                              'share/gtksourceview-5/language-specs/language2.rng')
        done = run('xmllint', '--noout', '--relaxng', schema, *(self.share / 'liana/language-specs').iterdir())
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_man_pages(self):
        for name in ('liana', 'liana-cli'):
            self.assert_quiet('groff', '-man', '-ww', '-z', '-Tutf8', self.share / f'man/man1/{name}.1')

    def test_completion(self):
        def complete(*words):
            script = 'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); ' \
                     '_liana_cli "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
            return run('bash', '-c', script, 'bash', self.share / 'bash-completion/completions/liana-cli',
                       self.prefix / 'bin/liana-cli', *words).stdout.split()
        self.assertEqual(complete('exp'), ['explore', 'export'])
        self.assertEqual(complete('run', 'a.liana', '--max-st'), ['--max-steps'])
        self.assertEqual(complete('run', 'a.liana', '--strategy', 'in'), ['innermost'])

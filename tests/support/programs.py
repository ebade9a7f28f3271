"""Where the programs and the examples are, and how to call liana-cli."""
import json
import os
import pathlib
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get('LIANA_BUILD_DIR', ROOT / 'build'))
EXAMPLES = ROOT / 'data' / 'examples'
ROUNDS = int(os.environ.get('LIANA_TEST_ROUNDS', 1))  # multiplies the number of random problems


def cli(*arguments, **options):
    return subprocess.run([BUILD / 'liana-cli', *map(str, arguments)], capture_output=True,
                          encoding='utf-8', timeout=120, **options)


def answer(*arguments, **options):
    done = cli(*arguments, '--json', **options)
    assert done.returncode in (0, 3), done.stderr
    return json.loads(done.stdout)

#!/usr/bin/env python3
"""rec.py FOLDER: times `liana-cli run` beside Maude on the problems of the Rewrite Engines Competition.

Each NAME.rec in FOLDER is run as a whole process, with and without remembered normal forms, and
Maude reduces what `convert --to maude` makes of it. Results are compared with NAME.expected and with
each other. Without a folder, the problems in benchmarks/rec are used.
"""
import dataclasses
import json
import pathlib
import re
import resource
import statistics
import sys
import tempfile

from measure import CLI, ROOT, Measurement, measure, print_table, succeed

SLOW_SECONDS = 0.1
REPEATS = 3
TIMEOUT_SECONDS = '300'


@dataclasses.dataclass
class Race:
    name: str
    maude: Measurement
    liana: Measurement
    plain: Measurement


def squeeze(text: str) -> list[str]:
    return text.replace(' ', '').replace('|', '').split()


def maude_results(output: str) -> list[str]:
    """Maude breaks long lines, and its names have a hyphen for each underscore."""
    results = re.findall(r'^result [^:]*: (.*?)(?=^={10}|^Bye)', output, re.MULTILINE | re.DOTALL)
    return [''.join(result.split()).replace('-', '_').replace('%22', '"') for result in results]


def run_maude(problem: pathlib.Path) -> Measurement:
    with tempfile.NamedTemporaryFile('w', suffix='.maude') as module:
        module.write(succeed([CLI, 'convert', str(problem), '--to', 'maude']).output)
        module.flush()
        command = ['timeout', TIMEOUT_SECONDS, 'maude', '-no-banner', '-no-advise', module.name]
        first = measure(command)
        return first if first.seconds > 1 else measure(command, REPEATS)


def has_starts(problem: pathlib.Path) -> bool:
    """A file that others import may have none."""
    return bool(json.loads(succeed([CLI, 'check', str(problem), '--json']).output)['starts'])


def race(problem: pathlib.Path) -> Race:
    command = [CLI, 'run', str(problem)]
    result = Race(problem.stem, run_maude(problem), measure(command, REPEATS), measure([*command, '--memo', 'off']))
    expected = problem.with_suffix('.expected')
    answers = squeeze(result.liana.output)
    if result.liana.status != 0 or answers != squeeze(result.plain.output):
        sys.exit(f'{problem}: the run failed, or depends on remembering')
    if expected.exists() and answers != squeeze(expected.read_text()):
        sys.exit(f'{problem}: not the expected result')
    if result.maude.status == 0 and '@' not in result.liana.output and answers != maude_results(result.maude.output):
        sys.exit(f'{problem}: Maude has another result')
    return result


def report(races: list[Race]) -> None:
    slow = [each for each in races if each.maude.seconds >= SLOW_SECONDS and each.maude.status == 0]
    print_table(
        ['problem', 'Maude s', 'Liana s', 'ratio', '`--memo off` s', 'ratio', 'Maude MB', 'Liana MB'],
        ([each.name, f'{each.maude.seconds:.2f}', f'{each.liana.seconds:.3f}',
          f'{each.liana.seconds / each.maude.seconds:.3f}', f'{each.plain.seconds:.3f}',
          f'{each.plain.seconds / each.maude.seconds:.3f}', f'{each.maude.megabytes:.0f}',
          f'{each.liana.megabytes:.0f}'] for each in slow))
    print(f'All {len(races)} problems give the right result; {len(slow)} take Maude at least {SLOW_SECONDS} s.')
    for each in races:
        if each.maude.status != 0:
            print(f'Maude did not finish {each.name}; Liana took {each.liana.seconds:.2f} s.')
    if slow:
        ratios = [each.liana.seconds / each.maude.seconds for each in slow]
        plain = [each.plain.seconds / each.maude.seconds for each in slow]
        print(f'Share of Maude’s time: {statistics.geometric_mean(ratios):.3f} as a geometric mean and '
              f'{max(ratios):.2f} at worst; with `--memo off`, {statistics.geometric_mean(plain):.3f} and '
              f'{max(plain):.2f}.')


def main() -> None:
    folder = pathlib.Path(sys.argv[1]) if sys.argv[1:] else ROOT / 'benchmarks' / 'rec'
    # Maude recurses on the depth of terms.
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (most, most))
    problems = sorted(folder.glob('*.rec'))
    report([race(problem) for problem in problems if has_starts(problem)])


if __name__ == '__main__':
    main()

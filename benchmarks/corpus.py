"""Runs an analysis on a folder of problems whose known answers are in its answers.tsv."""
import argparse
import collections
import csv
import dataclasses
import json
import pathlib
from collections.abc import Iterable, Sequence

from measure import CLI, measure

VERDICTS = ('YES', 'NO')


@dataclasses.dataclass
class Result:
    known: dict[str, str]  # the problem's row of answers.tsv
    answer: str  # YES, NO, MAYBE, or ERROR if the program gave none
    report: dict[str, object]
    seconds: float

    @property
    def decided(self) -> bool:
        return self.answer in VERDICTS

    @property
    def contradicts(self) -> bool:
        return self.decided and self.known['answer'] in VERDICTS and self.answer != self.known['answer']


def read_arguments(description: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument('folder', type=pathlib.Path, help='holds the problems and answers.tsv')
    parser.add_argument('--timeout', type=float, default=2, help='seconds for each problem (default: 2)')
    parser.add_argument('--every', type=int, default=1, metavar='N', help='take only every Nth problem')
    parser.add_argument('--list', action='store_true', help='print a line for each problem')
    return parser.parse_args()


def read_problems(arguments: argparse.Namespace) -> list[dict[str, str]]:
    with open(arguments.folder / 'answers.tsv', encoding='utf-8', newline='') as table:
        return list(csv.DictReader(table, delimiter='\t'))[::arguments.every]


def solve(arguments: argparse.Namespace, problem: dict[str, str], command: Sequence[str]) -> Result:
    """`command` is the name of the analysis and any options."""
    run = measure([CLI, command[0], str(arguments.folder / problem['file']), *command[1:], '--json',
                   '--timeout', str(arguments.timeout)])
    report = json.loads(run.output) if run.status in (0, 3) and run.output else {}
    result = Result(problem, report.get('answer', 'ERROR'), report, run.seconds)
    if arguments.list:
        print(problem['file'], problem['answer'], result.answer, f'{run.seconds:.2f}', report.get('reason', ''),
              sep='\t', flush=True)
    return result


def solve_all(arguments: argparse.Namespace, problems: Iterable[dict[str, str]],
              command: Sequence[str]) -> list[Result]:
    return [solve(arguments, problem, command) for problem in problems]


SUMMARY_HEADING = ('problems', 'YES', 'NO', 'MAYBE', 'decided', 'contradictions', 'errors', 'longest run')


def summarise(results: Sequence[Result]) -> tuple[object, ...]:
    """A row under SUMMARY_HEADING."""
    counts = collections.Counter(result.answer for result in results)
    return (len(results), counts['YES'], counts['NO'], counts['MAYBE'],
            f"{(counts['YES'] + counts['NO']) / max(len(results), 1):.1%}",
            sum(result.contradicts for result in results), counts['ERROR'],
            f'{max((result.seconds for result in results), default=0):.2f} s')


def report_faults(results: Iterable[Result]) -> int:
    """Names the problems with a contradiction or an error, and returns the exit status."""
    faults = [result for result in results if result.contradicts or result.answer == 'ERROR']
    for result in faults:
        print(f"{result.known['file']}: expected {result.known['answer']}, got {result.answer}")
    return 1 if faults else 0

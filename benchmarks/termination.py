#!/usr/bin/env python3
"""Decides termination for a folder of problems and compares with its answers.tsv, whose columns are file, answer and,
if known, lpo and kbo."""
import sys

import corpus
from measure import print_table


def main() -> int:
    arguments = corpus.read_arguments(__doc__)
    problems = corpus.read_problems(arguments)
    results = corpus.solve_all(arguments, problems, ['termination'])
    print_table(corpus.SUMMARY_HEADING, [corpus.summarise(results)])

    rows: list[tuple[object, ...]] = []
    for method in ('lpo', 'kbo'):
        orientable = [problem for problem in problems if problem.get(method) == 'yes']
        by_order = corpus.solve_all(arguments, orientable, ['termination', '--method', method])
        rows.append((f'`--method {method}`', len(orientable), sum(result.answer == 'YES' for result in by_order)))
        results += by_order
    print_table(('method', 'problems that have such an order', 'found'), rows)
    return corpus.report_faults(results)


if __name__ == '__main__':
    sys.exit(main())

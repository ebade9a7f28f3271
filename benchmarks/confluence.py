#!/usr/bin/env python3
"""Decides the confluence of every problem of a corpus, and compares with its known answers."""
import sys

import corpus
from measure import print_table


def main() -> int:
    arguments = corpus.read_arguments(__doc__)
    results = corpus.solve_all(arguments, corpus.read_problems(arguments), ['confluence'])
    groups = [(answer, [result for result in results if result.known['answer'] == answer])
              for answer in (*corpus.VERDICTS, 'MAYBE')]
    print_table(('known answer', *corpus.SUMMARY_HEADING),
                [(name, *corpus.summarise(group)) for name, group in (*groups, ('any', results))])
    return corpus.report_faults(results)


if __name__ == '__main__':
    sys.exit(main())

"""Runs one unittest file and reports in TAP, so that Meson counts each test."""
import importlib.util
import os
import sys
import unittest


class Result(unittest.TestResult):
    def __init__(self):
        super().__init__()
        self.started = set()

    def startTest(self, test):
        super().startTest(test)
        self.started.add(test.id())


def each_test(suite):
    for entry in suite:
        if isinstance(entry, unittest.TestSuite):
            yield from each_test(entry)
        else:
            yield entry


def main(path, *patterns):
    sys.path.insert(0, os.path.dirname(path))
    spec = importlib.util.spec_from_file_location('script', path)
    module = importlib.util.module_from_spec(spec)
    sys.modules['script'] = module
    spec.loader.exec_module(module)
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f'*{pattern}*' for pattern in patterns] or None
    suite = loader.loadTestsFromModule(module)
    names = [test.id() for test in each_test(suite)]
    result = Result()
    suite.run(result)

    problems = {getattr(test, 'test_case', test).id(): text for test, text in result.errors + result.failures}
    skipped = {test.id(): reason for test, reason in result.skipped}
    problems |= {name: f'{name} never ran' for name in names if name not in result.started}
    names += [name for name in problems if name not in names]
    print(f'1..{len(names)}')
    for number, name in enumerate(names, 1):
        if name in problems:
            print(f'not ok {number} {name}')
            print(problems[name], file=sys.stderr)
        else:
            print(f'ok {number} {name}' + (f' # SKIP {skipped[name]}' if name in skipped else ''))
    return 1 if problems else 0


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:]))

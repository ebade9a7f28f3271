"""count-tests.py STATUS TESTLOG...: sums up the TAP output in Meson's logs as "N passed, N failed".

A STATUS other than 0 says that some stage failed, which counts as a failure even if no test did.
"""
import json
import pathlib
import sys


def main(status: str, *logs: str) -> int:
    passed = failed = skipped = 0
    for log in filter(pathlib.Path.exists, map(pathlib.Path, logs)):
        for program in map(json.loads, log.read_text().splitlines()):
            lines: list[str] = program['stdout'].splitlines()
            good = [line for line in lines if line.startswith('ok ')]
            skips = sum('# SKIP' in line for line in good)
            passed += len(good) - skips
            skipped += skips
            failed += max(sum(line.startswith('not ok ') for line in lines), program['result'] not in ('OK', 'SKIP'))
    failed = max(failed, int(status != '0'))
    print(f'{passed} passed, {failed} failed' + (f', {skipped} skipped' if skipped else ''))
    return 1 if failed else 0


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:]))

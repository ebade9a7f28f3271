"""What the benchmarks share: timing whole processes and printing Markdown tables."""
import dataclasses
import os
import pathlib
import subprocess
import tempfile
import time
from collections.abc import Iterable, Mapping, Sequence

ROOT = pathlib.Path(__file__).resolve().parents[1]
BUILD = pathlib.Path(os.environ.get('LIANA_BUILD_DIR', ROOT / 'build'))
CLI = str(BUILD / 'liana-cli')


@dataclasses.dataclass
class Measurement:
    seconds: float
    cpu_seconds: float
    megabytes: float
    status: int
    output: str


def measure(command: Sequence[str], repeats: int = 1, environment: Mapping[str, str] | None = None) -> Measurement:
    """The fastest of several runs of a whole process.

    GNU time stands in between, because a child's peak memory starts at that of its parent.
    """
    runs: list[Measurement] = []
    for _ in range(repeats):
        with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile('r') as kilobytes:
            started = time.perf_counter()
            process = subprocess.Popen(['time', '--quiet', '--format=%M', f'--output={kilobytes.name}', *command],
                                       stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL,
                                       env=environment)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
            process.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            runs.append(Measurement(seconds, usage.ru_utime + usage.ru_stime, int(kilobytes.read()) / 1024,
                                    process.returncode, output.read().decode(errors='replace')))
    return min(runs, key=lambda run: run.seconds)


def succeed(command: Sequence[str], repeats: int = 1, environment: Mapping[str, str] | None = None) -> Measurement:
    """The same, for a process whose failure ends the benchmark."""
    run = measure(command, repeats, environment)
    if run.status != 0:
        raise SystemExit(f'{" ".join(command)}: exit status {run.status}')
    return run


def print_table(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print('| ' + ' | '.join(heading) + ' |')
    print('|' + '---|' * len(heading))
    for row in rows:
        print('| ' + ' | '.join(map(str, row)) + ' |', flush=True)
    print()

"""all.py [CORPORA]: runs every benchmark, in the order of docs/benchmarks.md.

CORPORA is a folder that holds the folders rec, termination and confluence. Without it, the benchmarks
that need public problems are left out.
"""
import pathlib
import subprocess
import sys

HERE = pathlib.Path(__file__).parent


def main(corpora: str | None = None) -> int:
    commands = [[name] for name in ('window', 'pictures', 'rec', 'gp2', 'hypergraph', 'drags', 'unify', 'compressed')]
    if corpora:
        commands += [[name, str(pathlib.Path(corpora, name))] for name in ('rec', 'termination', 'confluence')]
    status = 0
    for name, *arguments in commands:
        print(f'## {name}\n', flush=True)
        status |= subprocess.run([sys.executable, HERE / f'{name}.py', *arguments]).returncode != 0
    return status


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:]))

cli_sources = files(
  'analyse.c', 'arguments.c', 'check.c', 'command.c', 'convert.c', 'explore.c', 'export-subject.c', 'export.c', 'main.c',
  'matches.c', 'run.c', 'solve.c', 'terminal.c',
)

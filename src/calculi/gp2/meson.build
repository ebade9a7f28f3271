calculus_names += ['gp2']
calculi_sources += files(
  'assignment.c', 'calculus.c', 'control.c', 'describe.c', 'draw.c', 'evaluate.c', 'finder.c', 'journal.c',
  'key.c', 'match.c', 'nearby-hosts.c', 'positions.c', 'rewrite.c', 'run.c', 'schema.c', 'state.c', 'step.c',
  'why-not.c',
)

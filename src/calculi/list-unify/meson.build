calculus_names += ['list-unify']
calculi_sources += files(
  'answer.c', 'calculus.c', 'draw.c', 'lists.c', 'peel.c', 'problem.c', 'reader.c', 'rules.c', 'search.c',
  'select.c',
)

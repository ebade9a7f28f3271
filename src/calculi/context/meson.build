calculus_names += ['context-unify']
calculi_sources += files(
  'answer.c', 'apply.c', 'calculus.c', 'context-set.c', 'describe.c', 'draw.c', 'exponents.c', 'forced.c',
  'goal.c', 'guessing.c', 'items.c', 'matching.c', 'rules.c', 'search.c', 'sieve.c', 'unifiers.c',
)

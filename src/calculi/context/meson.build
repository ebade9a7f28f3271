calculus_names += ['context-unify']
calculi_sources += files(
  'answer.c', 'apply.c', 'calculus.c', 'context-set.c', 'draw.c', 'exponents.c', 'forced.c', 'goal.c',
  'guessing.c', 'matching.c', 'search.c', 'sieve.c',
)

calculus_names += ['unify']
calculi_sources += files(
  'answer.c', 'calculus.c', 'distinguishing.c', 'draw.c', 'equations-text.c', 'generality.c',
  'martelli-montanari.c', 'problem.c', 'sizes.c', 'unifier-text.c', 'views.c',
)

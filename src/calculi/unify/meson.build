calculus_names += ['unify']
calculi_sources += files(
  'answer.c', 'calculus.c', 'distinguishing.c', 'draw.c', 'generality.c', 'martelli-montanari.c', 'problem.c',
  'unifier-text.c',
)

calculi_sources += files(
  'answer.c',
  'calculus.c',
  'distinguishing.c',
  'draw.c',
  'equations-scene.c',
  'generality.c',
  'martelli-montanari.c',
  'problem.c',
  'unifier-text.c',
)
calculus_names += ['unify']

# No calculus, but what the inference systems share.
calculi_sources += files(
  'answer.c', 'equations-scene.c', 'natural.c', 'pairs.c', 'rules.c', 'statements.c',
)

# No calculus, but what the inference systems share.
calculi_sources += files(
  'equations-scene.c', 'natural.c',
)

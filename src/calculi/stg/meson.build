calculus_names += ['stg-unify']
calculi_sources += files(
  'answer.c', 'calculus.c', 'compressor.c', 'display.c', 'state.c',
)

calculus_names += ['jungle', 'collapsed-tree']
calculi_sources += files(
  'folding.c', 'jungle-calculus.c', 'jungle-explain.c', 'jungle-scene.c', 'jungle-terms.c', 'jungle.c', 'key.c',
  'moves.c', 'places.c', 'redex-search.c', 'rule-scene.c', 'run.c', 'step.c', 'strategy.c',
)
calculi_sources += files('lifting.c')

calculus_names += ['stg-unify']
calculi_sources += files(
  'answer.c', 'board.c', 'calculus.c', 'common.c', 'compressor.c', 'extract.c', 'fingerprints.c', 'grammar.c',
  'grammar-scene.c', 'names.c', 'natural.c', 'nodes.c', 'problem.c', 'recompression.c', 'rules.c',
  'traversal.c', 'unification.c', 'words.c',
)

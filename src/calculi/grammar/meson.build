# No calculus, but the singleton tree grammars that `stg-unify` and `context-unify` work on.
calculi_sources += files(
  'board.c', 'common.c', 'extract.c', 'fingerprints.c', 'grammar-scene.c', 'grammar.c', 'names.c', 'nodes.c',
  'problem.c', 'recompression.c', 'rules.c', 'traversal.c', 'unification.c', 'words.c',
)

# No calculus, but the singleton tree grammars that `stg-unify` and `context-unify` work on.
calculi_sources += files(
  'answer.c', 'board.c', 'extract.c', 'facts.c', 'fingerprints.c', 'grammar-scene.c', 'grammar.c', 'lets.c',
  'letters.c', 'names.c', 'problem.c', 'recompression.c', 'rules.c', 'sheet.c', 'state-text.c', 'system.c',
  'traversal.c', 'unification.c', 'words.c', 'writer.c',
)

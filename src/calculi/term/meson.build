calculus_names += ['term']
calculi_sources += files(
  'condition-scene.c', 'explain.c', 'heap.c', 'memo.c', 'naming.c', 'normaliser.c', 'program.c', 'redexes.c',
  'rewriting.c', 'right-sides.c', 'rule-set.c', 'term-calculus.c', 'term-pictures.c',
)
calculi_sources += files('term-diamond.c', 'two-moves.c')

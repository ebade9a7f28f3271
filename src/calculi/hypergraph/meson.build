calculi_sources += files(
  'agenda.c',
  'alphabet.c',
  'calculus.c',
  'draw.c',
  'hypergraph.c',
  'independence.c',
  'key.c',
  'labelling.c',
  'match.c',
  'nauty-call.c',
  'reader.c',
  'rule.c',
  'text.c',
  'why-not.c',
)
calculus_names += ['hypergraph']

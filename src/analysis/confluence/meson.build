analysis_names += ['confluence', 'equation', 'modularity']
analysis_sources += files('../assumption.c', '../evidence-document.c', '../solver.c')
analysis_sources += files(
  'automaton-completion.c', 'automaton.c', 'cap.c', 'check-confluence.c', 'check-divergence.c', 'closure.c',
  'confluence.c', 'critical-pairs.c', 'derived-rules.c', 'equation.c', 'graph-confluence.c', 'graph-evidence.c',
  'graph-joins.c', 'graph-pairs.c', 'labelling.c', 'modularity-analysis.c', 'modularity.c', 'modules.c',
  'proof-evidence.c', 'proof.c', 'prover.c', 'reducts.c', 'redundancy.c', 'refuter.c', 'reversibility.c',
  'rewriter.c', 'term-confluence.c', 'term-evidence.c', 'term-peaks.c', 'trail.c',
)

analysis_sources += files('../label-weights.c')

analysis_sources += files('calculus.c', 'choose-order.c', 'completion.c', 'draw.c')
calculus_names += ['completion']

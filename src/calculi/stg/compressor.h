/* Turns plain terms into a grammar, in the manner of TreeRePair (Lohrey, Maneth and Mennicke, "XML
 * tree structure compression using RePair"). */
#pragma once

#include "calculi/grammar/rules.h"

/* The compressor reads its input as trees, so it takes this many symbols at most. */
#define LIANA_MAX_COMPRESSOR_INPUT 10000000

typedef struct
{
  LianaRules *rules;
  GArray *written;   /* LianaTerm: each input, written with the names of the rules */
  GArray *equations; /* LianaPair: what `written` generates, if the input was equations; else empty */
  guint64 plain_size, compressed_size; /* symbols of the input; of the rules and `written` */
} LianaCompression;

/* Both give NULL if the terms are too large, or when the budget stops. */
LianaCompression *liana_compress (LianaGrammar *grammar, const LianaNonterminal *terms, guint n_terms,
                                  LianaBudget *budget);
LianaCompression *liana_compress_equations (LianaGrammar *grammar, const GArray *equations,
                                            LianaBudget *budget);
void liana_compression_free (LianaCompression *compression);
double liana_compression_ratio (const LianaCompression *compression);
/* A translated sentence with the sizes and the ratio. */
char *liana_compression_summary (const LianaCompression *compression);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaCompression, liana_compression_free)

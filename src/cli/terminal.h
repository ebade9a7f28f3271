/* Ctrl+C and the progress line. */
#pragma once

#include "core/budget.h"

/* The first Ctrl+C cancels the budget, so that what was reached is printed; a second one ends the
 * process. If standard error is a terminal, long work shows its progress there. */
void liana_terminal_watch (LianaBudget *budget);
void liana_terminal_clear_progress (void);

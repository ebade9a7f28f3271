/* The syntax of `.liana` documents, in a searchable window. */
#pragma once

#include <gtk/gtk.h>

void liana_reference_show (GtkWindow *parent);

/* Texts that people open by mistake: pictures, web pages and the languages of related tools. */
#pragma once

#include <glib.h>

/* A translated message that says what a text is, by its start; or NULL. Ask only after a reader has
 * refused the text, since the signs are not conclusive. */
char *liana_describe_foreign (const char *text);

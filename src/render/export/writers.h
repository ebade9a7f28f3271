/* The file formats that are text. */
#pragma once

#include "render/export/pages.h"

/* An `svg` element. */
void liana_write_svg (GString *out, const LianaPages *pages, guint page);
/* One that plays all the frames in a loop. */
void liana_write_animated_svg (GString *out, const LianaPages *pages);
/* One that plays the step after a frame once, from its match on, in `seconds`. */
void liana_write_step_svg (GString *out, const LianaPages *pages, guint page, double seconds);
void liana_write_html (GString *out, const LianaPages *pages);
void liana_write_tikz (GString *out, const LianaPages *pages);
gboolean liana_write_dot (GString *out, const LianaPages *pages, GError **error);

/* With a point whatever the locale, and without trailing zeros. */
void liana_append_decimal (GString *out, double number, int decimals);
/* Six hexadecimal digits. */
void liana_append_colour (GString *out, LianaColour colour);
/* As character data or an attribute's value. */
void liana_append_markup (GString *out, const char *text);
/* As text that pdflatex sets without any package. */
void liana_append_latex (GString *out, const char *text);

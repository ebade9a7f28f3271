/* One page that steps through the frames offline. The user's text is only ever in markup, escaped;
 * the script is fixed. Without scripts, and in print, the frames stand one below the other. */
#include "render/export/writers.h"

#include <glib/gi18n.h>

#define STEP_SECONDS 1.1
/* Larger states would make the file several times as big. */
#define MAX_ANIMATED_NODES 120

static const char style_sheet[] =
    "html, body { height: 100%; margin: 0; }\n"
    "main { text-align: center; }\n"
    "main svg { max-width: 100%; height: auto; }\n"
    "nav, .step { display: none; }\n"
    "@media screen {\n"
    "  body.live { display: flex; flex-direction: column; font-family: sans-serif; }\n"
    "  .live main { flex: 1; min-height: 0; position: relative; }\n"
    "  .live main > * { position: absolute; inset: 16px; display: none; }\n"
    "  .live main > .shown { display: flex; align-items: center; justify-content: center; }\n"
    "  .live main svg { width: 100%; height: 100%; max-width: calc(var(--width) * 2.4); }\n"
    "  .live nav { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; justify-content: center;\n"
    "              padding: 12px; }\n"
    "  .live nav[hidden] { display: none; }\n"
    "  button { font: inherit; padding: 8px 14px; }\n"
    "  output { min-width: 5em; font-variant-numeric: tabular-nums; }\n"
    "}\n";

static const char script[] =
    "const frames = [...document.querySelectorAll('.frame')], last = frames.length - 1;\n"
    "const part = id => document.getElementById(id);\n"
    "let current = 0, timer;\n"
    "function reveal(element) {\n"
    "  for (const other of document.querySelectorAll('main > *'))\n"
    "    other.classList.toggle('shown', other === element);\n"
    "}\n"
    "function go(wanted) {\n"
    "  const index = Math.max(0, Math.min(last, wanted || 0)), step = frames[current].nextElementSibling;\n"
    "  const glides = index === current + 1 && step.classList.contains('step')\n"
    "    && !matchMedia('(prefers-reduced-motion: reduce)').matches;\n"
    "  current = part('slider').value = index;\n"
    "  clearTimeout(timer);\n"
    "  reveal(glides ? step : frames[index]);\n"
    "  if (glides) {\n"
    "    step.querySelector('svg').setCurrentTime(0);\n"
    "    timer = setTimeout(() => reveal(frames[index]), step.dataset.milliseconds);\n"
    "  }\n"
    "  part('count').value = index + ' / ' + last;\n"
    "  part('first').disabled = part('back').disabled = index === 0;\n"
    "  part('next').disabled = part('last').disabled = index === last;\n"
    "}\n"
    "const moves = { first: () => 0, back: () => current - 1, next: () => current + 1, last: () => last };\n"
    "const keys = { Home: 'first', ArrowLeft: 'back', PageUp: 'back', ArrowRight: 'next', PageDown: 'next',\n"
    "               ' ': 'next', End: 'last' };\n"
    "for (const id in moves) part(id).onclick = () => go(moves[id]());\n"
    "part('slider').oninput = event => go(Number(event.target.value));\n"
    "addEventListener('keydown', event => {\n"
    "  if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey\n"
    "      || (event.key === ' ' && event.target.tagName === 'BUTTON')) return;\n"
    "  event.preventDefault();\n"
    "  go(moves[keys[event.key]]());\n"
    "});\n"
    "onhashchange = () => go(parseInt(location.hash.slice(1)));\n"
    "document.body.classList.add('live');\n"
    "go(0);\n"
    "current = last;\n"
    "onhashchange();\n";

static void
append_head (GString *out, const LianaPages *pages)
{
  g_string_append (out, "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
                        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
  liana_append_markup (out, pages->title ? pages->title->string : "Liana");
  g_string_append_printf (out, "</title>\n<style>\n%shtml { color-scheme: %s; background: #", style_sheet,
                          pages->style.background.green < 0.5 ? "dark" : "light");
  liana_append_colour (out, pages->style.background);
  g_string_append (out, "; }\n</style>\n</head>\n");
}

static gboolean
is_worth_animating (const LianaPages *pages, guint page)
{
  return page + 1 < liana_pages_count (pages) && pages->album->kind != LIANA_ALBUM_FIGURES
         && liana_picture_count_nodes (pages->blocks[page].figure->picture) <= MAX_ANIMATED_NODES;
}

static void
append_frame (GString *out, const LianaPages *pages, guint page)
{
  int width = (int) pages->blocks[page].page.width;
  g_string_append_printf (out, "<section class=\"frame\" style=\"--width: %dpt\">\n", width);
  liana_write_svg (out, pages, page);
  g_string_append (out, "</section>\n");
  if (!is_worth_animating (pages, page))
    return;
  g_string_append_printf (
      out, "<div class=\"step\" style=\"--width: %dpt\" data-milliseconds=\"%d\" aria-hidden=\"true\">\n",
      width, (int) (1000 * STEP_SECONDS));
  liana_write_step_svg (out, pages, page, STEP_SECONDS);
  g_string_append (out, "</div>\n");
}

static void
append_button (GString *out, const char *id, const char *label)
{
  g_string_append_printf (out, "<button id=\"%s\">", id);
  liana_append_markup (out, label);
  g_string_append (out, "</button>\n");
}

void
liana_write_html (GString *out, const LianaPages *pages)
{
  guint count = liana_pages_count (pages);
  append_head (out, pages);
  g_string_append (out, "<body>\n<main>\n");
  for (guint page = 0; page < count; page++)
    append_frame (out, pages, page);
  g_string_append_printf (out, "</main>\n<nav%s>\n", count > 1 ? "" : " hidden");
  append_button (out, "first", _ ("First"));
  append_button (out, "back", _ ("Back"));
  append_button (out, "next", _ ("Next"));
  append_button (out, "last", _ ("Last"));
  g_string_append_printf (
      out,
      "<input id=\"slider\" type=\"range\" min=\"0\" max=\"%u\" aria-labelledby=\"count\">\n"
      "<output id=\"count\"></output>\n</nav>\n<script>\n%s</script>\n</body>\n</html>\n",
      count - 1, script);
}

#pragma once

#include "app/stage.h"

struct _LianaStage
{
  GtkBox parent_instance;
  GtkOverlay *overlay;
  LianaCanvas *canvas;
  GtkLabel *title, *status, *legend, *answer, *caption, *remark;
  GtkPopover *menu;
  GtkBox *menu_items;

  LianaSession *session;
  GSignalGroup *session_signals;
  GCancellable *question;
  LianaItem asked_item;
  LianaMarks *answer_marks;
  gboolean quiz, match_shown;
  guint step, generation; /* on show */
};

void liana_stage_show_highlight (LianaStage *self);
/* Asks why a rule, or with -1 any rule, does not apply at an item, and shows the answer. */
void liana_stage_ask (LianaStage *self, LianaItem item, int rule);
void liana_stage_init_menu (LianaStage *self);
void liana_stage_close_menu (LianaStage *self);
/* Makes the move at a marker, or lets the user pick if there are several. */
void liana_stage_use_marker (LianaStage *self, const LianaTarget *target);

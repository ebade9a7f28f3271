#pragma once

#include "app/diagram-view.h"
#include "app/presentation.h"
#include "app/presenter.h"
#include "app/spotlight.h"
#include "app/stage.h"
#include "app/tab.h"
#include "session/lecture.h"

struct _LianaPresentation
{
  GtkWindow parent_instance;
  GtkBox *middle;
  LianaStage *stage;
  LianaCanvas *rule_canvas;
  GtkLabel *heading, *position, *rule_name, *note, *hint;
  GtkWidget *side, *rule_box, *blank, *help;
  LianaSpotlight *spotlight;

  AdwTabView *tabs;
  int index; /* of the tab on show */
  LianaSession *session;
  GSignalGroup *session_signals;
  LianaLecture *lecture;
  GQueue keys; /* pressed while the session was working */
  GtkCssProvider *sizes;
  LianaPresenter *presenter;
  LianaDiagramView *diagram; /* in the place of the stage, or NULL */
  guint diagram_number;
  gboolean quiz;
  guint hint_timer;
  int height;
};

void liana_presentation_show_tab (LianaPresentation *self, int index, LianaEntry entry);
/* 0 is the state. Then come the views of the calculus, the tree and the graph, and the state again. */
void liana_presentation_show_diagram (LianaPresentation *self, guint number);
void liana_presentation_show_words (LianaPresentation *self);
/* For a moment. */
void liana_presentation_show_hint (LianaPresentation *self, const char *text);
void liana_presentation_toggle_presenter (LianaPresentation *self);

/* Takes the keys pressed in a window, which is the presentation itself or the presenter. */
void liana_presentation_listen (LianaPresentation *self, gpointer window);
/* Acts on the keys that were waiting for the session. */
void liana_presentation_work_off_keys (LianaPresentation *self);

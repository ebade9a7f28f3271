#include "core/pushout-scene.h"

static void
add_row (LianaScene *scene, guint row, const char *const titles[3], LianaFlow flow, LianaPanel *panels[3])
{
  for (guint column = 0; column < 3; column++)
    panels[column] = liana_scene_add_panel (scene, (LianaPanel){ .row = row,
                                                                 .column = column,
                                                                 .title = titles[column],
                                                                 .flow = flow,
                                                                 .alignment = row + 1,
                                                                 .framed = TRUE });
  liana_scene_add_link (scene, panels[1], panels[0], LIANA_LINK_MORPHISM, NULL);
  liana_scene_add_link (scene, panels[1], panels[2], LIANA_LINK_MORPHISM, NULL);
}

LianaPushoutPanels
liana_scene_add_span (LianaScene *scene, LianaFlow flow)
{
  LianaPanel *top[3];
  add_row (scene, 0, (const char *const[]){ "L", "K", "R" }, flow, top);
  return (LianaPushoutPanels){ .left = top[0], .interface = top[1], .right = top[2] };
}

LianaPushoutPanels
liana_scene_add_double_pushout (LianaScene *scene, LianaFlow flow)
{
  const LianaPushoutPanels rule = liana_scene_add_span (scene, flow);
  LianaPanel *bottom[3];
  add_row (scene, 1, (const char *const[]){ "G", "D", "H" }, flow, bottom);
  liana_scene_add_link (scene, rule.left, bottom[0], LIANA_LINK_MORPHISM, NULL);
  liana_scene_add_link (scene, rule.interface, bottom[1], LIANA_LINK_MORPHISM, NULL);
  liana_scene_add_link (scene, rule.right, bottom[2], LIANA_LINK_MORPHISM, NULL);
  return (LianaPushoutPanels){ rule.left, rule.interface, rule.right, bottom[0], bottom[1], bottom[2] };
}

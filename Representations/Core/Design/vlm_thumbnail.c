#include "vlm_thumbnail.h"

#include "vlm_default_function.h"
#include "vlm_document_json.h"
#include "vlm_layers_json.h"
#include "vlm_render.h"

#include <stdlib.h>
#include <string.h>

/* The scenes borrow the subjects' volumes and auxiliary arrays, where they can, and bake their own
 * functions. */
typedef struct {
  vlm_layer_texts texts;
  vlm_document documents[VLM_MAX_LAYERS];
  vlm_scene scenes[VLM_MAX_LAYERS];
} trial;

static bool uses_same_arrays(const vlm_document *a, const vlm_document *b) {
  for (int i = 0; i < a->aux_array_count; ++i)
    if (strcmp(a->aux_arrays[i], b->aux_arrays[i]) != 0 ||
        vlm_holds_ids(a, i) != vlm_holds_ids(b, i))
      return false;
  /* Its connected parts take the place after its own arrays, which must be free. */
  const bool has_room = a->parts_array < 0 || a->aux_array_count == b->aux_array_count;
  return has_room && a->aux_array_count <= b->aux_array_count && vlm_axes_equal(a->axes, b->axes) &&
         strcmp(a->array, b->array) == 0 && a->component == b->component;
}

static bool reads_main_array_alone(const vlm_document *document) {
  bool alone = document->aux_array_count == 0 && !document->array[0] &&
               document->component == VLM_DEFAULT_COMPONENT;
  for (const vlm_axis *axis = document->axes; axis < document->axes + VLM_AXES; ++axis)
    alone &= !axis->array[0] && axis->component == VLM_DEFAULT_COMPONENT &&
             vlm_quantities[axis->quantity].reads != VLM_READS_GROUP;
  return alone;
}

/* A preset has axes of its own, so the subject's main array is measured afresh for it. */
static vlm_status measure_afresh(const vlm_subject *subject, const vlm_document *document,
                                 vlm_scene *scene, vlm_job *job) {
  vlm_fields fields = {
      .main = subject->fields->main,
      .data_color = document->data_color == VLM_ALWAYS ||
                    (document->data_color == VLM_WHERE_PLAUSIBLE && subject->fields->data_color),
      .background = document->background,
      .keeps_padding = document->keeps_padding,
      .smoothing = subject->fields->smoothing};
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    fields.sources[axis] = fields.main;
    fields.axes[axis] = document->axes[axis];
  }
  return vlm_scene_set_volume(scene, &fields, job);
}

static vlm_status bake_layer(const vlm_subject *subject, const char *text, vlm_document *document,
                             vlm_scene *scene, vlm_job *job) {
  VLM_TRY(vlm_document_parse(text, document, job));
  if (uses_same_arrays(document, subject->document))
    *scene = vlm_scene_beside(subject->scene);
  else if (reads_main_array_alone(document))
    VLM_TRY(measure_afresh(subject, document, scene, job));
  else
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "a thumbnail's function that names arrays must use the axes and arrays of the display's");
  scene->data_from_index = subject->scene->data_from_index;
  scene->blend_mode = vlm_blend_mode_of(document, subject->view.settings.blend_mode);
  if (document->automatic) {
    char *completed = NULL;
    VLM_TRY(vlm_with_default_features(text, document, scene, &completed, job));
    const vlm_status status = vlm_document_parse(completed, document, job);
    free(completed);
    VLM_TRY(status);
  }
  VLM_TRY(vlm_scene_set_function(scene, document, job));
  return vlm_scene_set_animation(scene, document, &subject->animation, true, job);
}

static vlm_status draw_trial(const vlm_subject *subjects, int count, const char *text,
                             const vlm_view *view, trial *tried, uint8_t *rgba, vlm_job *job) {
  VLM_TRY(vlm_document_parse(text, tried->documents, job));
  VLM_TRY(vlm_split_layers(text, &tried->texts, job));
  if (tried->texts.count != count)
    return vlm_fail(job, VLM_BAD_INPUT, "the thumbnail's function has %d layers and needs %d",
                    tried->texts.count, count);
  bool any_solo = false;
  for (int i = 0; i < count; ++i) {
    VLM_TRY(bake_layer(&subjects[i], tried->texts.texts[i], &tried->documents[i], &tried->scenes[i],
                       job));
    any_solo |= tried->documents[i].solo;
  }
  const vlm_scene *drawn[VLM_MAX_LAYERS];
  int drawn_count = 0;
  for (int i = 0; i < count; ++i)
    if (vlm_is_drawn(&tried->documents[i], any_solo))
      drawn[drawn_count++] = &tried->scenes[i];
  return vlm_render(drawn, drawn_count, view, &(vlm_raycast_options){0}, rgba, job);
}

vlm_status vlm_draw_thumbnail(const vlm_subject *subjects, int count, const char *text,
                              const vlm_view *view, uint8_t *rgba, vlm_job *job) {
  if (!text) {
    const vlm_scene *drawn[VLM_MAX_LAYERS];
    int drawn_count = 0;
    for (int i = 0; i < count; ++i)
      if (subjects[i].drawn)
        drawn[drawn_count++] = subjects[i].scene;
    return vlm_render(drawn, drawn_count, view, &(vlm_raycast_options){0}, rgba, job);
  }
  trial *tried = vlm_allocate(1, sizeof *tried, "the thumbnail", job);
  if (!tried)
    return VLM_NO_MEMORY;
  const vlm_status status = draw_trial(subjects, count, text, view, tried, rgba, job);
  for (int i = 0; i < count; ++i) {
    vlm_scene_release(&tried->scenes[i]);
    vlm_document_release(&tried->documents[i]);
  }
  vlm_layer_texts_release(&tried->texts);
  free(tried);
  return status;
}

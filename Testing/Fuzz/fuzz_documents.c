/* A document that the parser accepts must also bake, render, export and give a legend. */
#include "fuzz.h"

#include "../Core/views.h"
#include "vlm_default_function.h"
#include "vlm_layers_json.h"
#include "vlm_legend.h"
#include "vlm_presets_export.h"
#include "vlm_presets_import.h"

enum { SIDE = 6, COUNT = SIDE * SIDE * SIDE };

/* Every array that the document names is a view of these colours. */
static vlm_fields fields_for(const vlm_document *document, vlm_volume *grey) {
  static uint8_t voxels[COUNT][3];
  for (int i = 0; i < COUNT; ++i)
    for (int channel = 0; channel < 3; ++channel)
      voxels[i][channel] = (uint8_t)(vlm_hash(3 * i + channel) % 100);
  *grey = vlm_volume_dense(voxels, VLM_UINT8, SIDE, SIDE, SIDE);
  vlm_volume colors = *grey;
  colors.components = 3;
  for (int axis = 0; axis < 3; ++axis)
    colors.stride[axis] *= 3;
  vlm_fields fields = {.data_color = document->data_color == VLM_ALWAYS,
                       .background = document->background,
                       .joint_shading = document->joint_shading};
  fields.main = fields.data_color ? colors : *grey;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    const vlm_quantity_reads reads = vlm_quantities[document->axes[axis].quantity].reads;
    fields.axes[axis] = document->axes[axis];
    fields.sources[axis] = reads == VLM_READS_COLORS ? colors : *grey;
    fields.groups[axis] = grey;
    fields.group_sizes[axis] = reads == VLM_READS_GROUP;
  }
  return fields;
}

static void export_and_import(const vlm_document *document) {
  const vlm_material material = {1, 1, true, false, 0.2, 0.8, 0.3, 20};
  for (int format = VLM_SLICER_VP; format <= VLM_PARAVIEW_JSON; ++format) {
    vlm_job job = {0};
    json_t *lost = json_array(), *presets = json_array();
    char *text = NULL;
    if (accepted(vlm_export_preset(document, "name", (double[]){0, 100}, &material,
                                   (vlm_preset_format)format, &text, lost, &job),
                 &job))
      require(vlm_import_presets(text, "name", presets, &job) == VLM_OK, "an export can be read",
              job.message);
    free(text);
    json_decref(lost);
    json_decref(presets);
  }
}

static vlm_status draw(const char *text, vlm_document *document, vlm_scene *scene, vlm_job *job) {
  static vlm_volume grey;
  const vlm_fields fields = fields_for(document, &grey);
  VLM_TRY(vlm_scene_set_volume(scene, &fields, job));
  for (int i = 0; i < document->aux_array_count; ++i)
    VLM_TRY(vlm_scene_set_aux_array(scene, i, &grey, vlm_holds_ids(document, i), job));
  if (document->automatic) {
    char *completed = NULL;
    VLM_TRY(vlm_with_default_features(text, document, scene, &completed, job));
    require(vlm_document_parse(completed, document, job) == VLM_OK, "the default function is valid",
            job->message);
    free(completed);
  }
  scene->data_from_index = vlm_matrix_identity();
  scene->blend_mode = vlm_blend_mode_of(document, VLM_COMPOSITE);
  VLM_TRY(vlm_scene_set_function(scene, document, job));
  VLM_TRY(vlm_scene_set_animation(scene, document, &(vlm_animation){0.5, vlm_matrix_identity()},
                                  true, job));
  vlm_view view = view_of(vlm_vec(2.5, 2.5, 2.5), vlm_vec(6, -8, 4));
  view.width = view.height = 4;
  uint8_t rgba[4 * 4 * 4];
  const vlm_scene *drawn = scene;
  return vlm_render(&drawn, 1, &view, &(vlm_raycast_options){.instruction_set = VLM_BASELINE}, rgba,
                    job);
}

static void try_layer(const char *text) {
  vlm_job job = {.threads = 1};
  vlm_document document = vlm_document_default();
  require(vlm_document_parse(text, &document, &job) == VLM_OK, "each layer is a valid document",
          job.message);
  vlm_scene scene = {0};
  if (accepted(draw(text, &document, &scene, &job), &job))
    export_and_import(&document);
  vlm_scene_release(&scene);
  vlm_document_release(&document);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  vlm_job job = {0};
  char *text = NULL;
  vlm_document document = vlm_document_default();
  vlm_layer_texts layers = {0};
  if (accepted(vlm_text_decode(bytes, size, &text, &job), &job) &&
      accepted(vlm_document_parse(text, &document, &job), &job)) {
    json_decref(vlm_legend_of(text, "Density"));
    require(vlm_split_layers(text, &layers, &job) == VLM_OK, "a document splits", job.message);
  }
  for (int i = 0; i < layers.count; ++i)
    try_layer(layers.texts[i]);
  vlm_layer_texts_release(&layers);
  vlm_document_release(&document);
  free(text);
  return 0;
}

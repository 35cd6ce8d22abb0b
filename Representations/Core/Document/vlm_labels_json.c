#include "vlm_labels_json.h"

#include <stdlib.h>

static vlm_status read_label(const vlm_json *node, vlm_label *label) {
  *label = (vlm_label){.opacity = 1, .visible = true};
  VLM_TRY(vlm_json_object(node, "id name color opacity visible"));
  VLM_TRY(vlm_json_require(node, "id"));
  const vlm_json id = vlm_json_member(node, "id"), color = vlm_json_member(node, "color");
  VLM_TRY(vlm_json_identifier(&id, &label->id));
  char name[VLM_MAX_NAME];
  VLM_TRY(vlm_json_string(node, "name", name, sizeof name));
  label->colored = vlm_json_present(&color);
  VLM_TRY(vlm_json_numbers(node, "color", 3, 0, 1, label->color));
  VLM_TRY(vlm_json_number(node, "opacity", 0, 1, &label->opacity));
  return vlm_json_boolean(node, "visible", &label->visible);
}

static int by_id(const void *a, const void *b) {
  const double first = ((const vlm_label *)a)->id, second = ((const vlm_label *)b)->id;
  return (first > second) - (first < second);
}

static vlm_status read_entries(const vlm_json *list, vlm_label_table *table) {
  VLM_TRY(vlm_json_array(list, 0, VLM_MAX_LABELS));
  table->count = (int)json_array_size(list->value);
  table->entries = vlm_allocate(table->count, sizeof *table->entries, "labels", list->job);
  if (!table->entries)
    return VLM_NO_MEMORY;
  for (int i = 0; i < table->count; ++i) {
    const vlm_json node = vlm_json_element(list, i);
    VLM_TRY(read_label(&node, &table->entries[i]));
  }
  qsort(table->entries, table->count, sizeof *table->entries, by_id);
  for (int i = 1; i < table->count; ++i)
    if (table->entries[i].id == table->entries[i - 1].id)
      return vlm_json_fail(list, "lists the label %.0f twice", table->entries[i].id);
  return VLM_OK;
}

vlm_status vlm_label_table_read(const vlm_json *node, vlm_label_table *table) {
  VLM_TRY(vlm_json_object(node, "array style opacity others background table"));
  int style = VLM_LABEL_SURFACES;
  VLM_TRY(vlm_json_choice(node, "style", VLM_LABEL_STYLE_WORDS, &style));
  table->style = (vlm_label_style)style;
  VLM_TRY(vlm_json_number(node, "opacity", 0, 1, &table->opacity));
  VLM_TRY(vlm_json_boolean(node, "others", &table->others));
  const vlm_json background = vlm_json_member(node, "background"),
                 list = vlm_json_member(node, "table");
  if (vlm_json_present(&background))
    VLM_TRY(vlm_json_identifier(&background, &table->background));
  return vlm_json_present(&list) ? read_entries(&list, table) : VLM_OK;
}

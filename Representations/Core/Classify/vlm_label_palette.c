#include "vlm_label_palette.h"

/* Hues a golden angle apart, so that labels with close numbers differ most. */
static void automatic_color(double id, double color[3]) {
  const double number = fmod(fabs(id), 1000003);
  const double hue = 6 * fmod(0.6180339887498949 * number + 0.4, 1),
               saturation = 0.72 - 0.14 * fmod(number, 3),
               brightness = 1 - 0.14 * fmod(number + 1, 2);
  for (int channel = 0; channel < 3; ++channel) {
    const double pure = vlm_clamp(fabs(fmod(hue + 6 - 2 * channel, 6) - 3) - 1, 0, 1);
    color[channel] = brightness * (1 - saturation * (1 - pure));
  }
}

vlm_label vlm_look_up_label(const vlm_label_table *table, const vlm_aux_array *labels, double id) {
  int low = 0, high = table->count;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (table->entries[middle].id < id)
      low = middle + 1;
    else
      high = middle;
  }
  vlm_label label = {.id = id,
                     .opacity = 1,
                     .visible = table->others && id != vlm_background_label(table, labels)};
  if (low < table->count && table->entries[low].id == id)
    label = table->entries[low];
  if (!label.colored)
    automatic_color(id, label.color);
  return label;
}

void vlm_fill_label_palette(const vlm_label_table *table, const vlm_aux_array *labels,
                            uint8_t (*palette)[4]) {
  for (int level = 0; level <= VLM_TOP_VALUE; ++level) {
    const double id = vlm_id_of_level(labels, level);
    if (isnan(id))
      continue;
    const vlm_label label = vlm_look_up_label(table, labels, id);
    for (int channel = 0; channel < 3; ++channel)
      palette[level][channel] = (uint8_t)lround(UINT8_MAX * label.color[channel]);
    if (label.visible)
      palette[level][3] = (uint8_t)lround(UINT8_MAX * sqrt(label.opacity * table->opacity));
  }
}

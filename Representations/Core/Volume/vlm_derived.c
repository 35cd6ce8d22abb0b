#include "vlm_derived.h"

#include "vlm_pack_colors.h"

#include <stdlib.h>

void vlm_derived_release(vlm_derived *derived) {
  for (int i = 0; i < VLM_COUNT_OF(derived->memory); ++i)
    free(derived->memory[i]);
  *derived = (vlm_derived){0};
}

/* Points `view` at new memory on the same grid. */
static float *replace(vlm_volume *view, float **memory, vlm_job *job) {
  *memory = vlm_allocate(vlm_volume_count(view), sizeof(float), "a derived axis", job);
  *view = vlm_volume_beside(view, *memory, VLM_FLOAT32);
  return *memory;
}

vlm_status vlm_derive(const vlm_fields *fields, vlm_packed *packed, vlm_derived *derived,
                      vlm_job *job) {
  derived->fields = *fields;
  for (int index = 0; index < VLM_AXES; ++index) {
    const vlm_axis *axis = &fields->axes[index];
    const vlm_quantity *quantity = &vlm_quantities[axis->quantity];
    if (!quantity->compute)
      continue;
    float *values = replace(&derived->fields.sources[index], &derived->memory[index], job);
    derived->fields.axes[index].quantity = VLM_VALUE;
    if (!values)
      return VLM_NO_MEMORY;
    const vlm_quantity_input input = {&fields->sources[index], fields->groups[index],
                                      fields->group_sizes[index], axis->color};
    VLM_TRY(quantity->compute(&input, values, job));
  }
  if (!fields->data_color)
    return VLM_OK;
  vlm_colors colors;
  bool plausible = false;
  VLM_TRY(vlm_colors_of(&fields->main, &colors, &plausible, job));
  float *relief = replace(&derived->fields.main, &derived->memory[VLM_AXES], job);
  if (!packed->colors)
    packed->colors =
        vlm_allocate(vlm_padded_count(fields->main.size), sizeof *packed->colors, "colours", job);
  return relief && packed->colors
             ? vlm_pack_colors(&colors, &fields->background, packed->colors, relief, job)
             : VLM_NO_MEMORY;
}

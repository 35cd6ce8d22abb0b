#include "vlm_derived.h"

#include "vlm_pack_colors.h"

/* Points `view` at new memory on the same grid. */
static float *replace(vlm_volume *view, float **memory, vlm_job *job) {
  *memory = vlm_allocate(vlm_volume_count(view), sizeof(float), "a derived axis", job);
  *view = vlm_volume_beside(view, *memory, VLM_FLOAT32);
  return *memory;
}

vlm_status vlm_derive(vlm_fields *fields, vlm_packed *packed, vlm_job *job) {
  if (fields->data_color)
    VLM_TRY(vlm_check_dense(packed->size, "data colours", job));
  for (int index = 0; index < VLM_AXES; ++index) {
    vlm_axis *axis = &fields->axes[index];
    const vlm_quantity *quantity = &vlm_quantities[axis->quantity];
    if (!quantity->compute)
      continue;
    const vlm_volume source = fields->sources[index];
    float *values = replace(&fields->sources[index], &packed->derived[index], job);
    axis->quantity = VLM_VALUE;
    if (!values)
      return VLM_NO_MEMORY;
    const vlm_quantity_input input = {
        &source,     fields->groups[index], fields->group_sizes[index],
        axis->color, axis->tubes,           quantity->curvature,
        axis->sigma};
    VLM_TRY(quantity->compute(&input, values, job));
  }
  if (!fields->data_color)
    return VLM_OK;
  vlm_colors colors;
  bool plausible = false;
  VLM_TRY(vlm_colors_of(&fields->main, &colors, &plausible, job));
  float *relief = replace(&fields->main, &packed->derived[VLM_AXES], job);
  packed->colors =
      vlm_allocate(vlm_padded_count(packed->size), sizeof *packed->colors, "colours", job);
  return relief && packed->colors
             ? vlm_pack_colors(&colors, &fields->background, packed->colors, relief, job)
             : VLM_NO_MEMORY;
}

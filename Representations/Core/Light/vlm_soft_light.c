#include "vlm_soft_light.h"

#include <stdlib.h>

void vlm_field_release(vlm_field *field) {
  free(field->cells);
  *field = (vlm_field){0};
}

void vlm_soft_light_release(vlm_soft_light *soft) {
  free(soft->matter.counts);
  for (int field = 0; field < VLM_FIELDS; ++field)
    vlm_field_release(&soft->fields[field]);
  *soft = (vlm_soft_light){0};
}

vlm_status vlm_renew_field(int64_t count, vlm_field *field, vlm_job *job) {
  static int64_t stamps;
  vlm_field_release(field);
  field->cells = vlm_allocate(count + VLM_PADDING, 4, "soft light", job);
  field->stamp = __atomic_add_fetch(&stamps, 1, __ATOMIC_RELAXED);
  return field->cells ? VLM_OK : VLM_NO_MEMORY;
}

void vlm_read_field(const vlm_lattice *lattice, const vlm_field *field, vlm_vec3 at, float out[4]) {
  const int64_t *size = lattice->size, strides[3] = {1, size[0], size[0] * size[1]};
  const double position[3] = {at.x, at.y, at.z};
  float far[3], sum[4] = {0};
  int64_t first = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double within = vlm_clamp(position[axis], 0, (double)size[axis] - 1.001);
    first += (int64_t)within * strides[axis];
    far[axis] = (float)(within - (double)(int64_t)within);
  }
  for (int row = 0; row < 4; ++row) {
    const uint8_t *pair = field->cells[first + (row & 1) * strides[1] + (row >> 1) * strides[2]];
    const float weight =
        (row & 1 ? far[1] : 1 - far[1]) * (row >> 1 ? far[2] : 1 - far[2]) / UINT8_MAX;
    for (int channel = 0; channel < 4; ++channel)
      sum[channel] +=
          weight * ((float)pair[channel] + far[0] * (float)(pair[4 + channel] - pair[channel]));
  }
  for (int channel = 0; channel < 4; ++channel)
    out[channel] = sum[channel];
}

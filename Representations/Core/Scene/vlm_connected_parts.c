#include "vlm_connected_parts.h"

#include <stdlib.h>
#include <string.h>

/* Lists the features that pick parts. The place of each is its bit. */
static int list_pickers(const vlm_document *document,
                        const vlm_feature *found[VLM_MAX_CONNECTED_FEATURES]) {
  int count = 0;
  for (int index = 0; index <= document->traversal_count; ++index)
    for (int i = 0; i < vlm_function_at(document, index)->count; ++i)
      if (vlm_feature_picks_parts(&vlm_function_at(document, index)->features[i]))
        found[count++] = &vlm_function_at(document, index)->features[i];
  return count;
}

static void hash_numbers(uint64_t *key, const void *numbers, int count) {
  *key = vlm_hash(*key + count);
  for (int i = 0; i < count; ++i) {
    uint64_t bits = 0;
    memcpy(&bits, (const double *)numbers + i, sizeof bits);
    *key = vlm_hash(*key ^ bits);
  }
}

uint64_t vlm_parts_key(const vlm_member_source *source) {
  const vlm_document *document = source->document;
  uint64_t key = (uint64_t)document->parts_array;
  hash_numbers(&key, source->data_from_index->m, 16);
  hash_numbers(&key, document->look.window, 2);
  for (int index = 0; index <= document->traversal_count; ++index)
    for (int i = 0; i < vlm_function_at(document, index)->count; ++i) {
      const vlm_feature *at = &vlm_function_at(document, index)->features[i];
      if (at->label_count > 0)
        hash_numbers(&key, at->labels, at->label_count);
      if (!vlm_feature_picks_parts(at))
        continue;
      const double singles[] = {(double)(uintptr_t)at->shape,
                                at->axis,
                                at->cross_axis,
                                at->center,
                                at->width,
                                at->choice,
                                at->reverse};
      hash_numbers(&key, singles, VLM_COUNT_OF(singles));
      hash_numbers(&key, at->numbers, VLM_COUNT_OF(at->numbers));
      hash_numbers(&key, at->ranges, 2 * VLM_AXES);
      hash_numbers(&key, at->points, 2 * at->point_count);
      hash_numbers(&key, at->connected_to.at, 3 * at->connected_to.count);
      hash_numbers(&key, at->apart_from.at, 3 * at->apart_from.count);
    }
  return key | 1;
}

typedef struct {
  const int64_t *size;
  const uint8_t *members;
  uint8_t mark; /* VLM_REACHED, or VLM_REMOVED to set the bit everywhere else */
  uint16_t bit, *codes;
} coding;

/* A part's surface lies between its voxels and their neighbours, so those count with it, unless
 * they belong to another part. */
VLM_VECTORISED
static void code_row(const void *context, int64_t row, const vlm_worker *worker) {
  const coding *work = context;
  const int64_t nx = work->size[0], ny = work->size[1], y = row % ny, z = row / ny;
  uint8_t *restrict near = memset(worker->scratch, 0, nx + 2);
  for (int64_t k = VLM_MAX(z - 1, 0); k < VLM_MIN(z + 2, work->size[2]); ++k)
    for (int64_t j = VLM_MAX(y - 1, 0); j < VLM_MIN(y + 2, ny); ++j) {
      const uint8_t *restrict other = work->members + (k * ny + j) * nx;
#pragma omp simd
      for (int64_t x = 0; x < nx; ++x)
        near[x + 1] |= other[x];
    }
  const uint8_t *restrict own = work->members + row * nx, mark = work->mark,
                          wanted = mark & VLM_REACHED;
  uint16_t *restrict codes = work->codes + row * nx;
  const uint16_t bit = work->bit;
#pragma omp simd
  for (int64_t x = 0; x < nx; ++x) {
    const uint8_t around = near[x] | near[x + 1] | near[x + 2], marks = own[x] ? own[x] : around;
    codes[x] |= (marks & mark) == wanted ? bit : 0;
  }
}

static vlm_status add_label_classes(const vlm_member_source *source, int bits, uint16_t *codes,
                                    vlm_label_classes *classes, vlm_job *job) {
  const vlm_document *document = source->document;
  if (document->label_array < 0)
    return VLM_OK;
  const vlm_aux_array *labels = &source->aux_arrays[document->label_array];
  VLM_TRY(vlm_check_ids(labels, document->aux_arrays[document->label_array], job));
  uint16_t *class_of_level = vlm_allocate(VLM_ID_LEVELS, sizeof *class_of_level, "labels", job);
  vlm_status status = class_of_level
                          ? vlm_classify_labels(document, labels, classes, class_of_level, job)
                          : VLM_NO_MEMORY;
  if (status == VLM_OK && classes->count << bits >= VLM_MAX_CLASSES)
    status = vlm_fail(job, VLM_BAD_INPUT,
                      "the features combine labels and connected parts in more than %d ways",
                      VLM_MAX_CLASSES - 1);
  for (int64_t i = 0; status == VLM_OK && i < vlm_packed_count(source->packed); ++i)
    codes[i] = (uint16_t)(class_of_level[labels->levels[i]] << bits);
  free(class_of_level);
  return status;
}

static vlm_status list_codes(const vlm_packed *packed, const uint16_t *of_voxels, int bits,
                             const vlm_label_classes *classes, vlm_part_codes *codes,
                             vlm_job *job) {
  uint8_t present[VLM_MAX_CLASSES] = {0};
  const int possible = classes->count << bits;
  /* With so few, looking for them would take longer than baking them all. */
  if (possible <= 2)
    memset(present, 1, possible);
  for (int64_t i = 0, count = possible <= 2 ? 0 : vlm_packed_count(packed); i < count; ++i)
    present[of_voxels[i]] = 1;
  VLM_TRY(vlm_reduce(packed->part.team, VLM_OR_BYTES, present, possible, job));
  codes->count = 0;
  for (int code = 0; code < possible; ++code)
    if (present[code]) {
      codes->own_labels[codes->count] = classes->examples[code >> bits];
      codes->all[codes->count++] = (uint16_t)code;
    }
  return VLM_OK;
}

static vlm_status code_voxels(const vlm_member_source *source, uint8_t *members,
                              uint16_t *of_voxels, vlm_part_codes *codes, vlm_job *job) {
  const vlm_packed *packed = source->packed;
  const vlm_feature *pickers[VLM_MAX_CONNECTED_FEATURES];
  const int bits = list_pickers(source->document, pickers);
  vlm_label_classes classes = {1, {NAN}};
  VLM_TRY(add_label_classes(source, bits, of_voxels, &classes, job));
  for (int i = 0; i < bits; ++i) {
    VLM_TRY(vlm_find_members(source, pickers[i], members, job));
    const coding work = {packed->size, members,
                         pickers[i]->connected_to.count > 0 ? VLM_REACHED : VLM_REMOVED,
                         (uint16_t)(1 << i), of_voxels};
    VLM_TRY(vlm_parallel_for(packed->size[1] * packed->size[2], code_row, &work,
                             packed->size[0] + 2, job));
  }
  return list_codes(packed, of_voxels, bits, &classes, codes, job);
}

vlm_status vlm_code_parts(const vlm_member_source *source, vlm_aux_array *array,
                          vlm_part_codes *codes, vlm_job *job) {
  const vlm_packed *packed = source->packed;
  VLM_TRY(vlm_check_dense(packed->size, "connected parts", job));
  uint8_t *members = vlm_allocate(vlm_packed_count(packed), 1, "connected parts", job);
  uint16_t *of_voxels =
      vlm_allocate(vlm_padded_count(packed->size), sizeof *of_voxels, "connected parts", job);
  const vlm_status status =
      members && of_voxels ? code_voxels(source, members, of_voxels, codes, job) : VLM_NO_MEMORY;
  free(members);
  if (status != VLM_OK) {
    free(of_voxels);
    return status;
  }
  VLM_TRY(vlm_aux_array_adopt(of_voxels, packed, array, job));
  codes->key = vlm_parts_key(source);
  return VLM_OK;
}

static bool depends_on_codes(const vlm_feature *feature) {
  return feature->label_count > 0 || vlm_feature_picks_parts(feature);
}

/* `bit` is 0 if the feature picks no parts. */
static void list_taken_codes(const vlm_part_codes *codes, int bit, double *labels,
                             vlm_feature *feature) {
  int count = 0;
  for (int i = 0; i < codes->count; ++i)
    if ((codes->all[i] & bit) == bit && vlm_feature_takes_label(feature, codes->own_labels[i]))
      labels[count++] = codes->all[i];
  feature->labels = labels;
  feature->label_count = count;
  feature->visible &= count > 0;
}

vlm_status vlm_code_document(const vlm_document *document, const vlm_part_codes *codes,
                             vlm_coded_document *coded, vlm_job *job) {
  int64_t total = 0, dependent = 0;
  for (int index = 0; index <= document->traversal_count; ++index)
    for (int i = 0; i < vlm_function_at(document, index)->count; ++i, ++total)
      dependent += depends_on_codes(&vlm_function_at(document, index)->features[i]);
  coded->document = *document;
  coded->document.label_array = document->parts_array;
  coded->features = vlm_allocate(total, sizeof *coded->features, "features", job);
  coded->labels = vlm_allocate(dependent * codes->count, sizeof *coded->labels, "features", job);
  if (!coded->features || !coded->labels)
    return VLM_NO_MEMORY;
  vlm_feature *next = coded->features;
  double *labels = coded->labels;
  int bits = 0;
  for (int index = 0; index <= document->traversal_count; ++index) {
    vlm_function *function =
        index ? &coded->document.traversals[index - 1].function : &coded->document.function;
    const vlm_feature *given = function->features;
    function->features = next;
    for (int i = 0; i < function->count; ++i, ++next) {
      *next = given[i];
      if (!depends_on_codes(next))
        continue;
      list_taken_codes(codes, vlm_feature_picks_parts(next) ? 1 << bits++ : 0, labels, next);
      labels += codes->count;
    }
  }
  return VLM_OK;
}

void vlm_coded_document_release(vlm_coded_document *coded) {
  free(coded->features);
  free(coded->labels);
}

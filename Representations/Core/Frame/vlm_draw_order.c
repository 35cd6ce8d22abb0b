#include "vlm_draw_order.h"

#include <stdlib.h>

/* `near` can hide `far` only if the eye is on its side of every axis plane that separates them. */
static bool may_hide(const double near[6], const double far[6], const double eye[4]) {
  bool parted = false;
  for (int axis = 0; axis < 3; ++axis) {
    const double *a = near + 2 * axis, *b = far + 2 * axis;
    const double slack = 1e-6 * (a[1] - a[0] + b[1] - b[0]);
    const bool below = a[1] <= b[0] + slack, above = b[1] <= a[0] + slack;
    if ((below && eye[axis] >= a[1] * eye[3]) || (above && eye[axis] <= a[0] * eye[3]))
      return false;
    parted |= below || above;
  }
  return parted;
}

static double remoteness(const double box[6], const double eye[4]) {
  double sum = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double centre = (box[2 * axis] + box[2 * axis + 1]) / 2;
    sum += eye[3] != 0 ? (centre - eye[axis]) * (centre - eye[axis]) : -centre * eye[axis];
  }
  return sum;
}

void vlm_order_back_to_front(const double (*boxes)[6], int count, const double eye[4], int *order) {
  for (int i = 0; i < count; ++i)
    order[i] = i;
  for (int done = 0; done < count; ++done) {
    int best = done;
    bool best_hides = true;
    for (int i = done; i < count; ++i) {
      const bool further = remoteness(boxes[order[i]], eye) >= remoteness(boxes[order[best]], eye);
      if (!best_hides && !further)
        continue;
      bool hides = false;
      for (int j = done; j < count && !hides; ++j)
        hides = j != i && may_hide(boxes[order[i]], boxes[order[j]], eye);
      /* Prefer a box that hides no other, and among equals the furthest. */
      const bool better = hides == best_hides ? further : !hides;
      if (better) {
        best = i;
        best_hides = hides;
      }
    }
    const int chosen = order[best];
    order[best] = order[done];
    order[done] = chosen;
  }
}

/* Boxes that only touch, to within rounding, do not. */
static bool overlap(const double a[6], const double b[6]) {
  for (int low = 0; low < 6; low += 2) {
    const double narrower = fmin(a[low + 1] - a[low], b[low + 1] - b[low]);
    if (fmin(a[low + 1], b[low + 1]) - fmax(a[low], b[low]) <= 1e-6 * narrower)
      return false;
  }
  return true;
}

/* The last group takes the place of `gone`. */
static void merge(double (*boxes)[6], int kept, int gone, int last, int *groups, int count) {
  for (int side = 0; side < 6; ++side) {
    boxes[kept][side] = (side % 2 ? fmax : fmin)(boxes[kept][side], boxes[gone][side]);
    boxes[gone][side] = boxes[last][side];
  }
  for (int i = 0; i < count; ++i)
    if (groups[i] == gone)
      groups[i] = kept;
    else if (groups[i] == last)
      groups[i] = gone;
}

int vlm_merge_overlapping(double (*boxes)[6], int count, int *groups) {
  for (int i = 0; i < count; ++i)
    groups[i] = i;
  int left = count;
  for (int before = 0; before != left;) {
    before = left;
    for (int a = 0; a < left; ++a)
      for (int b = left - 1; b > a; --b)
        if (overlap(boxes[a], boxes[b]))
          merge(boxes, a, b, --left, groups, count);
  }
  return left;
}

vlm_status vlm_order_ranks(const vlm_part *part, const vlm_view *view, int *order, vlm_job *job) {
  const vlm_matrix world_from_index =
                       vlm_matrix_product(&view->world_from_data, &view->data_from_index),
                   view_from_index = vlm_matrix_product(&view->view_from_world, &world_from_index);
  vlm_matrix index_from_view = vlm_matrix_identity();
  vlm_matrix_invert(&view_from_index, &index_from_view);
  const bool perspective = view->clip_from_view.m[3][2] != 0;
  double box[3][2], eye[4] = {0, 0, 0, perspective ? 1 : 0};
  for (int axis = 0; axis < 3; ++axis) {
    const double first = (double)part->first[axis], edge = view->cell_data ? -0.5 : 0;
    box[axis][0] = first + (double)part->owned.begin[axis] + edge;
    box[axis][1] = first + (double)part->owned.end[axis] + edge;
    eye[axis] = perspective ? index_from_view.m[axis][3] + first : index_from_view.m[axis][2];
  }
  /* Rounding must not give two ranks different orders. */
  bool found = true;
  VLM_TRY(vlm_broadcast_first(part->team, &found, eye, sizeof eye, job));
  vlm_gathered boxes;
  const vlm_status status = vlm_gather(part->team, box, 1, sizeof box, &boxes, job);
  if (status == VLM_OK)
    vlm_order_back_to_front(boxes.items, (int)boxes.count, eye, order);
  free(boxes.items);
  return status;
}

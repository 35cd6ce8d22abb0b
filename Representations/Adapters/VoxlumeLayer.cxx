#include "VoxlumeLayer.h"

#include "VoxlumeGeometry.h"
#include "vlm_default_function.h"
#include "vlm_document_json.h"
#include "vlm_interpolate.h"
#include "vlm_smooth.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <utility>

namespace voxlume {
namespace {

bool SameView(const Field &a, const Field &b) {
  const vlm_volume &x = a.Volume, &y = b.Volume;
  const auto component = [](const Field &field) {
    return static_cast<const char *>(field.Volume.data) -
           static_cast<const char *>(field.Memory->GetVoidPointer(0));
  };
  return a.Array == b.Array && a.Flags == b.Flags && a.Time == b.Time &&
         component(a) == component(b) && x.components == y.components &&
         std::equal(x.size, x.size + 3, y.size) &&
         std::equal(x.spacing, x.spacing + 3, y.spacing) &&
         std::equal(x.cosines, x.cosines + 3, y.cosines);
}

vlm_matrix PlacementOf(vtkImageData *image, const Field &field) {
  const vlm_grid grid = GridOf(image, field.OnCells);
  const vlm_vec3 *axes = grid.axes;
  return {{{axes[0].x, axes[1].x, axes[2].x, grid.origin.x},
           {axes[0].y, axes[1].y, axes[2].y, grid.origin.y},
           {axes[0].z, axes[1].z, axes[2].z, grid.origin.z},
           {0, 0, 0, 1}}};
}

vlm_status FindBeside(DistributedImage &volume, const Field &main, const std::string &name,
                      int component, Field &field, vlm_job *job) {
  ArrayChoice choice;
  choice.Name = name;
  choice.OnCells = main.OnCells;
  choice.Component = component;
  VLM_TRY(volume.Find(choice, field, job));
  if (field.OnCells != main.OnCells)
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "array \"%s\" is %s data but the main array is not; apply Cell Data to Point Data first",
        name.c_str(), field.OnCells ? "cell" : "point");
  return VLM_OK;
}

// Appends the field of each axis, and then the groups of multivariate gradients.
vlm_status FindAxisFields(DistributedImage &volume, const vlm_axis axes[VLM_AXES],
                          const ArrayChoice &mainArray, std::vector<Field> &fields,
                          int groupSizes[VLM_AXES], vlm_job *job) {
  const Field main = fields.front();
  fields.resize(1 + VLM_AXES, main);
  for (int index = 0; index < VLM_AXES; ++index) {
    const vlm_axis &axis = axes[index];
    const vlm_quantity_reads reads = vlm_quantities[axis.quantity].reads;
    const bool wholeTuple = reads == VLM_READS_COLORS;
    if (axis.array[0] != 0 || axis.component != VLM_DEFAULT_COMPONENT || wholeTuple)
      VLM_TRY(FindBeside(volume, main, axis.array[0] != 0 ? axis.array : mainArray.Name,
                         wholeTuple ? VLM_MAGNITUDE : axis.component, fields[1 + index], job));
    std::vector<Field> group;
    if (reads == VLM_READS_GROUP)
      VLM_TRY(volume.FindAll({axis.group, axis.group + axis.group_size}, group, job));
    for (Field &member : group)
      VLM_TRY(FindBeside(volume, main, member.Array->GetName(), VLM_MAGNITUDE, member, job));
    groupSizes[index] = static_cast<int>(group.size());
    fields.insert(fields.end(), group.begin(), group.end());
  }
  return VLM_OK;
}

bool SameBackground(const vlm_background &a, const vlm_background &b) {
  return a.kind == b.kind && a.tolerance == b.tolerance &&
         std::equal(a.color, a.color + 3, b.color);
}

int64_t NewLayerId() {
  static std::atomic<int64_t> last{0};
  return ++last;
}

std::string TakeOr(char *text, const std::string &fallback) {
  std::string result = text ? text : fallback;
  std::free(text);
  return result;
}

} // namespace

int GhostLayersFor(const DistributedImage &volume, const vlm_document &layer, double smoothing) {
  const auto image = volume.Structure(vlm_extent_of(volume.Tiling().whole));
  int reach = 0;
  for (int axis = 0; axis < 3; ++axis)
    reach = std::max(reach, vlm_smooth_radius(smoothing / std::abs(image->GetSpacing()[axis])));
  return VLM_GHOST_LAYERS + reach + vlm_axes_reach(layer.axes, FinestSpacing(image));
}

Layer::Layer(Versions &totals) : Number(NewLayerId()), Totals(totals) {}

Layer::~Layer() {
  this->Release();
  vlm_document_release(&this->Document);
}

void Layer::Release() {
  vlm_scene_release(&this->Core);
  this->Fields.clear();
  this->AuxFields = {};
  this->Effective.clear();
}

vlm_status Layer::SetText(const std::string &text, vlm_job *job) {
  if (text == this->Text)
    return VLM_OK;
  VLM_TRY(vlm_document_parse(text.c_str(), &this->Document, job));
  this->Text = text;
  this->FunctionIsStale = true;
  return VLM_OK;
}

ArrayChoice Layer::MainArray(ArrayChoice ofDisplay) const {
  if (this->Document.array[0] != 0) {
    ofDisplay.Name = this->Document.array;
    ofDisplay.Component = VLM_MAGNITUDE;
  }
  if (this->Document.component != VLM_DEFAULT_COMPONENT)
    ofDisplay.Component = this->Document.component;
  return ofDisplay;
}

void Layer::ListArrays(const ArrayChoice &ofDisplay, const Resampler &mesh,
                       std::vector<WantedArray> &wanted) const {
  const ArrayChoice main = this->MainArray(ofDisplay);
  // The first array becomes the one that an empty name finds.
  wanted.insert(main.Name.empty() ? wanted.begin() : wanted.end(), {main, false});
  const auto want = [&](const std::string &name, bool labels) {
    wanted.push_back({main, labels});
    if (!name.empty())
      wanted.back().Choice.Name = name;
  };
  for (const vlm_axis &axis : this->Document.axes) {
    want(axis.array, false);
    std::vector<std::string> group(axis.group, axis.group + axis.group_size);
    if (vlm_quantities[axis.quantity].reads == VLM_READS_GROUP && group.empty())
      group = mesh.AllArrays();
    for (const std::string &name : group)
      want(name, false);
  }
  for (int index = 0; index < this->Document.aux_array_count; ++index)
    want(this->Document.aux_arrays[index], vlm_holds_ids(&this->Document, index));
}

vlm_status Layer::Update(DistributedImage &volume, const LayerRequest &request, vlm_job *job) {
  const ArrayChoice main = this->MainArray(request.MainArray);
  const vlm_status status = this->UpdateVolume(volume, main, request.Smoothing, job);
  if (status != VLM_OK) {
    this->Release();
    return status;
  }
  VLM_TRY(this->UpdateAuxArrays(volume, main, job));
  this->FunctionIsStale |=
      std::exchange(this->Interpolation, request.Interpolation) != request.Interpolation;
  this->Core.cubic = request.Interpolation == VLM_CUBIC;
  const vlm_blend_mode mode = vlm_blend_mode_of(&this->Document, request.BlendMode);
  this->FunctionIsStale |= std::exchange(this->Core.blend_mode, mode) != mode;
  VLM_TRY(this->UpdateFunction(request.Pen, job));
  // This is over too soon for progress to be worth showing.
  const auto progress = std::exchange(job->progress, nullptr);
  const vlm_status animated = this->UpdateAnimation(request, job);
  job->progress = progress;
  return animated;
}

vlm_status Layer::UpdateVolume(DistributedImage &volume, const ArrayChoice &mainArray,
                               double smoothing, vlm_job *job) {
  std::vector<Field> fields(1);
  // The component comes from a colour map, which may be shared with arrays of more components. So
  // look at the whole array first, to see whether it has that component.
  ArrayChoice whole = mainArray;
  whole.Component = VLM_MAGNITUDE;
  VLM_TRY(volume.Find(whole, fields[0], job));
  const bool hasIt = mainArray.Component >= 0 && mainArray.Component < fields[0].Volume.components;
  if ((hasIt || this->Document.component >= 0) && this->Document.data_color != VLM_ALWAYS)
    VLM_TRY(volume.Find(mainArray, fields[0], job));
  vlm_fields next = {};
  VLM_TRY(FindAxisFields(volume, this->Document.axes, mainArray, fields, next.group_sizes, job));
  const bool sameFields =
      fields.size() == this->Fields.size() &&
      std::equal(fields.begin(), fields.end(), this->Fields.begin(), SameView) &&
      std::equal(next.group_sizes, next.group_sizes + VLM_AXES, this->Packed.group_sizes);
  if (!sameFields) {
    vlm_colors colors;
    const int components = fields[0].Volume.components;
    this->LooksLikeColor = false;
    if (components == 3 || components == 4)
      VLM_TRY(vlm_colors_of(&fields[0].Volume, &colors, &this->LooksLikeColor, job));
  }
  next.data_color = this->Document.data_color == VLM_ALWAYS ||
                    (this->Document.data_color == VLM_WHERE_PLAUSIBLE && this->LooksLikeColor);
  next.background = next.data_color ? this->Document.background : vlm_background{};
  next.keeps_padding = this->Document.keeps_padding;
  next.smoothing = smoothing;
  next.joint_shading = this->Document.joint_shading;

  const vlm_matrix placement = PlacementOf(volume.Image(), fields[0]);
  this->FunctionIsStale |=
      !std::equal(placement.m[0], placement.m[0] + 16, this->Animation.data_from_index.m[0]);
  this->Animation.data_from_index = this->Core.data_from_index = placement;
  if (sameFields && vlm_axes_equal(this->Document.axes, this->Packed.axes) &&
      next.data_color == this->Packed.data_color && next.smoothing == this->Packed.smoothing &&
      next.keeps_padding == this->Packed.keeps_padding &&
      next.joint_shading == this->Packed.joint_shading &&
      SameBackground(next.background, this->Packed.background))
    return VLM_OK;

  this->Fields = fields;
  this->AuxFields = {};
  next.main = fields[0].Volume;
  for (int axis = 0, member = 1 + VLM_AXES; axis < VLM_AXES; ++axis) {
    next.sources[axis] = fields[1 + axis].Volume;
    next.axes[axis] = this->Document.axes[axis];
    this->Groups[axis].clear();
    for (int i = 0; i < next.group_sizes[axis]; ++i)
      this->Groups[axis].push_back(fields[member++].Volume);
    next.groups[axis] = this->Groups[axis].data();
  }
  this->Packed = next;
  this->FunctionIsStale = true;
  VLM_TRY(vlm_scene_set_volume(&this->Core, &this->Packed, job));
  this->Stamps.Volume = ++this->Totals.Volume;
  return VLM_OK;
}

vlm_status Layer::UpdateAuxArrays(DistributedImage &volume, const ArrayChoice &mainArray,
                                  vlm_job *job) {
  for (int index = 0; index < VLM_MAX_AUX_ARRAYS; ++index) {
    Field field, &current = this->AuxFields[index];
    const bool used = index < this->Document.aux_array_count;
    const char *name = this->Document.aux_arrays[index];
    const vlm_status found =
        used ? FindBeside(volume, this->Fields.front(), *name ? name : mainArray.Name,
                          *name ? VLM_MAGNITUDE : this->Document.component, field, job)
             : VLM_OK;
    const bool ids = vlm_holds_ids(&this->Document, index),
               sameRole = std::exchange(this->AuxHoldsIds[index], ids) == ids;
    if (found == VLM_OK && (used ? sameRole && SameView(field, current) : !current.Array))
      continue;
    current = Field();
    this->FunctionIsStale = true;
    this->Stamps.AuxArrays = ++this->Totals.AuxArrays;
    VLM_TRY(vlm_scene_set_aux_array(&this->Core, index,
                                    used && found == VLM_OK ? &field.Volume : nullptr, ids, job));
    VLM_TRY(found);
    current = field;
  }
  return VLM_OK;
}

vlm_subject Layer::Subject(const vlm_view &view, bool drawn) const {
  return {
      &this->Core,         drawn,           &this->Packed, &this->Document, this->Effective.c_str(),
      this->Shown.c_str(), this->Animation, view};
}

vlm_status Layer::UpdateFunction(vlm_pen pen, vlm_job *job) {
  const bool writing = pen.shape != VLM_PROBE_NOTHING;
  this->FunctionIsStale |=
      pen.shape != this->Pen.shape ||
      (writing && (pen.size != this->Pen.size || pen.opacity != this->Pen.opacity ||
                   vlm_distance(pen.position, this->Pen.position) != 0));
  this->Pen = pen;
  if (!this->FunctionIsStale)
    return VLM_OK;
  const bool automatic = this->Document.automatic;
  char *withDefault = nullptr;
  if (automatic)
    VLM_TRY(vlm_with_default_features(this->Text.c_str(), &this->Document, &this->Core,
                                      &withDefault, job));
  this->Shown = this->Effective = TakeOr(withDefault, this->Text);
  vlm_matrix indexFromData;
  if (writing && vlm_matrix_invert(&this->DataFromIndex(), &indexFromData)) {
    pen.position = vlm_transform_point(&indexFromData, pen.position);
    vlm_probe probe;
    bool touches = false;
    VLM_TRY(vlm_probe_at(&this->Core.packed,
                         vlm_sampled_position(this->Interpolation, pen.position), &probe, &touches,
                         job));
    if (touches)
      this->Shown = TakeOr(vlm_with_pen_feature(this->Effective.c_str(), automatic,
                                                &this->Core.packed, &pen, &probe),
                           this->Effective);
  }
  Owned<vlm_document, vlm_document_release> completed;
  const bool asGiven = this->Shown == this->Text;
  if (!asGiven)
    VLM_TRY(vlm_document_parse(this->Shown.c_str(), &completed, job));
  const auto partsKey = [this] { return this->Core.part_codes ? this->Core.part_codes->key : 0; };
  const uint64_t earlierParts = partsKey();
  const vlm_status status =
      vlm_scene_set_function(&this->Core, asGiven ? &this->Document : &completed, job);
  if (partsKey() != earlierParts)
    this->Stamps.AuxArrays = ++this->Totals.AuxArrays;
  VLM_TRY(status);
  this->FunctionIsStale = false;
  this->Stamps.Function = ++this->Totals.Function;
  return VLM_OK;
}

vlm_status Layer::UpdateAnimation(const LayerRequest &request, vlm_job *job) {
  const bool moved =
      request.Progress != this->Animation.progress && this->Document.traversal_count > 0;
  this->Animation.progress = request.Progress;
  if (this->IsReady() && !moved && request.Skipping == this->Skipping)
    return VLM_OK;
  this->Skipping = request.Skipping;
  this->Stamps.Animation = ++this->Totals.Animation;
  return vlm_scene_set_animation(&this->Core, &this->Document, &this->Animation, request.Skipping,
                                 job);
}

} // namespace voxlume

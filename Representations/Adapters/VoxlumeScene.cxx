#include "VoxlumeScene.h"

#include "VoxlumeGeometry.h"
#include "VoxlumeRanks.h"
#include "vlm_default_function.h"
#include "vlm_document_json.h"
#include "vlm_interpolate.h"

#include <vtkMatrix4x4.h>

#include <algorithm>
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

// A single slice is drawn one voxel thick.
vtkBoundingBox DrawnBounds(vtkImageData *image) {
  double bounds[6];
  image->GetBounds(bounds);
  for (int axis = 0; axis < 3; ++axis)
    if (image->GetDimensions()[axis] == 1)
      for (int row = 0; row < 3; ++row) {
        const double margin =
            std::abs(image->GetIndexToPhysicalMatrix()->GetElement(row, axis)) / 2;
        bounds[2 * row] -= margin;
        bounds[2 * row + 1] += margin;
      }
  return vtkBoundingBox(bounds);
}

bool SameBackground(const vlm_background &a, const vlm_background &b) {
  return a.kind == b.kind && a.tolerance == b.tolerance &&
         std::equal(a.color, a.color + 3, b.color);
}

} // namespace

Scene::~Scene() {
  this->Release();
  vlm_document_release(&this->Document);
}

void Scene::Release() {
  vlm_scene_release(&this->Core);
  this->Fields.clear();
  this->AuxFields = {};
  this->Effective.clear();
  this->Volume.Release();
  this->Resampled.Release();
}

vlm_status Scene::FindImage(vtkDataObject *data, const ResampleSettings &resampling, vlm_job *job) {
  VLM_TRY(this->Resampled.DropIfChanged(data, job));
  if (!this->Resampled.IsLoaded()) {
    Job asImage;
    if (this->Volume.FindLayout(data, AllRanks(), &asImage) == VLM_OK)
      return VLM_OK;
    this->Resampled.Release();
    VLM_TRY(this->Resampled.Load(data, AllRanks(), job));
  }
  VLM_TRY(this->Resampled.Plan(resampling, job));
  return this->Volume.FindLayout(this->Resampled.Image(), AllRanks(), job);
}

// Only the arrays that the document reads are resampled.
vlm_status Scene::ResampleArrays(const ArrayChoice &mainArray, vlm_job *job) {
  std::vector<WantedArray> wanted = {{mainArray, false}};
  const auto want = [&](const std::string &name, bool labels) {
    wanted.push_back({mainArray, labels});
    wanted.back().Choice.Name = name;
  };
  for (const vlm_axis &axis : this->Document.axes) {
    if (axis.array[0] != 0)
      want(axis.array, false);
    std::vector<std::string> group(axis.group, axis.group + axis.group_size);
    if (vlm_quantities[axis.quantity].reads == VLM_READS_GROUP && group.empty())
      group = this->Resampled.AllArrays();
    for (const std::string &name : group)
      want(name, false);
  }
  for (int index = 0; index < this->Document.aux_array_count; ++index)
    want(this->Document.aux_arrays[index],
         index == this->Document.label_array || index == this->Document.clip_array);
  return this->Resampled.Provide(wanted, job);
}

vlm_status Scene::FindLayout(vtkDataObject *data, const ResampleSettings &resampling,
                             vlm_job *job) {
  const vlm_status status = vlm_agree(AllRanks(), this->FindImage(data, resampling, job), job);
  if (status == VLM_OK && this->Volume.Image())
    return VLM_OK;
  this->PartitionBounds.Reset();
  VLM_TRY(status);
  this->Volume.Divide(VLM_GHOST_LAYERS);
  const vlm_extent &partition = this->Volume.Tiling().partition;
  if (vlm_extent_count(&partition) > 0)
    this->PartitionBounds = DrawnBounds(this->Volume.Structure(partition));
  return VLM_OK;
}

vlm_status Scene::Update(const SceneRequest &request, vlm_job *job) {
  const vlm_status status = vlm_agree(AllRanks(), this->UpdatePhases(request, job), job);
  // The ranks may have failed in different phases, so all of them start again from the beginning.
  if (status != VLM_OK && AllRanks())
    this->Release();
  return status;
}

vlm_status Scene::UpdatePhases(const SceneRequest &request, vlm_job *job) {
  VLM_TRY(this->UpdateDocument(request.Document, job));
  vlm_status status = this->FindLayout(request.Data, request.Resampling, job);
  if (status == VLM_OK && this->Resampled.IsLoaded())
    status = this->ResampleArrays(request.MainArray, job);
  if (status == VLM_OK && this->Resampled.IsLoaded())
    status = this->FindLayout(request.Data, request.Resampling, job);
  if (status == VLM_OK)
    status = this->UpdateVolume(request.MainArray, job);
  if (status != VLM_OK) {
    this->Release();
    return status;
  }
  VLM_TRY(this->UpdateAuxArrays(job));
  this->FunctionIsStale |=
      std::exchange(this->Interpolation, request.Interpolation) != request.Interpolation;
  this->Core.cubic = request.Interpolation == VLM_CUBIC;
  this->FunctionIsStale |=
      std::exchange(this->Core.blend_mode, request.BlendMode) != request.BlendMode;
  VLM_TRY(this->UpdateFunction(request.Pen, job));
  // This is over too soon for progress to be worth showing.
  job->progress = nullptr;
  return this->UpdateAnimation(request, job);
}

vlm_status Scene::UpdateDocument(const std::string &text, vlm_job *job) {
  if (text == this->Text)
    return VLM_OK;
  VLM_TRY(vlm_document_parse(text.c_str(), &this->Document, job));
  this->Text = text;
  this->FunctionIsStale = true;
  return VLM_OK;
}

vlm_status Scene::UpdateVolume(const ArrayChoice &mainArray, vlm_job *job) {
  std::vector<Field> fields(1);
  // The component comes from a colour map, which may be shared with arrays of more components. So
  // look at the whole array first, to see whether it has that component.
  ArrayChoice whole = mainArray;
  whole.Component = VLM_MAGNITUDE;
  VLM_TRY(this->Volume.Find(whole, fields[0], job));
  if (mainArray.Component >= 0 && mainArray.Component < fields[0].Volume.components &&
      this->Document.data_color != VLM_ALWAYS)
    VLM_TRY(this->Volume.Find(mainArray, fields[0], job));
  vlm_fields next = {};
  VLM_TRY(
      FindAxisFields(this->Volume, this->Document.axes, mainArray, fields, next.group_sizes, job));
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

  const vlm_matrix placement = PlacementOf(this->Volume.Image(), fields[0]);
  this->FunctionIsStale |=
      !std::equal(placement.m[0], placement.m[0] + 16, this->Animation.data_from_index.m[0]);
  this->Animation.data_from_index = placement;
  if (sameFields && vlm_axes_equal(this->Document.axes, this->Packed.axes) &&
      next.data_color == this->Packed.data_color &&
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
  ++this->Counts.Volume;
  return VLM_OK;
}

vlm_status Scene::UpdateAuxArrays(vlm_job *job) {
  for (int index = 0; index < VLM_MAX_AUX_ARRAYS; ++index) {
    Field field, &current = this->AuxFields[index];
    const bool used = index < this->Document.aux_array_count;
    const vlm_status found =
        used ? FindBeside(this->Volume, this->Fields.front(), this->Document.aux_arrays[index],
                          VLM_MAGNITUDE, field, job)
             : VLM_OK;
    const bool ids = index == this->Document.label_array || index == this->Document.clip_array,
               sameRole = std::exchange(this->AuxHoldsIds[index], ids) == ids;
    if (found == VLM_OK && (used ? sameRole && SameView(field, current) : !current.Array))
      continue;
    current = Field();
    this->FunctionIsStale = true;
    ++this->Counts.AuxArrays;
    VLM_TRY(vlm_scene_set_aux_array(&this->Core, index,
                                    used && found == VLM_OK ? &field.Volume : nullptr, ids, job));
    VLM_TRY(found);
    current = field;
  }
  return VLM_OK;
}

vlm_subject Scene::Subject(const vlm_view &view) const {
  vlm_subject subject = {&this->Core,         &this->Packed,   &this->Document,
                         this->Shown.c_str(), this->Animation, view};
  subject.view.cell_data = this->IsCellData();
  subject.view.data_from_index = this->DataFromIndex();
  return subject;
}

vlm_status Scene::UpdateFunction(vlm_pen pen, vlm_job *job) {
  const bool writing = pen.shape != VLM_PROBE_NOTHING;
  this->FunctionIsStale |= pen.shape != this->Pen.shape ||
                           (writing && (pen.size != this->Pen.size ||
                                        vlm_distance(pen.position, this->Pen.position) != 0));
  this->Pen = pen;
  if (!this->FunctionIsStale)
    return VLM_OK;
  const auto take = [](char *text, const std::string &fallback) {
    std::string result = text ? text : fallback;
    std::free(text);
    return result;
  };
  const bool automatic = this->Document.automatic;
  this->Shown = this->Effective =
      automatic
          ? take(vlm_with_default_features(this->Text.c_str(), this->Document.axes, &this->Core),
                 "")
          : this->Text;
  vlm_matrix indexFromData;
  if (writing && vlm_matrix_invert(&this->DataFromIndex(), &indexFromData)) {
    pen.position = vlm_transform_point(&indexFromData, pen.position);
    vlm_probe probe;
    bool touches = false;
    VLM_TRY(vlm_probe_at(&this->Core.packed,
                         vlm_sampled_position(this->Interpolation, pen.position), &probe, &touches,
                         job));
    if (touches)
      this->Shown = take(vlm_with_pen_feature(this->Effective.c_str(), automatic,
                                              &this->Core.packed, &pen, &probe),
                         this->Effective);
  }
  Owned<vlm_document, vlm_document_release> completed;
  const bool asGiven = this->Shown == this->Text;
  if (!asGiven)
    VLM_TRY(vlm_document_parse(this->Shown.c_str(), &completed, job));
  VLM_TRY(vlm_scene_set_function(&this->Core, asGiven ? &this->Document : &completed, job));
  this->FunctionIsStale = false;
  ++this->Counts.Function;
  return VLM_OK;
}

vlm_status Scene::UpdateAnimation(const SceneRequest &request, vlm_job *job) {
  const bool moved =
      request.Progress != this->Animation.progress && this->Document.traversal_count > 0;
  this->Animation.progress = request.Progress;
  if (this->IsReady() && !moved && request.Skipping == this->Skipping)
    return VLM_OK;
  this->Skipping = request.Skipping;
  ++this->Counts.Animation;
  return vlm_scene_set_animation(&this->Core, &this->Document, &this->Animation, request.Skipping,
                                 job);
}

} // namespace voxlume

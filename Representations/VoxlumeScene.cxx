#include "VoxlumeScene.h"

#include "VoxlumeGeometry.h"
#include "vlm_default_function.h"

#include <vtkImageData.h>
#include <vtkMatrix3x3.h>

#include <algorithm>
#include <cstdlib>

namespace voxlume {
namespace {

bool SameView(const Field &a, const Field &b) {
  const vlm_volume &x = a.Volume, &y = b.Volume;
  const auto component = [](const Field &field) {
    return static_cast<const char *>(field.Volume.data) -
           static_cast<const char *>(field.Memory->GetVoidPointer(0));
  };
  return a.Array == b.Array && component(a) == component(b) && x.components == y.components &&
         std::equal(x.size, x.size + 3, y.size) && std::equal(x.spacing, x.spacing + 3, y.spacing);
}

vlm_matrix PlacementOf(vtkImageData *image, const Field &field) {
  const vlm_grid grid = GridOf(image, field.OnCells);
  const vlm_vec3 *axes = grid.axes;
  return {{{axes[0].x, axes[1].x, axes[2].x, grid.origin.x},
           {axes[0].y, axes[1].y, axes[2].y, grid.origin.y},
           {axes[0].z, axes[1].z, axes[2].z, grid.origin.z},
           {0, 0, 0, 1}}};
}

vlm_status FindAxisField(vtkImageData *image, const vlm_axis &axis, const ArrayChoice &mainArray,
                         const Field &main, Field &field, vlm_job *job) {
  field = main;
  if (axis.array[0] == 0 && axis.component == VLM_DEFAULT_COMPONENT)
    return VLM_OK;
  ArrayChoice choice;
  choice.Name = axis.array[0] != 0 ? axis.array : mainArray.Name;
  choice.OnCells = main.OnCells;
  choice.Component = axis.component;
  VLM_TRY(FindField(image, choice, field, job));
  if (field.OnCells != main.OnCells)
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "array \"%s\" is %s data but the main array is not; apply Cell Data to Point Data first",
        axis.array, field.OnCells ? "cell" : "point");
  return VLM_OK;
}

} // namespace

Scene::~Scene() {
  this->Release();
  vlm_document_release(&this->Document);
}

void Scene::Release() {
  vlm_scene_release(&this->Core);
  this->Fields.clear();
  this->Effective.clear();
}

vlm_status Scene::Update(const SceneRequest &request, vlm_job *job) {
  VLM_TRY(this->UpdateDocument(request.Document, job));
  const vlm_status status = this->UpdateVolume(request, job);
  if (status != VLM_OK) {
    this->Release();
    return status;
  }
  // Baking is over too soon for progress to be worth showing.
  job->progress = nullptr;
  return this->UpdateFunction(request.Skipping, job);
}

vlm_status Scene::UpdateDocument(const std::string &text, vlm_job *job) {
  if (text == this->Text)
    return VLM_OK;
  VLM_TRY(vlm_document_parse(text.c_str(), &this->Document, job));
  this->Text = text;
  this->FunctionIsStale = true;
  return VLM_OK;
}

vlm_status Scene::UpdateVolume(const SceneRequest &request, vlm_job *job) {
  vtkImageData *image = nullptr;
  VLM_TRY(AsImage(request.Data, image, job));
  std::vector<Field> fields(1 + VLM_AXES);
  // The component comes from a colour map, which arrays with fewer components may share.
  ArrayChoice whole = request.MainArray;
  whole.Component = VLM_MAGNITUDE;
  VLM_TRY(FindField(image, whole, fields[0], job));
  if (request.MainArray.Component >= 0 && request.MainArray.Component < fields[0].Volume.components)
    VLM_TRY(FindField(image, request.MainArray, fields[0], job));
  for (int axis = 0; axis < VLM_AXES; ++axis)
    VLM_TRY(FindAxisField(image, this->Document.axes[axis], request.MainArray, fields[0],
                          fields[1 + axis], job));
  this->Placement = PlacementOf(image, fields[0]);

  std::vector<vtkMTimeType> times;
  times.reserve(fields.size());
  for (const Field &field : fields)
    times.push_back(field.Array->GetMTime());
  if (fields.size() == this->Fields.size() && times == this->FieldTimes &&
      std::equal(fields.begin(), fields.end(), this->Fields.begin(), SameView) &&
      vlm_axes_equal(this->Document.axes, this->Packed.axes))
    return VLM_OK;

  this->Fields = fields;
  this->FieldTimes = times;
  this->Packed.main = fields[0].Volume;
  for (int axis = 0; axis < VLM_AXES; ++axis) {
    this->Packed.sources[axis] = fields[1 + axis].Volume;
    this->Packed.axes[axis] = this->Document.axes[axis];
  }
  this->FunctionIsStale = true;
  VLM_TRY(vlm_scene_set_volume(&this->Core, &this->Packed, job));
  ++this->VolumesPacked;
  return VLM_OK;
}

vlm_status Scene::UpdateFunction(bool skipping, vlm_job *job) {
  if (!this->FunctionIsStale && skipping == this->Skipping)
    return VLM_OK;
  this->Effective = this->Text;
  if (this->Document.automatic) {
    char *text =
        vlm_with_default_features(this->Text.c_str(), this->Document.axes, &this->Core.packed);
    this->Effective = text ? text : "";
    std::free(text);
  }
  vlm_document effective = vlm_document_default();
  VLM_TRY(vlm_document_parse(this->Effective.c_str(), &effective, job));
  const vlm_status status = vlm_scene_set_function(&this->Core, &effective, skipping, job);
  vlm_document_release(&effective);
  VLM_TRY(status);
  this->FunctionIsStale = false;
  this->Skipping = skipping;
  ++this->FunctionsBaked;
  return VLM_OK;
}

} // namespace voxlume

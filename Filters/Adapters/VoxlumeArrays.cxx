#include "VoxlumeArrays.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cstring>
#include <limits>

namespace voxlume {
namespace {

template <typename Number>
vlm_type CoreType() {
  using Limits = std::numeric_limits<Number>;
  if (!Limits::is_integer)
    return sizeof(Number) == sizeof(float) ? VLM_FLOAT32 : VLM_FLOAT64;
  switch (sizeof(Number)) {
  case 1:
    return Limits::is_signed ? VLM_INT8 : VLM_UINT8;
  case 2:
    return Limits::is_signed ? VLM_INT16 : VLM_UINT16;
  case 4:
    return Limits::is_signed ? VLM_INT32 : VLM_UINT32;
  default:
    return Limits::is_signed ? VLM_INT64 : VLM_UINT64;
  }
}

bool IsBookkeeping(vtkDataArray *array) {
  return !array || !array->GetName() || std::strcmp(array->GetName(), "vtkGhostType") == 0 ||
         std::strcmp(array->GetName(), "vtkValidPointMask") == 0;
}

vtkDataArray *Lookup(vtkDataSetAttributes *attributes, const std::string &name) {
  if (!name.empty())
    return attributes->GetArray(name.c_str());
  vtkDataArray *array = attributes->GetScalars();
  for (int i = 0; !array && i < attributes->GetNumberOfArrays(); ++i)
    if (!IsBookkeeping(attributes->GetArray(i)))
      array = attributes->GetArray(i);
  return array;
}

// Files store the direction matrix in single precision, so a smaller deviation is rounding, not
// shear or scale.
constexpr double DirectionTolerance = 1e-5;

// The angles between the axes, and any scale that the direction matrix adds to the spacing.
void TakeAngles(vtkImageData *image, vlm_volume &volume) {
  for (int axis = 0; axis < 3; ++axis) {
    const int next = (axis + 1) % 3;
    const double length = vlm_length(DirectionOf(image, axis));
    const double cosine =
        vlm_dot(vlm_unit(DirectionOf(image, axis)), vlm_unit(DirectionOf(image, next)));
    // A single slice is measured within its plane.
    const bool flat = image->GetDimensions()[axis] == 1 || image->GetDimensions()[next] == 1;
    volume.spacing[axis] *= std::abs(length - 1) < DirectionTolerance ? 1 : length;
    volume.cosines[axis] = flat || std::abs(cosine) < DirectionTolerance ? 0 : cosine;
  }
}

} // namespace

void Field::Hide(vtkDataArray *flags, uint8_t hidden) {
  if (!flags)
    return;
  this->Flags = flags;
  this->Time = std::max(this->Time, flags->GetMTime());
  this->Volume.flags = static_cast<const uint8_t *>(flags->GetVoidPointer(0));
  this->Volume.hidden_flags = hidden;
}

uint8_t HiddenFlags(bool onCells) {
  return HidingFlag(onCells) | (onCells ? vtkDataSetAttributes::REFINEDCELL : 0);
}

uint8_t HidingFlag(bool onCells) {
  if (onCells)
    return vtkDataSetAttributes::HIDDENCELL;
  return vtkDataSetAttributes::HIDDENPOINT;
}

vtkDataArray *GhostArray(vtkDataSet *data, bool onCells) {
  auto *flags = vtkUnsignedCharArray::SafeDownCast(
      AttributesOf(data, onCells)->GetArray(vtkDataSetAttributes::GhostArrayName()));
  const vtkIdType count = onCells ? data->GetNumberOfCells() : data->GetNumberOfPoints();
  return flags && flags->GetNumberOfValues() == count ? flags : nullptr;
}

ArrayChoice SelectedArray(vtkAlgorithm *algorithm, int index) {
  ArrayChoice choice;
  vtkInformation *selection = algorithm->GetInputArrayInformation(index);
  const char *name = selection->Get(vtkDataObject::FIELD_NAME());
  choice.Name = name ? name : "";
  choice.OnCells =
      name && *name &&
      selection->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  return choice;
}

vtkDataSetAttributes *AttributesOf(vtkDataSet *data, bool onCells) {
  return data->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
}

const char *NameOf(vtkDataArray *array) {
  return array->GetName() ? array->GetName() : "";
}

bool IsReal(int vtkType) {
  return vtkType == VTK_FLOAT || vtkType == VTK_DOUBLE;
}

vlm_type CoreTypeOf(int vtkType) {
  switch (vtkType) { vtkTemplateMacro(return CoreType<VTK_TT>()); }
  return VLM_UINT8;
}

std::vector<std::string> ArrayNames(vtkDataSet *data, bool onCells) {
  std::vector<std::string> names;
  vtkDataSetAttributes *attributes = AttributesOf(data, onCells);
  for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
    if (!IsBookkeeping(attributes->GetArray(i)))
      names.emplace_back(attributes->GetArrayName(i));
  return names;
}

vtkDataArray *FindArray(vtkDataSet *data, const ArrayChoice &choice, bool &onCells) {
  onCells = choice.OnCells;
  if (!Lookup(AttributesOf(data, onCells), choice.Name))
    onCells = !onCells;
  return Lookup(AttributesOf(data, onCells), choice.Name);
}

vlm_status FailMissing(vtkDataSet *data, const std::string &name, vlm_job *job) {
  std::string present;
  for (bool onCells : {false, true})
    for (const std::string &other : ArrayNames(data, onCells))
      present += (present.empty() ? "" : ", ") + other;
  if (present.empty())
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the data has no numeric array; load one, or make one with Calculator");
  return vlm_fail(job, VLM_BAD_INPUT, "there is no numeric array named \"%s\"; choose one of: %s",
                  name.c_str(), present.c_str());
}

vlm_status Convert(vtkSmartPointer<vtkDataArray> &array, int vtkType, vlm_job *job) {
  if (array->GetDataType() == vtkType && array->HasStandardMemoryLayout())
    return VLM_OK;
  const vtkSmartPointer<vtkDataArray> original = array;
  VLM_TRY(NewArray(original->GetName(), vtkType, original->GetNumberOfComponents(),
                   original->GetNumberOfTuples(), array, job));
  for (int component = 0; component < original->GetNumberOfComponents(); ++component)
    array->CopyComponent(component, original, component);
  return VLM_OK;
}

vlm_status FindField(vtkDataSet *data, const ArrayChoice &choice, Field &field, vlm_job *job) {
  field = Field();
  field.Memory = field.Array = FindArray(data, choice, field.OnCells);
  if (!field.Array)
    return FailMissing(data, choice.Name, job);
  const char *name = NameOf(field.Array);
  const int components = field.Array->GetNumberOfComponents();
  const vtkIdType expected = field.OnCells ? data->GetNumberOfCells() : data->GetNumberOfPoints();
  if (choice.Component >= components)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "array \"%s\" has no component %d; its components are 0 to %d", name,
                    choice.Component, components - 1);
  if (field.Array->GetNumberOfTuples() != expected)
    return vlm_fail(job, VLM_BAD_INPUT, "array \"%s\" has %lld values where the grid has %lld",
                    name, static_cast<long long>(field.Array->GetNumberOfTuples()),
                    static_cast<long long>(expected));
  const int stored = field.Array->GetDataType();
  VLM_TRY(Convert(field.Memory, stored == VTK_BIT ? VTK_UNSIGNED_CHAR : stored, job));
  field.Time = field.Array->GetMTime();

  const vlm_type type = CoreTypeOf(field.Memory->GetDataType());
  vlm_volume &volume = field.Volume;
  volume = vlm_volume_dense(field.Memory->GetVoidPointer(std::max(choice.Component, 0)), type,
                            expected, 1, 1);
  volume.components = choice.Component < 0 ? components : 1;
  auto *image = vtkImageData::SafeDownCast(data);
  if (image) {
    for (int axis = 0; axis < 3; ++axis) {
      volume.size[axis] = std::max(image->GetDimensions()[axis] - (field.OnCells ? 1 : 0), 1);
      volume.spacing[axis] = SpacingOf(image, axis);
    }
    TakeAngles(image, volume);
  }
  volume.stride[0] = components;
  volume.stride[1] = volume.stride[0] * volume.size[0];
  volume.stride[2] = volume.stride[1] * volume.size[1];
  return VLM_OK;
}

vlm_vec3 DirectionOf(vtkImageData *image, int axis) {
  const double *matrix = image->GetDirectionMatrix()->GetData();
  return vlm_vec(matrix[axis], matrix[3 + axis], matrix[6 + axis]);
}

double SpacingOf(vtkImageData *image, int axis) {
  const double *spacing = image->GetSpacing();
  if (image->GetDimensions()[axis] > 1 || spacing[axis] != 0)
    return spacing[axis];
  return spacing[(axis + 1) % 3] != 0 ? spacing[(axis + 1) % 3] : spacing[(axis + 2) % 3];
}

NewArrays::NewArrays(vtkImageData *results, vtkImageData *grid, bool onCells)
    : Attributes(AttributesOf(results, onCells)),
      Count(onCells ? grid->GetNumberOfCells() : grid->GetNumberOfPoints()) {}

vlm_status NewArrays::Add(const std::string &name, int vtkType, int components, void *&memory,
                          vlm_job *job) {
  vtkSmartPointer<vtkDataArray> array;
  VLM_TRY(NewArray(name.c_str(), vtkType, components, this->Count, array, job));
  this->Attributes->AddArray(array);
  memory = array->GetVoidPointer(0);
  return VLM_OK;
}

vlm_status NewArray(const char *name, int vtkType, int components, vtkIdType tuples,
                    vtkSmartPointer<vtkDataArray> &array, vlm_job *job) {
  array.TakeReference(vtkDataArray::CreateDataArray(vtkType));
  void *memory = vlm_allocate(tuples, static_cast<size_t>(components) * array->GetDataTypeSize(),
                              name ? name : "an array", job);
  if (!memory)
    return VLM_NO_MEMORY;
  array->SetName(name);
  array->SetNumberOfComponents(components);
  array->SetVoidArray(memory, tuples * components, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return VLM_OK;
}

} // namespace voxlume

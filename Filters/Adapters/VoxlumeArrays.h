// Finds VTK's arrays and presents them to the C cores, and makes new ones for results.
#ifndef VoxlumeArrays_h
#define VoxlumeArrays_h

#include "VoxlumeFiltersModule.h"
#include "VoxlumeJob.h"
#include "vlm_volume.h"

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>
#include <vtkTypeTraits.h>

#include <string>
#include <vector>

class vtkAlgorithm;
class vtkDataSet;
class vtkDataSetAttributes;
class vtkImageData;

namespace voxlume {

// An array by name. An empty name stands for the data set's default array.
struct ArrayChoice {
  std::string Name;
  bool OnCells = false;
  int Component = -1; // negative: the magnitude, where there are several
};

// A view of one component of an array, which it keeps alive.
struct Field {
  vlm_volume Volume{};
  vtkSmartPointer<vtkDataArray> Array;  // as the data set has it
  vtkSmartPointer<vtkDataArray> Memory; // the same, or a plain copy where its layout is special
  vtkSmartPointer<vtkDataArray> Flags;  // which voxels are hidden; null where none is
  bool OnCells = false;
  vtkMTimeType Time = 0; // of the array and the flags, when they were found

  // Makes the voxels absent that have one of the `hidden` flags in an array of bytes, or none.
  void Hide(vtkDataArray *flags, uint8_t hidden);
};

// The flags in VTK's ghost arrays that hide a point or a cell.
uint8_t HiddenFlags(bool onCells);
// The one of those that Voxlume sets.
uint8_t HidingFlag(bool onCells);
// Null where there is none, or where it does not fit the data.
vtkDataArray *GhostArray(vtkDataSet *data, bool onCells);

VOXLUMEFILTERS_EXPORT ArrayChoice SelectedArray(vtkAlgorithm *algorithm, int index);

vtkDataSetAttributes *AttributesOf(vtkDataSet *data, bool onCells);
const char *NameOf(vtkDataArray *array);
bool IsReal(int vtkType);
vlm_type CoreTypeOf(int vtkType);
// Of the numeric arrays, without VTK's own.
std::vector<std::string> ArrayNames(vtkDataSet *data, bool onCells);
// Looks on the other side, points or cells, too. Null where there is none.
vtkDataArray *FindArray(vtkDataSet *data, const ArrayChoice &choice, bool &onCells);

// The error for an array that is not there. It lists those that are.
vlm_status FailMissing(vtkDataSet *data, const std::string &name, vlm_job *job);

// Images give their grid; other data sets give a flat list of values.
VOXLUMEFILTERS_EXPORT vlm_status FindField(vtkDataSet *data, const ArrayChoice &choice,
                                           Field &field, vlm_job *job);

// A column of the direction matrix.
vlm_vec3 DirectionOf(vtkImageData *image, int axis);

// Readers of flat images often leave the spacing across the slice at zero; it then takes another's.
double SpacingOf(vtkImageData *image, int axis);

// Replaces the array by a plain copy of that type, unless it is one.
vlm_status Convert(vtkSmartPointer<vtkDataArray> &array, int vtkType, vlm_job *job);

// An array of untouched memory; fails with a message instead of throwing.
VOXLUMEFILTERS_EXPORT vlm_status NewArray(const char *name, int vtkType, int components,
                                          vtkIdType tuples, vtkSmartPointer<vtkDataArray> &array,
                                          vlm_job *job);

// Adds result arrays for a grid's points or cells.
class NewArrays {
public:
  NewArrays(vtkImageData *results, vtkImageData *grid, bool onCells);

  template <typename Number>
  vlm_status Add(const std::string &name, int components, Number *&memory, vlm_job *job) {
    void *untyped = nullptr;
    VLM_TRY(this->Add(name, vtkTypeTraits<Number>::VTK_TYPE_ID, components, untyped, job));
    memory = static_cast<Number *>(untyped);
    return VLM_OK;
  }
  vlm_status Add(const std::string &name, int vtkType, int components, void *&memory, vlm_job *job);

private:
  vtkDataSetAttributes *Attributes;
  vtkIdType Count;
};

} // namespace voxlume

#endif

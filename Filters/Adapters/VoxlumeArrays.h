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
  int Component = -1; // negative selects the magnitude of an array with several components
};

// A view of one component of an array, which it keeps alive.
struct Field {
  vlm_volume Volume{};
  vtkSmartPointer<vtkDataArray> Array;  // as the data set has it
  vtkSmartPointer<vtkDataArray> Memory; // Array itself, or a plain copy if its layout is special
  vtkSmartPointer<vtkDataArray> Flags;  // which voxels are hidden; null where none is
  bool OnCells = false;
  vtkMTimeType Time = 0; // the latest change to the array or the flags when they were found

  // Marks as absent the voxels whose byte in `flags` has one of the `hidden` bits. A null `flags`
  // changes nothing.
  void Hide(vtkDataArray *flags, uint8_t hidden);
};

// The flags in VTK's ghost arrays that hide a point or a cell.
uint8_t HiddenFlags(bool onCells);
// The single flag that Voxlume sets to hide a point or a cell.
uint8_t HidingFlag(bool onCells);
// Returns VTK's ghost array, or null if it is missing or does not fit the data.
vtkDataArray *GhostArray(vtkDataSet *data, bool onCells);

VOXLUMEFILTERS_EXPORT ArrayChoice SelectedArray(vtkAlgorithm *algorithm, int index);

vtkDataSetAttributes *AttributesOf(vtkDataSet *data, bool onCells);
VOXLUMEFILTERS_EXPORT const char *NameOf(vtkDataArray *array);
bool IsReal(int vtkType);
vlm_type CoreTypeOf(int vtkType);
// Lists the numeric arrays, leaving out VTK's ghost and valid-point arrays.
VOXLUMEFILTERS_EXPORT std::vector<std::string> ArrayNames(vtkDataSet *data, bool onCells);
// Looks on points or cells as `choice` says, and then on the other. `onCells` tells where the array
// was found. Returns null if there is none.
VOXLUMEFILTERS_EXPORT vtkDataArray *FindArray(vtkDataSet *data, const ArrayChoice &choice,
                                              bool &onCells);

// Fails with a message that names the missing array and lists the available ones.
vlm_status FailMissing(vtkDataSet *data, const std::string &name, vlm_job *job);

// Finds an array as a field. For an image the field has its grid; for any other data set it is a
// flat list of values.
VOXLUMEFILTERS_EXPORT vlm_status FindField(vtkDataSet *data, const ArrayChoice &choice,
                                           Field &field, vlm_job *job);

// A column of the direction matrix.
vlm_vec3 DirectionOf(vtkImageData *image, int axis);

// Returns the spacing along an axis. Readers of flat images often leave it at zero across the
// slice, and then another axis's spacing is used.
double SpacingOf(vtkImageData *image, int axis);

// Replaces the array by a copy with this type and the standard layout, unless it has both.
vlm_status Convert(vtkSmartPointer<vtkDataArray> &array, int vtkType, vlm_job *job);

// Allocates an array without touching its memory. It fails with a message instead of throwing.
VOXLUMEFILTERS_EXPORT vlm_status NewArray(const char *name, int vtkType, int components,
                                          vtkIdType tuples, vtkSmartPointer<vtkDataArray> &array,
                                          vlm_job *job);

// Adds result arrays for a grid's points or cells.
class VOXLUMEFILTERS_EXPORT NewArrays {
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

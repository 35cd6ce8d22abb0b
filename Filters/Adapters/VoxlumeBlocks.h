// The blocks of any input: which there are, whether they have changed, and which arrays they have.
#ifndef VoxlumeBlocks_h
#define VoxlumeBlocks_h

#include "VoxlumeArrays.h"

#include <vector>

class vtkDataObject;

namespace voxlume {

// Those that have points. A plain data set is its own only block.
std::vector<vtkDataSet *> BlocksOf(vtkDataObject *data);

// Equal for shallow copies, and different after any change of a block.
std::vector<double> FingerprintOf(vtkDataObject *data);

// The positions of the points along an axis, for a block whose cells are boxes along x, y and z.
// Empty for any other.
std::vector<double> BoxCoordinates(vtkDataSet *block, int axis);

// An image that shares the arrays of an image or of an evenly spaced rectilinear grid; else null.
vtkSmartPointer<vtkImageData> AsImage(vtkDataSet *block);

// An array's description, in a form that can be sent to other ranks.
struct ArrayListing {
  char Name[256];
  int Type, Components, OnCells, Active;
};

ArrayListing ListingOf(vtkDataArray *array, bool onCells, bool active);
std::vector<ArrayListing> ListArrays(vtkDataSet *block);

// Gives `image` an array without values for each listing.
void AddEmptyArrays(const std::vector<ArrayListing> &listings, vtkImageData *image);

// The type in which an array can mark gaps with NaN. Colours keep theirs, and their gaps are black.
int TypeForGaps(int type, int components);

} // namespace voxlume

#endif

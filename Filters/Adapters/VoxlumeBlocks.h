// Lists the blocks of any input and their arrays, and detects when they change.
#ifndef VoxlumeBlocks_h
#define VoxlumeBlocks_h

#include "VoxlumeArrays.h"

#include <vector>

class vtkDataObject;

namespace voxlume {

// Returns the blocks that have points. A plain data set counts as a single block.
std::vector<vtkDataSet *> BlocksOf(vtkDataObject *data);

// Returns numbers that are equal for shallow copies, and differ after any change to a block.
std::vector<double> FingerprintOf(vtkDataObject *data);

// The positions of the points along an axis, for a block whose cells are boxes along x, y and z.
// Empty for any other.
std::vector<double> BoxCoordinates(vtkDataSet *block, int axis);

// Wraps an image or an evenly spaced rectilinear grid as an image that shares its arrays. Returns
// null for any other block.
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

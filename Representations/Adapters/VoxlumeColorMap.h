// Converts ParaView's colour and opacity maps to a transfer function document.
#ifndef VoxlumeColorMap_h
#define VoxlumeColorMap_h

#include "VoxlumeArrays.h"

#include <vtkColorTransferFunction.h>
#include <vtkPiecewiseFunction.h>

#include <string>
#include <tuple>

namespace voxlume {

class ColorMaps {
public:
  vtkSmartPointer<vtkColorTransferFunction> Colors;
  vtkSmartPointer<vtkPiecewiseFunction> Opacities;

  // Returns a document with one curve feature, or an empty string if either map has no points. If
  // `colorArray` has a name it gives the colour, and the main array gives only the opacity.
  const std::string &Document(const ArrayChoice &colorArray);

  // What that document leaves out, or an empty string.
  const std::string &Loss() const { return this->Lost; }
  bool HasCategories() const { return this->Colors && this->Colors->GetIndexedLookup(); }

private:
  std::string Text, Lost;
  std::tuple<vtkMTimeType, vtkMTimeType, std::string, int> MadeFrom;
};

} // namespace voxlume

#endif

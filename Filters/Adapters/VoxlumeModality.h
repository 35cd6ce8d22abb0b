// Carries what a file says about its kind of image down the pipeline, in the field data.
#ifndef VoxlumeModality_h
#define VoxlumeModality_h

#include "VoxlumeFiltersModule.h"

#include <string>

class vtkDataObject;
class vtkImageData;

namespace voxlume {

// It holds for the arrays that the image has now, and not for those that filters add. `modality` is
// DICOM's word, or "microscopy".
void SetModality(vtkImageData *image, const std::string &modality);

// Empty if it is not known.
VOXLUMEFILTERS_EXPORT std::string ModalityOf(vtkDataObject *data, const std::string &array);

} // namespace voxlume

#endif

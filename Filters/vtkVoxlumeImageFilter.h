// The base of filters that add arrays to an image and pass its own arrays through.
#ifndef vtkVoxlumeImageFilter_h
#define vtkVoxlumeImageFilter_h

#include "VoxlumeFiltersModule.h"
#include "vlm_job.h"

#include <vtkPassInputTypeAlgorithm.h>

class vtkImageData;

class VOXLUMEFILTERS_EXPORT vtkVoxlumeImageFilter : public vtkPassInputTypeAlgorithm {
public:
  vtkTypeMacro(vtkVoxlumeImageFilter, vtkPassInputTypeAlgorithm);

protected:
  vtkVoxlumeImageFilter() = default;

  int FillInputPortInformation(int port, vtkInformation *info) override;
  // Results depend on the whole of each input, whatever part of the output is asked for.
  int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                          vtkInformationVector *) override;
  int RequestData(vtkInformation *, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;

  // `image` is the output, which starts as a shallow copy of the input. After a failure or a
  // cancellation it is reset to that.
  virtual vlm_status AddArrays(vtkImageData *image, vlm_job *job) = 0;
};

#endif

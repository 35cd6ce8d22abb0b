// Adds an array that is 1 where a transfer function's visible features show, and 0 elsewhere.
#ifndef vtkVoxlumeFeatureMask_h
#define vtkVoxlumeFeatureMask_h

#include "VoxlumeRepresentationsModule.h"
#include "vtkVoxlumeImageFilter.h"

#include <string>

class VOXLUMEREPRESENTATIONS_EXPORT vtkVoxlumeFeatureMask : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumeFeatureMask *New();
  vtkTypeMacro(vtkVoxlumeFeatureMask, vtkVoxlumeImageFilter);

  vtkSetStdStringFromCharMacro(Function);
  vtkSetStdStringFromCharMacro(ResultName);
  vtkSetMacro(Smoothing, double);

protected:
  vtkVoxlumeFeatureMask() = default;
  vlm_status AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                       vlm_job *job) override;

private:
  std::string Function, ResultName = "Mask";
  double Smoothing = 0;
};

#endif

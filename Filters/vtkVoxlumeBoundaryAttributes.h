// Adds f' and f'' of a scalar array to an image. See vlm_derivatives.h.
#ifndef vtkVoxlumeBoundaryAttributes_h
#define vtkVoxlumeBoundaryAttributes_h

#include "vtkVoxlumeImageFilter.h"

class VOXLUMEFILTERS_EXPORT vtkVoxlumeBoundaryAttributes : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumeBoundaryAttributes *New();
  vtkTypeMacro(vtkVoxlumeBoundaryAttributes, vtkVoxlumeImageFilter);

  vtkSetMacro(Smoothing, double);
  vtkSetMacro(OutputGradient, bool);

protected:
  vtkVoxlumeBoundaryAttributes() = default;
  vlm_status AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                       vlm_job *job) override;

private:
  double Smoothing = 0;
  bool OutputGradient = false;
};

#endif

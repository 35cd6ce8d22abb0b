// Adds the amount of change across several arrays. See vlm_multigradient.h.
#ifndef vtkVoxlumeMultivariateGradient_h
#define vtkVoxlumeMultivariateGradient_h

#include "vtkVoxlumeImageFilter.h"

#include <string>
#include <vector>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeMultivariateGradient : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumeMultivariateGradient *New();
  vtkTypeMacro(vtkVoxlumeMultivariateGradient, vtkVoxlumeImageFilter);

  void ClearArrays();
  void AddArray(const char *name);

protected:
  vtkVoxlumeMultivariateGradient() = default;
  vlm_status AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                       vlm_job *job) override;

private:
  std::vector<std::string> Arrays;
};

#endif

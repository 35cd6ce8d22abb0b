// Adds how much each voxel looks like a tube, and at which scale. See vlm_vesselness.h.
#ifndef vtkVoxlumeVesselness_h
#define vtkVoxlumeVesselness_h

#include "vtkVoxlumeImageFilter.h"

class VOXLUMEFILTERS_EXPORT vtkVoxlumeVesselness : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumeVesselness *New();
  vtkTypeMacro(vtkVoxlumeVesselness, vtkVoxlumeImageFilter);

  vtkSetVector2Macro(Scales, double);
  vtkSetMacro(NumberOfScales, int);
  vtkSetMacro(DarkTubes, bool);
  vtkSetMacro(Alpha, double);
  vtkSetMacro(Beta, double);
  vtkSetMacro(Contrast, double);

protected:
  vtkVoxlumeVesselness() = default;
  vlm_status AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                       vlm_job *job) override;

private:
  double Scales[2] = {0, 0}, Alpha = 0.5, Beta = 0.5, Contrast = 0;
  int NumberOfScales = 0;
  bool DarkTubes = false;
};

#endif

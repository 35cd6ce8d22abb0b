// Resamples a volume along a path, and gives the profile of its radius. See vlm_straighten.h.
#ifndef vtkVoxlumeStraightenedVolume_h
#define vtkVoxlumeStraightenedVolume_h

#include "vtkVoxlumeWarpFilter.h"

class VOXLUMEFILTERS_EXPORT vtkVoxlumeStraightenedVolume : public vtkVoxlumeWarpFilter {
public:
  static vtkVoxlumeStraightenedVolume *New();
  vtkTypeMacro(vtkVoxlumeStraightenedVolume, vtkVoxlumeWarpFilter);

  vtkSetMacro(HalfWidth, double);
  vtkSetMacro(Spacing, double);
  vtkSetMacro(Smoothing, double);
  vtkSetMacro(Angle, double);

protected:
  vtkVoxlumeStraightenedVolume();
  int FillOutputPortInformation(int port, vtkInformation *info) override;
  vlm_status MakeImage(const vlm_team *team, vtkSmartPointer<vtkImageData> &part,
                       vtkSmartPointer<vtkImageData> &whole, vlm_job *job) override;

private:
  double HalfWidth = 0, Spacing = 0, Smoothing = 1, Angle = 0;
};

#endif

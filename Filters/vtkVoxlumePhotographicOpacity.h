// Adds an opacity derived from colour. See vlm_photographic.h.
#ifndef vtkVoxlumePhotographicOpacity_h
#define vtkVoxlumePhotographicOpacity_h

#include "vtkVoxlumeImageFilter.h"

class VOXLUMEFILTERS_EXPORT vtkVoxlumePhotographicOpacity : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumePhotographicOpacity *New();
  vtkTypeMacro(vtkVoxlumePhotographicOpacity, vtkVoxlumeImageFilter);

  vtkSetMacro(Method, int);
  vtkSetMacro(ColorSpace, int);
  vtkSetMacro(Primaries, int);
  vtkSetMacro(Scale, double);
  vtkSetMacro(Exponent, double);
  vtkSetVector2Macro(Range, double);
  vtkSetMacro(LightnessWeight, double);
  vtkSetMacro(ChromaWeight, double);
  vtkSetMacro(OutputLUV, bool);
  vtkSetMacro(OutputColorGradient, bool);

protected:
  vtkVoxlumePhotographicOpacity() = default;
  vlm_status AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                       vlm_job *job) override;

private:
  int Method = 3, ColorSpace = 0, Primaries = 0;
  double Scale = 1, Exponent = 1, Range[2] = {0, 0}, LightnessWeight = 1, ChromaWeight = 1;
  bool OutputLUV = false, OutputColorGradient = false;
};

#endif

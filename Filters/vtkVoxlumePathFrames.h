// One smooth route through polylines, with a steady frame at each point. See vlm_route.h.
#ifndef vtkVoxlumePathFrames_h
#define vtkVoxlumePathFrames_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkPolyDataAlgorithm.h>

#include <string>

class VOXLUMEFILTERS_EXPORT vtkVoxlumePathFrames : public vtkPolyDataAlgorithm {
public:
  static vtkVoxlumePathFrames *New();
  vtkTypeMacro(vtkVoxlumePathFrames, vtkPolyDataAlgorithm);

  vtkSetMacro(Spacing, double);
  vtkSetMacro(Smoothing, double);
  vtkSetMacro(Angle, double);

  // Nine numbers for each key frame of a flight: a position, a focal point and an up vector.
  vtkDoubleArray *GetCameras() { return this->Cameras; }
  // With Quiet, a failure is kept here and not printed.
  const char *GetError() { return this->Error.c_str(); }
  vtkSetMacro(Quiet, bool);

protected:
  vtkVoxlumePathFrames() = default;
  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestData(vtkInformation *, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;

private:
  vlm_status Follow(vtkDataObject *input, const vlm_team *team, vtkPolyData *output, vlm_job *job);

  double Spacing = 0, Smoothing = 1, Angle = 0;
  bool Quiet = false;
  vtkNew<vtkDoubleArray> Cameras;
  std::string Error;
};

#endif

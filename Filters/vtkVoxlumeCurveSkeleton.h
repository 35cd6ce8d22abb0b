// The curve skeleton of a thresholded image or of its labels, with its measures. See
// vlm_skeleton.h.
#ifndef vtkVoxlumeCurveSkeleton_h
#define vtkVoxlumeCurveSkeleton_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <vtkPolyDataAlgorithm.h>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeCurveSkeleton : public vtkPolyDataAlgorithm {
public:
  static vtkVoxlumeCurveSkeleton *New();
  vtkTypeMacro(vtkVoxlumeCurveSkeleton, vtkPolyDataAlgorithm);

  vtkSetMacro(Threshold, double);
  vtkSetMacro(ByLabel, bool);
  vtkSetMacro(AutomaticRoot, bool);
  vtkSetVector3Macro(Root, double);
  vtkSetMacro(Pruning, double);
  vtkSetMacro(FillCavities, bool);
  vtkSetMacro(MinimumVoxels, int);
  vtkSetMacro(Smoothing, int);
  // Below 2, bones are pruned and refined as in Voxlume 0.1.
  vtkSetMacro(MethodVersion, int);

protected:
  vtkVoxlumeCurveSkeleton() = default;
  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                          vtkInformationVector *) override;
  int RequestData(vtkInformation *, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;

private:
  vlm_status Extract(vtkDataObject *input, const vlm_team *team, vtkPolyData *output, vlm_job *job);

  double Threshold = 0.5, Pruning = 1, Root[3] = {0, 0, 0};
  bool FillCavities = true, ByLabel = false, AutomaticRoot = true;
  int MinimumVoxels = 0, Smoothing = 3, MethodVersion = 2;
};

#endif

// A table of a skeleton's measures, with a row for each component or label. See vlm_summary.h.
#ifndef vtkVoxlumeSkeletonSummary_h
#define vtkVoxlumeSkeletonSummary_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

#include <vtkTableAlgorithm.h>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeSkeletonSummary : public vtkTableAlgorithm {
public:
  static vtkVoxlumeSkeletonSummary *New();
  vtkTypeMacro(vtkVoxlumeSkeletonSummary, vtkTableAlgorithm);

  enum { Automatic, ByComponent, ByLabel, Whole };
  vtkSetMacro(GroupBy, int);

protected:
  vtkVoxlumeSkeletonSummary() = default;
  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestData(vtkInformation *, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;

private:
  vlm_status Summarise(vtkDataObject *input, const vlm_team *team, vtkTable *output,
                       vlm_job *job) const;

  int GroupBy = Automatic;
};

#endif

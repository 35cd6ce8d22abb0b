// Walks a skeleton and gives each voxel its path coordinates. See vlm_path.h.
#ifndef vtkVoxlumeSkeletonTraversal_h
#define vtkVoxlumeSkeletonTraversal_h

#include "vtkVoxlumeImageFilter.h"

#include <memory>
#include <string>
#include <vector>

class VOXLUMEFILTERS_EXPORT vtkVoxlumeSkeletonTraversal : public vtkVoxlumeImageFilter {
public:
  static vtkVoxlumeSkeletonTraversal *New();
  vtkTypeMacro(vtkVoxlumeSkeletonTraversal, vtkVoxlumeImageFilter);

  vtkSetMacro(Order, int);
  vtkSetVector3Macro(Start, double);
  vtkSetVector3Macro(End, double);
  vtkSetMacro(AutomaticStart, bool);
  // Below 2, the automatic start is the thickest point, as in Voxlume 0.1.
  vtkSetMacro(MethodVersion, int);
  vtkSetMacro(JumpGaps, bool);
  vtkSetMacro(MaximumOffset, double);
  vtkSetMacro(OutputCuboids, bool);
  vtkSetStdStringFromCharMacro(ResultName);
  void ClearMeasures();
  void AddMeasure(const char *name);

  // Moves a point to the nearest on the skeleton, for the 3D widgets; GetSnapped then gives it.
  void Snap(double x, double y, double z);
  vtkGetVector3Macro(Snapped, double);
  vtkGetVector3Macro(SnappedDirection, double);
  // The BoneId, Length, MeanRadius and Tortuosity of the bone that it snapped to, and whether a
  // path leads there from the start.
  vtkGetVectorMacro(SnappedBone, double, 5);
  // Where the last walk began.
  vtkGetVector3Macro(WalkStart, double);

protected:
  vtkVoxlumeSkeletonTraversal();
  ~vtkVoxlumeSkeletonTraversal() override;
  int FillOutputPortInformation(int port, vtkInformation *info) override;
  int RequestDataObject(vtkInformation *, vtkInformationVector **inputs,
                        vtkInformationVector *outputs) override;
  vlm_status Begin(const vlm_team *team, vlm_job *job) override;
  vlm_status AddArrays(voxlume::DistributedImage &volume, vtkImageData *results,
                       vlm_job *job) override;

private:
  struct Walk;
  std::unique_ptr<Walk> Taken;

  int Order = 0;
  double Start[3] = {0, 0, 0}, End[3] = {0, 0, 0}, Snapped[3] = {0, 0, 0};
  int MethodVersion = 2;
  bool AutomaticStart = false, JumpGaps = false, OutputCuboids = false;
  double MaximumOffset = 0;
  double SnappedBone[5] = {}, SnappedDirection[3] = {}, WalkStart[3] = {};
  std::string ResultName = "Path";
  std::vector<std::string> Measures;
};

#endif

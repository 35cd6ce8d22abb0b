// Adapts VTK's polylines to the C cores, and back.
#ifndef VoxlumeLines_h
#define VoxlumeLines_h

#include "VoxlumeJob.h"
#include "vlm_measures.h"
#include "vlm_route.h"
#include "vlm_team.h"

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkIntArray.h>
#include <vtkNew.h>

#include <string>
#include <vector>

class vtkDataObject;
class vtkPolyData;

namespace voxlume {

// All ranks call its methods together, and each gets the lines of all blocks on all ranks.
class Lines : public Owned<vlm_lines, vlm_lines_release> {
public:
  // Reads the line and vertex cells, with their Radius and BoneId arrays if present. A point that
  // repeats the one before it is left out.
  vlm_status Read(vtkDataObject *data, const vlm_team *team, vlm_job *job);
  // One value for each line, or for each point. It is NaN where the array is missing.
  vlm_status ReadArray(const std::string &name, bool onCells, std::vector<double> &values,
                       vlm_job *job) const;
  // The first points of the bones of generation 0.
  vlm_status FindRoots(std::vector<int64_t> &roots, vlm_job *job) const;
  // Begins where the walk that made the lines began. Otherwise a single line begins at its first
  // point, and a skeleton at its automatic start.
  vlm_status FindRoute(vlm_route_options options, vlm_route *route, vlm_job *job);

  std::vector<int32_t> BoneIds;

private:
  vlm_status FindStart(vlm_vec3 &start, vlm_job *job);

  vtkDataObject *Data = nullptr;
  const vlm_team *Team = nullptr;
  bool IsCopy = false; // of an earlier rank's lines
};

// Adds an array whose value for each index is `valueAt(index)`.
template <typename Array, typename Function>
void AddColumn(vtkFieldData *to, const char *name, int64_t count, Function valueAt) {
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfValues(count);
  for (int64_t i = 0; i < count; ++i)
    array->SetValue(i, static_cast<typename Array::ValueType>(valueAt(i)));
  to->AddArray(array);
}

// Lone points, which must come first, become vertex cells. Adds the Radius array.
void WriteLines(const vlm_lines &lines, vtkPolyData *output);

// The same, with the measures as cell arrays. See vlm_measure_bones for the roots.
vlm_status WriteMeasuredBones(vlm_lines &bones, const std::vector<int64_t> &roots,
                              vtkPolyData *output, vlm_job *job);

// The Distance along a route and its Radius, for each station.
void AddProfile(const vlm_route &route, const char *distanceName, vtkFieldData *to);

} // namespace voxlume

#endif

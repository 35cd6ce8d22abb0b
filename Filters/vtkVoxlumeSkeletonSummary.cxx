#include "vtkVoxlumeSkeletonSummary.h"

#include "VoxlumeLines.h"
#include "VoxlumeRanks.h"
#include "vlm_network.h"
#include "vlm_summary.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkLongLongArray.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include <algorithm>

namespace {

void WriteRows(const std::vector<vlm_summary> &rows, const char *keyName, vtkFieldData *columns) {
  const auto count = static_cast<int64_t>(rows.size());
  const auto whole = [&](const char *name, int64_t vlm_summary::*member) {
    voxlume::AddColumn<vtkLongLongArray>(columns, name, count,
                                         [&](int64_t i) { return rows[i].*member; });
  };
  const auto real = [&](const char *name, double vlm_summary::*member) {
    voxlume::AddColumn<vtkDoubleArray>(columns, name, count,
                                       [&](int64_t i) { return rows[i].*member; });
  };
  if (keyName)
    whole(keyName, &vlm_summary::key);
  if (!keyName || keyName != std::string("Component"))
    whole("Components", &vlm_summary::components);
  whole("Bones", &vlm_summary::bones);
  whole("Joints", &vlm_summary::joints);
  whole("FreeEnds", &vlm_summary::free_ends);
  whole("Cycles", &vlm_summary::cycles);
  real("Length", &vlm_summary::length);
  real("Volume", &vlm_summary::volume);
  real("MeanRadius", &vlm_summary::mean_radius);
  real("MinimumRadius", &vlm_summary::least_radius);
  real("MaximumRadius", &vlm_summary::greatest_radius);
  real("Tortuosity", &vlm_summary::tortuosity);
  whole("Generations", &vlm_summary::generations);
  whole("StrahlerOrder", &vlm_summary::strahler_order);
}

bool AreWhole(const std::vector<double> &values) {
  return std::all_of(values.begin(), values.end(), [](double value) {
    return value == std::floor(value) && std::abs(value) < 9e15;
  });
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeSkeletonSummary);

int vtkVoxlumeSkeletonSummary::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

vlm_status vtkVoxlumeSkeletonSummary::Summarise(vtkDataObject *input, const vlm_team *team,
                                                vtkTable *output, vlm_job *job) const {
  voxlume::Lines bones;
  std::vector<double> labels, components;
  std::vector<int64_t> roots;
  VLM_TRY(bones.Read(input, team, job));
  VLM_TRY(bones.ReadArray("Label", true, labels, job));
  VLM_TRY(bones.ReadArray("Component", true, components, job));
  VLM_TRY(vlm_check_lines(&bones, job));
  VLM_TRY(vlm_share_points(&bones, job));
  VLM_TRY(bones.FindRoots(roots, job));
  const bool byLabel = this->GroupBy == ByLabel || (this->GroupBy == Automatic && AreWhole(labels));
  if (byLabel && !AreWhole(labels))
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the skeleton has no cell array Label of whole numbers; turn on By Label in "
                    "its Curve Skeleton");
  if (vlm_rank(team) > 0)
    return VLM_OK;
  std::vector<vlm_bone_measures> measures(bones.line_count);
  VLM_TRY(vlm_measure_bones(&bones, roots.data(), static_cast<int64_t>(roots.size()),
                            measures.data(), job));
  // A skeleton that was thresholded keeps its own numbers for the components.
  const bool numbered = byLabel || AreWhole(components);
  std::vector<int64_t> keys(bones.line_count);
  for (int64_t i = 0; i < bones.line_count && this->GroupBy != Whole; ++i)
    keys[i] =
        numbered ? static_cast<int64_t>((byLabel ? labels : components)[i]) : measures[i].component;
  std::vector<vlm_summary> rows(bones.line_count);
  int64_t count = 0;
  VLM_TRY(vlm_summarise(measures.data(), keys.data(), bones.line_count, rows.data(), &count, job));
  rows.resize(count);
  const char *keyName = byLabel ? "Label" : "Component";
  WriteRows(rows, this->GroupBy == Whole ? nullptr : keyName, output->GetRowData());
  return VLM_OK;
}

int vtkVoxlumeSkeletonSummary::RequestData(vtkInformation *, vtkInformationVector **inputs,
                                           vtkInformationVector *outputs) {
  voxlume::Job job(this);
  const vlm_team *team = voxlume::RanksSharing(inputs[0]->GetInformationObject(0));
  voxlume::Conclude(
      this, team,
      this->Summarise(vtkDataObject::GetData(inputs[0]), team, vtkTable::GetData(outputs), &job),
      job);
  return 1;
}

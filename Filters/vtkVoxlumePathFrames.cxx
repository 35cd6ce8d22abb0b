#include "vtkVoxlumePathFrames.h"

#include "VoxlumeLines.h"
#include "VoxlumeRanks.h"

#include <vtkCellArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

namespace {

vtkSmartPointer<vtkDoubleArray> VectorsNamed(const char *name) {
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(name);
  array->SetNumberOfComponents(3);
  return array;
}

void Append(vtkDoubleArray *array, vlm_vec3 vector) {
  for (const double number : {vector.x, vector.y, vector.z})
    array->InsertNextValue(number);
}

} // namespace

vtkStandardNewMacro(vtkVoxlumePathFrames);

int vtkVoxlumePathFrames::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

vlm_status vtkVoxlumePathFrames::Follow(vtkDataObject *input, const vlm_team *team,
                                        vtkPolyData *output, vlm_job *job) {
  voxlume::Lines path;
  voxlume::Owned<vlm_route, vlm_route_release> route;
  VLM_TRY(path.Read(input, team, job));
  VLM_TRY(path.FindRoute({{}, this->Spacing, this->Smoothing, this->Angle}, &route, job));
  if (vlm_rank(team) > 0)
    return VLM_OK;
  const auto positions = VectorsNamed("Points"), tangents = VectorsNamed("Tangent"),
             ups = VectorsNamed("Up");
  vtkNew<vtkCellArray> line;
  line->InsertNextCell(static_cast<int>(route.count));
  for (int64_t i = 0; i < route.count; ++i) {
    Append(positions, route.stations[i].point);
    Append(tangents, route.tangents[i]);
    Append(ups, route.ups[i]);
    line->InsertCellPoint(i);
  }
  vtkNew<vtkPoints> points;
  points->SetData(positions);
  output->SetPoints(points);
  output->SetLines(line);
  voxlume::AddProfile(route, "Distance", output->GetPointData());
  output->GetPointData()->AddArray(tangents);
  output->GetPointData()->AddArray(ups);

  // ParaView joins the key frames by splines, so every third station is enough.
  const int64_t keys = vlm_clampi(route.count / 3, 12, 200);
  for (int64_t key = 0; key < keys; ++key) {
    vlm_vec3 camera[3];
    vlm_route_camera(&route, static_cast<double>(key) / static_cast<double>(keys - 1), camera);
    for (const vlm_vec3 &vector : camera)
      Append(this->Cameras, vector);
  }
  return VLM_OK;
}

int vtkVoxlumePathFrames::RequestData(vtkInformation *, vtkInformationVector **inputs,
                                      vtkInformationVector *outputs) {
  voxlume::Job job(this);
  const vlm_team *team = voxlume::RanksSharing(inputs[0]->GetInformationObject(0));
  this->Cameras->Reset();
  const vlm_status status =
      this->Follow(vtkDataObject::GetData(inputs[0]), team, vtkPolyData::GetData(outputs), &job);
  if (this->Quiet)
    vlm_agree(team, status, &job);
  else
    voxlume::Conclude(this, team, status, job);
  this->Error = job.message;
  return 1;
}

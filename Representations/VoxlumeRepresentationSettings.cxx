// The setters that the display's properties call.
#include "VoxlumeRepresentationState.h"

#include "vlm_document_json.h"

// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type.
#define DEFINE_SINGLE(Name, field, type, initial)                                                  \
  void vtkVoxlumeRepresentation::Set##Name(type value) {                                           \
    this->Self->Settings.field = value;                                                            \
  }
#define DEFINE_TRIPLE(Name, field, type, x0, y0, z0)                                               \
  void vtkVoxlumeRepresentation::Set##Name(type x, type y, type z) {                               \
    const type values[] = {x, y, z};                                                               \
    std::copy_n(values, 3, this->Self->Settings.field);                                            \
  }
// NOLINTEND(bugprone-macro-parentheses)
VLM_SETTINGS(DEFINE_SINGLE, DEFINE_TRIPLE)

void vtkVoxlumeRepresentation::SetTransferFunction(const char *document) {
  State &self = *this->Self;
  voxlume::Job job;
  vlm_document parsed = vlm_document_default();
  const char *text = document ? document : "";
  self.DocumentErrorIsNew = vlm_document_parse(text, &parsed, &job) != VLM_OK;
  vlm_document_release(&parsed);
  self.DocumentError.clear();
  if (self.DocumentErrorIsNew)
    self.DocumentError =
        std::string("the transfer function was refused and the last good one stays: ") +
        job.message;
  else
    self.Document = text;
}

void vtkVoxlumeRepresentation::SetColorMap(vtkColorTransferFunction *colors) {
  this->Self->Maps.Colors = colors;
}

void vtkVoxlumeRepresentation::SetOpacityMap(vtkPiecewiseFunction *opacities) {
  this->Self->Maps.Opacities = opacities;
}

void vtkVoxlumeRepresentation::SetOpacityArray(int, int, int, int association, const char *name) {
  this->Self->OpacityArray.Name = name ? name : "";
  this->Self->OpacityArray.OnCells = association == vtkDataObject::FIELD_ASSOCIATION_CELLS;
}

void vtkVoxlumeRepresentation::ClearClipPlanes() {
  this->Self->MoreClipPlanes.clear();
}
void vtkVoxlumeRepresentation::AddClipPlane(double x, double y, double z, double normalX,
                                            double normalY, double normalZ) {
  this->Self->MoreClipPlanes.push_back({{x, y, z}, {normalX, normalY, normalZ}});
}

void vtkVoxlumeRepresentation::SetPenPose(const double pose[16]) {
  if (pose[15] != 0)
    this->SetProbePosition(pose[3] / pose[15], pose[7] / pose[15], pose[11] / pose[15]);
}

void vtkVoxlumeRepresentation::SetPanelPose(const double pose[16]) {
  if (pose[15] == 0)
    return;
  this->SetClipOrigin(pose[3] / pose[15], pose[7] / pose[15], pose[11] / pose[15]);
  const vlm_vec3 normal =
      vlm_cross(vlm_vec(pose[0], pose[4], pose[8]), vlm_vec(pose[1], pose[5], pose[9]));
  this->SetClipNormal(normal.x, normal.y, normal.z);
}

void vtkVoxlumeRepresentation::SetCropBounds(double x0, double x1, double y0, double y1, double z0,
                                             double z1) {
  const double bounds[] = {x0, x1, y0, y1, z0, z1};
  std::copy_n(bounds, 6, this->Self->View().crop_bounds);
}

void vtkVoxlumeRepresentation::SetLightPicture(const char *path) {
  this->Self->LightPicturePath = path ? path : "";
}
void vtkVoxlumeRepresentation::SetViewLight(vtkLight *light) {
  this->Self->Mapper->ViewLight = light;
}

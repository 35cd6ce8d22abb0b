// The setters that the display's properties call.
#include "VoxlumeRepresentationState.h"

#include "vlm_document_json.h"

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
  this->Self->Colors = colors;
  this->Self->ColorMapTime = 0;
}

void vtkVoxlumeRepresentation::SetOpacityMap(vtkPiecewiseFunction *opacities) {
  this->Self->Opacities = opacities;
  this->Self->ColorMapTime = 0;
}

void vtkVoxlumeRepresentation::SetClassification(int useColorMap) {
  this->Self->UseColorMap = useColorMap != 0;
}
void vtkVoxlumeRepresentation::SetOpacityMapUnitDistance(double distance) {
  this->Self->OpacityMapUnitDistance = distance;
}
void vtkVoxlumeRepresentation::SetSamplesPerVoxel(double rate) {
  this->Self->View().samples_per_voxel = rate;
}
void vtkVoxlumeRepresentation::SetUnitDistance(double distance) {
  this->Self->UnitDistance = distance;
}
void vtkVoxlumeRepresentation::SetTraversalProgress(double progress) {
  this->Self->Progress = progress;
}
void vtkVoxlumeRepresentation::SetSkipEmptySpace(bool skip) {
  this->Self->Skipping = skip;
}
void vtkVoxlumeRepresentation::SetResampleBudget(double millions) {
  this->Self->Resampling.Budget = 1e6 * millions;
}
void vtkVoxlumeRepresentation::SetResampleDimensions(int x, int y, int z) {
  this->Self->Resampling.Dimensions = {x, y, z};
}
void vtkVoxlumeRepresentation::SetBackend(int kind) {
  this->Self->Mapper->RequestedBackend = static_cast<voxlume::BackendKind>(vlm_clampi(kind, 0, 2));
}
void vtkVoxlumeRepresentation::SetInstructionSet(int limit) {
  this->Self->Mapper->InstructionSet =
      static_cast<vlm_instruction_set>(vlm_clampi(limit, VLM_WIDEST, VLM_AVX512));
}
void vtkVoxlumeRepresentation::SetThreads(int threads) {
  this->Self->Mapper->Threads = static_cast<int>(vlm_clampi(threads, 0, 1024));
}
void vtkVoxlumeRepresentation::SetVideoMemoryBudget(double mebibytes) {
  this->Self->Mapper->VideoBudget = mebibytes * (1 << 20);
}
void vtkVoxlumeRepresentation::SetInteractiveFrameRate(double rate) {
  this->Self->Mapper->InteractiveFrameRate = rate;
}
void vtkVoxlumeRepresentation::SetShade(bool shade) {
  this->Self->View().lighting.shade = shade;
}
void vtkVoxlumeRepresentation::SetLightFollowsCamera(bool follows) {
  this->Self->View().lighting.follows_camera = follows;
}
void vtkVoxlumeRepresentation::SetAmbient(double ambient) {
  this->Self->View().lighting.ambient = ambient;
}
void vtkVoxlumeRepresentation::SetDiffuse(double diffuse) {
  this->Self->View().lighting.diffuse = diffuse;
}
void vtkVoxlumeRepresentation::SetSpecular(double specular) {
  this->Self->View().lighting.specular = specular;
}
void vtkVoxlumeRepresentation::SetSpecularPower(double power) {
  this->Self->View().lighting.specular_power = power;
}
void vtkVoxlumeRepresentation::SetClip(bool clip) {
  this->Self->Clip = clip;
}
void vtkVoxlumeRepresentation::ClearClipPlanes() {
  this->Self->MoreClipPlanes.clear();
}
void vtkVoxlumeRepresentation::SetCrop(bool crop) {
  this->Self->View().crop = crop;
}

namespace {
void Assign(double *target, std::initializer_list<double> values) {
  std::copy(values.begin(), values.end(), target);
}
} // namespace

void vtkVoxlumeRepresentation::SetLightDirection(double x, double y, double z) {
  Assign(this->Self->View().lighting.direction, {x, y, z});
}
void vtkVoxlumeRepresentation::SetClipOrigin(double x, double y, double z) {
  Assign(this->Self->ClipPlane.origin, {x, y, z});
}
void vtkVoxlumeRepresentation::SetClipNormal(double x, double y, double z) {
  Assign(this->Self->ClipPlane.normal, {x, y, z});
}

void vtkVoxlumeRepresentation::AddClipPlane(double x, double y, double z, double normalX,
                                            double normalY, double normalZ) {
  this->Self->MoreClipPlanes.push_back({{x, y, z}, {normalX, normalY, normalZ}});
}

void vtkVoxlumeRepresentation::SetCropBounds(double x0, double x1, double y0, double y1, double z0,
                                             double z1) {
  Assign(this->Self->View().crop_bounds, {x0, x1, y0, y1, z0, z1});
}

void vtkVoxlumeRepresentation::SetLightKind(int kind) {
  this->Self->View().lighting.kind =
      static_cast<vlm_light_kind>(vlm_clampi(kind, VLM_DIRECTIONAL, VLM_SPOT));
}
void vtkVoxlumeRepresentation::SetLightAutomaticPosition(bool automatic) {
  this->Self->View().lighting.automatic_position = automatic;
}
void vtkVoxlumeRepresentation::SetLightPosition(double x, double y, double z) {
  Assign(this->Self->View().lighting.position, {x, y, z});
}
void vtkVoxlumeRepresentation::SetLightConeAngle(double degrees) {
  this->Self->View().lighting.cone_angle = degrees;
}
void vtkVoxlumeRepresentation::SetLightColor(double red, double green, double blue) {
  Assign(this->Self->View().lighting.color, {red, green, blue});
}
void vtkVoxlumeRepresentation::SetLightPicture(const char *path) {
  this->Self->LightPicturePath = path ? path : "";
}
void vtkVoxlumeRepresentation::SetViewLight(vtkLight *light) {
  this->Self->Mapper->ViewLight = light;
}
void vtkVoxlumeRepresentation::SetShadows(bool shadows) {
  this->Self->View().lighting.shadows = shadows;
}
void vtkVoxlumeRepresentation::SetShadowStrength(double strength) {
  this->Self->View().lighting.shadow_strength = strength;
}
void vtkVoxlumeRepresentation::SetShadowSoftness(double softness) {
  this->Self->View().lighting.softness = softness;
}
void vtkVoxlumeRepresentation::SetGeometryCastsShadows(bool casts) {
  this->Self->Mapper->GeometryCastsShadows = casts;
}
void vtkVoxlumeRepresentation::SetSliceOpacity(double opacity) {
  this->Self->Mapper->SliceOpacity = opacity;
}
void vtkVoxlumeRepresentation::SetProbePosition(double x, double y, double z) {
  this->Self->Pen.position = vlm_vec(x, y, z);
}
void vtkVoxlumeRepresentation::SetProbeFeature(int shape) {
  this->Self->Pen.shape =
      static_cast<vlm_probe_shape>(vlm_clampi(shape, VLM_PROBE_NOTHING, VLM_PROBE_GAUSSIAN_PEAK));
}
void vtkVoxlumeRepresentation::SetProbeSize(double size) {
  this->Self->Pen.size = size;
}

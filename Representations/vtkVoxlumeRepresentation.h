// The "Voxlume" representation: connects ParaView's view and properties to the mapper.
// Plugin/VoxlumeRepresentation.xml documents each setting.
#ifndef vtkVoxlumeRepresentation_h
#define vtkVoxlumeRepresentation_h

#include "VoxlumeRepresentationsModule.h"

#include <vtkVolumeRepresentation.h>

#include <memory>
#include <string>

class vtkLight;

class VOXLUMEREPRESENTATIONS_EXPORT vtkVoxlumeRepresentation : public vtkVolumeRepresentation {
public:
  static vtkVoxlumeRepresentation *New();
  vtkTypeMacro(vtkVoxlumeRepresentation, vtkVolumeRepresentation);

  int ProcessViewRequest(vtkInformationRequestKey *request, vtkInformation *inInfo,
                         vtkInformation *outInfo) override;
  void SetVisibility(bool visible) override;

  void SetTransferFunction(const char *document);
  void SetClassification(int useColorMap);
  void SetColorMap(vtkColorTransferFunction *colors);
  void SetOpacityMap(vtkPiecewiseFunction *opacities);
  void SetOpacityMapUnitDistance(double distance);
  void SetSamplesPerVoxel(double rate);
  void SetUnitDistance(double distance);
  void SetTraversalProgress(double progress);
  void SetSkipEmptySpace(bool skip);
  void SetResampleBudget(double millions);
  void SetResampleDimensions(int x, int y, int z);

  void SetBackend(int kind);
  void SetInstructionSet(int limit);
  void SetThreads(int threads);
  void SetVideoMemoryBudget(double mebibytes);
  void SetInteractiveFrameRate(double rate);

  void SetShade(bool shade);
  void SetLightDirection(double x, double y, double z);
  void SetLightFollowsCamera(bool follows);
  void SetAmbient(double ambient);
  void SetDiffuse(double diffuse);
  void SetSpecular(double specular);
  void SetSpecularPower(double power);

  void SetLightKind(int kind);
  void SetLightAutomaticPosition(bool automatic);
  void SetLightPosition(double x, double y, double z);
  void SetLightConeAngle(double degrees);
  void SetLightColor(double red, double green, double blue);
  void SetLightPicture(const char *path);
  void SetViewLight(vtkLight *light);
  void SetShadows(bool shadows);
  void SetShadowStrength(double strength);
  void SetShadowSoftness(double softness);
  void SetGeometryCastsShadows(bool casts);

  void SetClip(bool clip);
  void SetClipOrigin(double x, double y, double z);
  void SetClipNormal(double x, double y, double z);
  void ClearClipPlanes();
  void AddClipPlane(double x, double y, double z, double normalX, double normalY, double normalZ);
  void SetCrop(bool crop);
  void SetCropBounds(double x0, double x1, double y0, double y1, double z0, double z1);

  void SetSliceOpacity(double opacity);

  void SetProbePosition(double x, double y, double z);
  void SetProbeFeature(int shape);
  void SetProbeSize(double size);

  // JSON in and out; see vlm_questions.h.
  std::string Answer(const char *question);
  // Brings the scene up to date without rendering.
  void Prepare();
  // JSON: the last frame, the axes' ranges, the last error and how often each phase has run.
  const char *GetStatus();
  // The document in use, with the default function written out where it applies.
  const char *GetEffectiveFunction();

protected:
  vtkVoxlumeRepresentation();
  ~vtkVoxlumeRepresentation() override;

  int FillInputPortInformation(int port, vtkInformation *info) override;
  int RequestData(vtkInformation *request, vtkInformationVector **inputs,
                  vtkInformationVector *outputs) override;
  bool AddToView(vtkView *view) override;
  bool RemoveFromView(vtkView *view) override;

private:
  void FindBounds();
  void BeginFrame(vtkObject *renderer, unsigned long, void *);
  enum { ShowErrors = 1, ShowProgress = 2 };
  void UpdateScene(int shown);

  struct State;
  std::unique_ptr<State> Self;
};

#endif

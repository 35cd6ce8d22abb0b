// The "Voxlume" representation: connects ParaView's view and properties to the mapper.
// Plugin/Proxies/VoxlumeRepresentation.xml.in documents each setting.
#ifndef vtkVoxlumeRepresentation_h
#define vtkVoxlumeRepresentation_h

#include "VoxlumeRepresentationsModule.h"
#include "vlm_settings.h"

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

  // One setter for each row of vlm_settings.h, such as SetAmbient(double).
  // NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type.
#define VOXLUME_DECLARE_SINGLE(Name, field, type, initial) void Set##Name(type value);
#define VOXLUME_DECLARE_TRIPLE(Name, field, type, x0, y0, z0)                                      \
  void Set##Name(type x, type y, type z);
  // NOLINTEND(bugprone-macro-parentheses)
  VLM_SETTINGS(VOXLUME_DECLARE_SINGLE, VOXLUME_DECLARE_TRIPLE)

  void SetTransferFunction(const char *document);
  void SetColorMap(vtkColorTransferFunction *colors);
  void SetOpacityMap(vtkPiecewiseFunction *opacities);
  void SetOpacityArray(int, int, int, int association, const char *name);
  void SetLightPicture(const char *path);
  void SetViewLight(vtkLight *light);
  void ClearClipPlanes();
  void AddClipPlane(double x, double y, double z, double normalX, double normalY, double normalZ);
  // Each is a 4x4 matrix, row by row. One whose last number is 0 changes nothing.
  void SetPenPose(const double pose[16]);
  void SetPanelPose(const double pose[16]);
  void SetCropBounds(double x0, double x1, double y0, double y1, double z0, double z1);

  // JSON in and out; see vlm_questions.h.
  std::string Answer(const char *question);
  // Brings the scene up to date without rendering.
  void Prepare();
  // JSON: the last frame, the axes' ranges, the last error and how often each phase has run.
  const char *GetStatus();
  // The document in use, with the default function written out if that applies.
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

// Draws a prepared scene into a renderer, through one of the back ends.
#ifndef vtkVoxlumeMapper_h
#define vtkVoxlumeMapper_h

#include "VoxlumeMixture.h"
#include "VoxlumeStatus.h"
#include "vlm_pacer.h"

#include <vtkLight.h>
#include <vtkVolumeMapper.h>
#include <vtkWeakPointer.h>

#include <memory>

class vtkCamera;
class vtkOpenGLRenderWindow;
namespace voxlume {
class DepthLimits;
class Texture;
} // namespace voxlume

class vtkVoxlumeMapper : public vtkVolumeMapper {
public:
  static vtkVoxlumeMapper *New();
  vtkTypeMacro(vtkVoxlumeMapper, vtkVolumeMapper);

  void Render(vtkRenderer *renderer, vtkVolume *volume) override;
  void ReleaseGraphicsResources(vtkWindow *window) override;

  // The representation fills these in. The mapper adds the camera and the placement to the view.
  voxlume::Scene Scene;
  vlm_view View = vlm_view_default();
  vtkSmartPointer<vtkLight> ViewLight;
  vtkWeakPointer<vtkDataObject> Data; // whose cells a selection names

  // Does the work that the ranks must do together: pace, cut-away and shadows. It runs before the
  // frame, because compositing does not call Render on a rank whose partition is out of sight.
  void Confer(vtkRenderer *renderer, vtkVolume *volume);

  // `View`, completed for a picture of this shape.
  vlm_view ViewThrough(vtkCamera *camera, vtkVolume *volume, double aspect) const;

  // The JSON of the VoxlumeStatus property.
  std::string Describe(const std::string &error) const;

  // The data's bounds. The representation writes them through the returned pointer.
  using Superclass::GetBounds;
  double *GetBounds() override { return this->Bounds; }

protected:
  vtkVoxlumeMapper();
  ~vtkVoxlumeMapper() override;

private:
  const vlm_settings &Settings() const { return this->View.settings; }
  vlm_view ViewOf(vtkRenderer *renderer, vtkVolume *volume, int viewport[4]) const;
  bool IsPaced(vtkRenderer *renderer) const;
  double SecondsForDrawing() const; // in an interactive frame
  vlm_status PlanTogether(vtkRenderer *renderer, vtkVolume *volume, vlm_job *job);
  void ReportOnce(vlm_status status, const vlm_job &job, bool here);
  // Draws the volumes as one mixture. The first is this mapper's own.
  vlm_status Draw(vtkRenderer *renderer, const std::vector<vtkVolume *> &volumes, vlm_job *job);
  vlm_status PrepareMixture(vtkRenderer *renderer, const std::vector<vtkVolume *> &volumes,
                            voxlume::Mixture &mixed, vlm_job *job);
  vlm_status DrawOnCanvas(vtkRenderer *renderer, voxlume::Mixture &mixed, const int filled[4],
                          voxlume::DepthLimits &limits, voxlume::Texture &canvas, vlm_job *job);
  vlm_status DrawForSelection(vtkRenderer *renderer, vtkVolume *volume, vlm_job *job);
  vlm_status LoadBackend(const voxlume::Mixture &mixed, vlm_job *job);
  bool IsOnGPU() const { return this->Last.Backend.Kind == voxlume::BackendKind::OpenGL; }
  vlm_status UpdateShadows(vtkRenderer *renderer, const voxlume::Mixture &mixed, vlm_job *job);
  vlm_status UpdateSoftLight(vtkRenderer *renderer, const voxlume::Mixture &mixed, vlm_job *job);
  // Finds the renderer's window, and ties our OpenGL objects to its context.
  vlm_status AttachTo(vtkRenderer *renderer, vtkOpenGLRenderWindow *&window, vlm_job *job);

  voxlume::FrameReport Last;
  struct {
    bool Valid;
    int Interpolation;
    double SamplesPerVoxel, Scale, Seconds;
  } Agreed{};
  vlm_pacer Pacer{};
  double SoftLightSeconds = 0; // in the last frame, if that was interactive
  struct Graphics;
  std::unique_ptr<Graphics> Resources;
  vtkWeakPointer<vtkOpenGLRenderWindow> Window; // whose context holds the resources
  std::string LastError;
};

#endif

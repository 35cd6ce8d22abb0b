// Draws a prepared scene into a renderer, through one of the back ends.
#ifndef vtkVoxlumeMapper_h
#define vtkVoxlumeMapper_h

#include "VoxlumeScene.h"
#include "vlm_view.h"

#include <vtkVolumeMapper.h>

#include <memory>

class vtkVoxlumeMapper : public vtkVolumeMapper {
public:
  static vtkVoxlumeMapper *New();
  vtkTypeMacro(vtkVoxlumeMapper, vtkVolumeMapper);

  void Render(vtkRenderer *renderer, vtkVolume *volume) override;
  void ReleaseGraphicsResources(vtkWindow *window) override;

  // The representation fills these in. The mapper adds the camera and the placement to the view.
  voxlume::Scene Scene;
  vlm_view View = vlm_view_default();

  // Those of the data, which the representation writes through the pointer.
  using Superclass::GetBounds;
  double *GetBounds() override { return this->Bounds; }

  int VolumeUploads() const;

protected:
  vtkVoxlumeMapper();
  ~vtkVoxlumeMapper() override;

private:
  vlm_status Draw(vtkRenderer *renderer, vtkVolume *volume, vlm_job *job);

  struct Graphics;
  std::unique_ptr<Graphics> Resources;
  std::string LastError;
};

#endif

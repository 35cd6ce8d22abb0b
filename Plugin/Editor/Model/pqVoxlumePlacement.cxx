#include "pqVoxlumePlacement.h"

#include "pqVoxlumeCompat.h"

#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

vtkSmartPointer<vtkTransform> pqVoxlumeWorldFromData(vtkSMProxy *display) {
  const auto vector = [display](const char *property) {
    vtkVector3d value;
    vtkSMPropertyHelper(display, property).Get(value.GetData(), 3);
    return value;
  };
  auto transform = vtkSmartPointer<vtkTransform>::New();
  const vtkVector3d origin = vector("Origin"), angles = vector("Orientation");
  transform->Translate((vector(pqVoxlumeTranslation) + origin).GetData());
  transform->RotateZ(angles[2]);
  transform->RotateX(angles[0]);
  transform->RotateY(angles[1]);
  transform->Scale(vector("Scale").GetData());
  transform->Translate((origin * -1.0).GetData());
  return transform;
}

vtkBoundingBox pqVoxlumeWorldBounds(vtkSMProxy *display) {
  const vtkSMPropertyHelper input(display, "Input");
  const double *data = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy())
                           ->GetDataInformation(input.GetOutputPort())
                           ->GetBounds();
  const auto transform = pqVoxlumeWorldFromData(display);
  vtkBoundingBox box;
  for (int corner = 0; corner < 8; ++corner)
    box.AddPoint(transform->TransformDoublePoint(data[corner & 1], data[2 + (corner >> 1 & 1)],
                                                 data[4 + (corner >> 2)]));
  return box;
}

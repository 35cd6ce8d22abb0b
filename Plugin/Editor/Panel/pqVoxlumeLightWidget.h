// Controls in the Properties panel for dragging the light, or following one of the view's lights.
#ifndef pqVoxlumeLightWidget_h
#define pqVoxlumeLightWidget_h

#include "pqVoxlume3DWidget.h"
#include "pqVoxlumeGesture.h"

#include <pqPropertyWidget.h>

#include <memory>

class QCheckBox;
class QComboBox;
class vtkCamera;

class pqVoxlumeLightWidget : public pqPropertyWidget {
  Q_OBJECT

public:
  pqVoxlumeLightWidget(vtkSMProxy *proxy, vtkSMProperty *property, QWidget *parent = nullptr);

protected:
  void hideEvent(QHideEvent *event) override;

private Q_SLOTS:
  void refresh();

private:
  void listViewLights();
  void followViewLight(int index);
  void showHandle(bool shown);
  void placeHandle();
  void applyHandle();
  // Returns the camera that the light follows, or null if the light is fixed to the world.
  vtkCamera *lightFrame() const;

  QComboBox *Source;
  QCheckBox *Drag;
  std::unique_ptr<pqVoxlumeGesture> Gesture;
  std::unique_ptr<pqVoxlume3DWidget> Handle;
};

#endif

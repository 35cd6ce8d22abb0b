// One of ParaView's 3D widgets, shown in a view and kept out of state files and undo.
#ifndef pqVoxlume3DWidget_h
#define pqVoxlume3DWidget_h

#include <vtkSmartPointer.h>
#include <vtkVector.h>

#include <QObject>
#include <QPointer>

#include <functional>
#include <memory>

class pqView;
class pqVoxlumeModel;
class vtkSMProxy;

class pqVoxlume3DWidget : public QObject {
  Q_OBJECT

public:
  // `kind` names a proxy such as "HandleWidgetRepresentation".
  pqVoxlume3DWidget(const char *kind, pqView *view, QObject *parent = nullptr);
  ~pqVoxlume3DWidget() override;

  void set(const char *property, const vtkVector3d &value);
  void set(const char *property, const double *values, int count);
  void set(const char *property, double value);
  // These read back the values that the user has dragged the widget to.
  vtkVector3d vector(const char *infoProperty) const;
  double number(const char *infoProperty) const;

  // Gives a point handle a colour and a weight that show on light and dark alike.
  // `pixels` sets its size, unless it is 0.
  void makeConspicuous(double pixels = 0);

  // Creates or destroys a widget, whose drags are gestures of the model. Returns whether the caller
  // should now position it.
  static bool provide(std::unique_ptr<pqVoxlume3DWidget> &widget, bool wanted,
                      pqVoxlumeModel *model, const char *kind, const QString &gesture,
                      const std::function<void(pqVoxlume3DWidget *)> &dragged);

  bool isDragging() const { return this->Dragging; }

Q_SIGNALS:
  void dragStarted();
  void dragged();
  void dragEnded();

private:
  QPointer<pqView> View;
  vtkSmartPointer<vtkSMProxy> Widget;
  bool Dragging = false;
};

#endif

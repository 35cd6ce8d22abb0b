// The active Voxlume display as the editor sees it. All state lives in the display's properties.
#ifndef pqVoxlumeModel_h
#define pqVoxlumeModel_h

#include "pqVoxlumeCompat.h"
#include "pqVoxlumeGesture.h"
#include "pqVoxlumeTimer.h"
#include "vlm_axis_scale.h"

#include <vtkNew.h>
#include <vtkVector.h>

#include <QJsonArray>
#include <QJsonObject>
#include <QPointer>

#include <array>
#include <memory>

class pqDataRepresentation;
class pqView;
class vtkEventQtSlotConnect;

class pqVoxlumeModel : public QObject {
  Q_OBJECT

public:
  // The function being edited: one of these, or a traversal's index.
  enum { Context = -2, Structure = -1 };

  explicit pqVoxlumeModel(QObject *parent);
  ~pqVoxlumeModel() override;

  // Null unless a visible display shows Voxlume and has data.
  vtkSMProxy *display() const;
  pqView *view() const;
  // The widget that first gets the view's mouse events, or null without a display.
  QWidget *viewWidget() const;
  // Whether the active display could show Voxlume, and does not.
  bool canSwitch() const;
  void switchToVoxlume();
  // Why there is no display.
  const QString &absence() const { return this->Absence; }
  QStringList arrays() const;
  int componentsOf(const QString &array) const;
  QString colorByArray() const;
  const std::array<vlm_axis_scale, 3> &scales() const { return this->Scales; }
  QString axisQuantity(int axis) const;
  QString axisName(int axis) const;

  // The whole document, with the default function or the colour map written out if one is in use.
  const QJsonObject &wholeDocument() const { return this->Whole; }
  // Its layers. A document that lists none is its only one.
  QJsonArray layers() const;
  int layer() const { return this->Layer; }
  QString layerName(int layer) const;
  void chooseLayer(int layer);
  // The chosen layer, as a document of its own.
  const QJsonObject &document() const { return this->Document; }
  bool isDefault() const { return this->Automatic; }
  int function() const { return this->Function; }
  QJsonObject functionObject() const;
  QJsonArray features() const { return this->functionObject()["features"].toArray(); }
  int selected() const { return this->Selected; }
  QJsonObject selectedFeature() const { return this->features().at(this->Selected).toObject(); }
  void select(int function, int feature);

  QJsonObject withFunction(const QJsonObject &function) const;
  QJsonObject withFeatures(const QJsonArray &features) const;

  // Each is one undo step, unless a gesture is open. A refused document changes nothing.
  bool setWholeDocument(const QString &label, const QJsonObject &whole);
  bool setLayers(const QString &label, QJsonArray layers);
  bool setDocument(const QString &label, const QJsonObject &document); // of the chosen layer
  bool setSelectedFeature(const QString &label, const QJsonObject &feature);
  // Adds the feature and selects it. A missing name or colour is filled in.
  void addFeature(const QString &label, QJsonObject feature);
  void setValues(const QString &label, const char *property, const std::vector<double> &values);
  void setVector(const QString &label, const char *property, const vtkVector3d &value);
  double value(const char *property) const;
  vtkVector3d vector(const char *property) const;

  // Gestures nest. While one is open the view renders at interactive quality.
  void beginGesture(const QString &label);
  void endGesture();
  bool inGesture() const { return this->GestureDepth > 0; }

  // See vlm_questions.h. It is about the chosen layer, unless "layer" is given; null stands for
  // all.
  QJsonObject ask(const char *what, QJsonObject question = {}) const;

Q_SIGNALS:
  void volumeChanged(); // the display, its data or its axes have changed
  void changed();       // also emitted after volumeChanged
  void message(const QString &text);

private Q_SLOTS:
  void follow(pqDataRepresentation *representation);
  void dataUpdated();

private:
  void reload();
  void render();
  void takeChosenLayer();

  QPointer<pqDataRepresentation> Representation;
  vtkNew<vtkEventQtSlotConnect> Observers;
  pqVoxlumeTimer Reloading, Rendering;
  QString Absence;
  QByteArray VolumeKey;
  QJsonObject Whole, Document;
  std::array<vlm_axis_scale, 3> Scales{};
  bool Ready = false, Automatic = false;
  int Layer = 0, Function = Context, Selected = 0, GestureDepth = 0;
  std::unique_ptr<pqVoxlumeGesture> Gesture;
};

bool pqVoxlumeIsOnServer();
QByteArray pqVoxlumeText(const QJsonObject &object);
QJsonArray pqVoxlumeArray(const vtkVector3d &vector);
vtkVector3d pqVoxlumeVector(const QJsonValue &array);
// Runs a request through VoxlumePresets.h, on the client.
QJsonObject pqVoxlumeServe(vtkSMProxy *display, const QJsonObject &request);
// A missing colour is white.
QColor pqVoxlumeColor(const QJsonObject &feature);
QJsonObject pqVoxlumeColored(QJsonObject feature, const QColor &color);

#endif

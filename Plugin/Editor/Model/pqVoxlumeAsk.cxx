#include "pqVoxlumeAsk.h"

#include "pqVoxlumeModel.h"

#include <vtkSMSessionProxyManager.h>

#include <QJsonDocument>
#include <QMap>

namespace {

struct Look {
  QByteArray Function;
  int Classification;
  double Smoothing;
};

Look LookOf(vtkSMProxy *display) {
  return {vtkSMPropertyHelper(display, "VoxlumeTransferFunction").GetAsString(),
          vtkSMPropertyHelper(display, "VoxlumeClassification").GetAsInt(),
          vtkSMPropertyHelper(display, "VoxlumeSmoothing").GetAsDouble()};
}

void Apply(vtkSMProxy *display, const Look &look) {
  vtkSMPropertyHelper(display, "VoxlumeTransferFunction").Set(look.Function.constData());
  vtkSMPropertyHelper(display, "VoxlumeClassification").Set(look.Classification);
  vtkSMPropertyHelper(display, "VoxlumeSmoothing").Set(look.Smoothing);
  display->UpdateVTKObjects();
}

} // namespace

QJsonObject pqVoxlumeAsk(vtkSMProxy *display, const char *what, QJsonObject question) {
  SCOPED_UNDO_EXCLUDE();
  question["ask"] = what;
  const auto proxy = vtkSmartPointer<vtkSMProxy>::Take(
      display->GetSessionProxyManager()->NewProxy("misc", "VoxlumeQuestion"));
  vtkSMPropertyHelper(proxy, "Display").Set(display);
  vtkSMPropertyHelper(proxy, "Question").Set(pqVoxlumeText(question).constData());
  proxy->UpdateVTKObjects();
  proxy->UpdatePropertyInformation();
  return QJsonDocument::fromJson(vtkSMPropertyHelper(proxy, "Answer").GetAsString()).object();
}

QString pqVoxlumeSuggest(vtkSMProxy *display, const QString &kind) {
  const pqVoxlumeGesture gesture(QObject::tr("Suggest Function"), display);
  const Look before = LookOf(display);
  // The data may have refused the present function, which is about to be replaced.
  if (pqVoxlumeAsk(display, "axes").contains("error"))
    Apply(display, {});
  const QJsonObject answer = pqVoxlumeAsk(display, "suggest", {{"kind", kind}});
  const double smoothing = answer["properties"]["VoxlumeSmoothing"].toDouble();
  QString refusal = answer["error"].toString();
  if (refusal.isEmpty()) {
    Apply(display, {pqVoxlumeText(answer["function"].toObject()), 0, smoothing});
    refusal = pqVoxlumeAsk(display, "axes").value("error").toString();
  }
  if (!refusal.isEmpty()) {
    Apply(display, before);
    return refusal;
  }
  return QObject::tr("Taken for %1, because %2.")
             .arg(pqVoxlumeKindName(answer["kind"].toString()), answer["reason"].toString()) +
         (smoothing > 0 ? QObject::tr(" It is noisy, so Smoothing is %1.").arg(smoothing) : "");
}

QString pqVoxlumeKindName(const QString &kind) {
  const QMap<QString, QString> names = {{"ct", QObject::tr("a CT")},
                                        {"mri", QObject::tr("an MRI")},
                                        {"photograph", QObject::tr("a photograph")},
                                        {"signed", QObject::tr("a signed field")},
                                        {"decades", QObject::tr("a field over decades")},
                                        {"smooth", QObject::tr("a smooth field")}};
  return names.value(kind, kind);
}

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

// Returns the look that the display had.
Look Exchange(vtkSMProxy *display, const Look &next) {
  vtkSMPropertyHelper function(display, "VoxlumeTransferFunction"),
      classification(display, "VoxlumeClassification"), smoothing(display, "VoxlumeSmoothing");
  Look before = {function.GetAsString(), classification.GetAsInt(), smoothing.GetAsDouble()};
  function.Set(next.Function.constData());
  classification.Set(next.Classification);
  smoothing.Set(next.Smoothing);
  display->UpdateVTKObjects();
  return before;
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
  const QJsonObject answer = pqVoxlumeAsk(display, "suggest", {{"kind", kind}});
  if (answer.contains("error"))
    return answer["error"].toString();
  const pqVoxlumeGesture gesture(QObject::tr("Suggest Function"), display);
  const double smoothing = answer["properties"]["VoxlumeSmoothing"].toDouble();
  const Look before =
      Exchange(display, {pqVoxlumeText(answer["function"].toObject()), 0, smoothing});
  QString refusal = pqVoxlumeAsk(display, "axes").value("error").toString();
  if (!refusal.isEmpty()) {
    Exchange(display, before);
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

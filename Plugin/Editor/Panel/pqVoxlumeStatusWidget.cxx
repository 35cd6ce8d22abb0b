#include "pqVoxlumeStatusWidget.h"

#include "pqVoxlumeDiagnose.h"

#include <pqView.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

pqVoxlumeStatusWidget::pqVoxlumeStatusWidget(vtkSMProxy *proxy, vtkSMProperty *, QWidget *parent)
    : pqPropertyWidget(proxy, parent), Label(new QLabel(this)) {
  this->setShowLabel(false);
  this->Label->setObjectName("VoxlumeStatusLabel");
  this->Label->setWordWrap(true);
  this->Label->setTextFormat(Qt::PlainText);
  auto *layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(this->Label);
  auto *diagnose = new QPushButton(tr("Diagnose"), this);
  diagnose->setObjectName("VoxlumeDiagnose");
  diagnose->setToolTip(tr("Compare OpenGL with the CPU on this machine, for a bug report"));
  connect(diagnose, &QPushButton::clicked, &pqVoxlumeDiagnose);
  layout->addWidget(diagnose, 0, Qt::AlignLeft);

  // The server is asked only after the frames stop, so that a drag needs no extra round trips.
  this->AfterRendering.setSingleShot(true);
  this->AfterRendering.setInterval(300);
  connect(&this->AfterRendering, &QTimer::timeout, this, &pqVoxlumeStatusWidget::refresh);
  connect(this, &pqPropertyWidget::viewChanged, this, [this](pqView *view) {
    if (view)
      connect(view, SIGNAL(endRender()), &this->AfterRendering, SLOT(start()),
              Qt::UniqueConnection);
  });
}

void pqVoxlumeStatusWidget::showEvent(QShowEvent *event) {
  pqPropertyWidget::showEvent(event);
  this->AfterRendering.start();
}

void pqVoxlumeStatusWidget::refresh() {
  if (!this->isVisible() || !this->proxy())
    return;
  this->proxy()->UpdatePropertyInformation();
  const QJsonObject status =
      QJsonDocument::fromJson(vtkSMPropertyHelper(this->proxy(), "VoxlumeStatus").GetAsString())
          .object();
  QString backend = status["backend"].toString();
  if (backend == "CPU")
    backend = tr("the CPU (%1, %2 threads)")
                  .arg(status["instruction_set"].toString())
                  .arg(status["threads"].toInt());
  QStringList lines;
  if (!backend.isEmpty())
    lines << tr("Drawn with %1 because %2.").arg(backend, status["reason"].toString());
  if (!status["resampling"].toString().isEmpty())
    lines << tr("For drawing, %1.").arg(status["resampling"].toString());
  if (status["padding"].toBool())
    lines << tr("The padding around the data is left out.");
  if (!status["overlap"].toString().isEmpty())
    lines << tr("Note: %1.").arg(status["overlap"].toString());
  if (!status["error"].toString().isEmpty())
    lines << tr("Problem: %1.").arg(status["error"].toString());
  this->Label->setText(lines.join('\n'));
}

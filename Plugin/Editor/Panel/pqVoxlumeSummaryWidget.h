// Shows an information property as wrapped text, which follows the source's updates.
#ifndef pqVoxlumeSummaryWidget_h
#define pqVoxlumeSummaryWidget_h

#include <pqPropertyWidget.h>
#include <vtkSMPropertyHelper.h>

#include <QLabel>
#include <QVBoxLayout>

class pqVoxlumeSummaryWidget : public pqPropertyWidget {
  Q_OBJECT

public:
  pqVoxlumeSummaryWidget(vtkSMProxy *proxy, vtkSMProperty *property, QWidget *parent = nullptr)
      : pqPropertyWidget(proxy, parent) {
    this->setShowLabel(false);
    auto *label = new QLabel(this);
    label->setObjectName("VoxlumeSummaryLabel");
    label->setWordWrap(true);
    label->setTextFormat(Qt::PlainText);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(label);
    this->links().addPropertyLink(label, "text", SIGNAL(objectNameChanged(QString)), proxy,
                                  property);
  }
};

#endif

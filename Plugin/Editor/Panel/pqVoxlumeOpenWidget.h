// The button in the Properties panel that opens the editor.
#ifndef pqVoxlumeOpenWidget_h
#define pqVoxlumeOpenWidget_h

#include "pqVoxlumeEditor.h"
#include "pqVoxlumeIdleControls.h"
#include "pqVoxlumePages.h"

#include <pqPropertyWidget.h>

class pqVoxlumeOpenWidget : public pqPropertyWidget {
  Q_OBJECT

public:
  pqVoxlumeOpenWidget(vtkSMProxy *proxy, vtkSMProperty *, QWidget *parent = nullptr)
      : pqPropertyWidget(proxy, parent) {
    this->setShowLabel(false);
    pqVoxlumeHideIdleControls(parent, proxy);
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    pqVoxlumeButton(row, "VoxlumeOpenEditor", tr("Edit Transfer Function"),
                    tr("Open the Voxlume editor"), &pqVoxlumeEditor::open);
  }
};

#endif

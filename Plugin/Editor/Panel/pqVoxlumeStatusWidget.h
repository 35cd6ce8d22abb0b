// Shows in the Properties panel which back end drew the last frame, and why.
#ifndef pqVoxlumeStatusWidget_h
#define pqVoxlumeStatusWidget_h

#include "pqVoxlumeTimer.h"

#include <pqPropertyWidget.h>

class QLabel;

class pqVoxlumeStatusWidget : public pqPropertyWidget {
  Q_OBJECT

public:
  pqVoxlumeStatusWidget(vtkSMProxy *proxy, vtkSMProperty *property, QWidget *parent = nullptr);

protected:
  void showEvent(QShowEvent *event) override;

private:
  void refresh();

  QLabel *Label;
  pqVoxlumeTimer AfterRendering;
};

#endif

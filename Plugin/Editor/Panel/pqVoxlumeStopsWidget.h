// Start and End of a Skeleton Traversal: ParaView's line widget, with ends that snap to the
// skeleton.
#ifndef pqVoxlumeStopsWidget_h
#define pqVoxlumeStopsWidget_h

#include <pqLinePropertyWidget.h>

class pqVoxlumeStopsWidget : public pqLinePropertyWidget {
  Q_OBJECT

public:
  pqVoxlumeStopsWidget(vtkSMProxy *proxy, vtkSMPropertyGroup *group, QWidget *parent = nullptr);

private Q_SLOTS:
  void hideUnusedLine();

private:
  void snap();
};

#endif

// Voxlume's entries in the Tools menu.
#ifndef pqVoxlumeActions_h
#define pqVoxlumeActions_h

#include <QActionGroup>

class pqVoxlumeActions : public QActionGroup {
  Q_OBJECT

public:
  explicit pqVoxlumeActions(QObject *parent);

private:
  // Builds and plays a traversal from the active image and a threshold, as voxlume.traverse does.
  static void traverse();
};

#endif

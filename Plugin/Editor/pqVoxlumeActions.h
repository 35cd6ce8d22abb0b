// Voxlume's entries in the Tools menu.
#ifndef pqVoxlumeActions_h
#define pqVoxlumeActions_h

#include <QActionGroup>

class pqVoxlumeActions : public QActionGroup {
  Q_OBJECT

public:
  explicit pqVoxlumeActions(QObject *parent);

private:
  // From the active image and a threshold to a playing traversal, as voxlume.traverse does.
  static void traverse();
};

#endif

// A timer that does not fire while ParaView is busy. From ParaView 6 on, progress bars run the
// event loop, and a question asked from there would find the display half updated.
#ifndef pqVoxlumeTimer_h
#define pqVoxlumeTimer_h

#include <pqActiveObjects.h>
#include <pqServer.h>
#include <vtkSMSession.h>

#include <QTimer>

class pqVoxlumeTimer : public QTimer {
protected:
  void timerEvent(QTimerEvent *event) override {
    const pqServer *server = pqActiveObjects::instance().activeServer();
    if (!server || !server->session()->GetPendingProgress())
      QTimer::timerEvent(event);
  }
};

#endif

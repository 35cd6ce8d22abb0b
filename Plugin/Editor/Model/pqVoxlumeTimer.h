// A timer that waits while ParaView is at work. From ParaView 6 on, progress bars run the event
// loop, and a question asked from there would meet a display that is half updated.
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

// Registers the help pages at start-up. ParaView 5 leaves Qt 6's help engine read-only, and so
// empty.
#ifndef pqVoxlumeHelp_h
#define pqVoxlumeHelp_h

#include <pqApplicationCore.h>

#include <QHelpEngine>

class pqVoxlumeHelp {
public:
  void startup() {
    QHelpEngine *help = pqApplicationCore::instance()->helpEngine();
    help->setReadOnly(false);
    help->setupData();
    pqApplicationCore::instance()->registerDocumentation(":/Voxlume/Voxlume.qch");
  }
  void shutdown() {}
};

#endif

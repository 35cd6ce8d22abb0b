// Tells, at the top of ParaView's Color Map Editor, when its map does not colour the active
// display.
#ifndef pqVoxlumeColorMapNotice_h
#define pqVoxlumeColorMapNotice_h

void pqVoxlumeAddColorMapNotice();

#endif

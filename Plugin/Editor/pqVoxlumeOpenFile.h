// Tools > Voxlume: Open. It asks for a file or a folder, and shows it as voxlume.open reads it.
#ifndef pqVoxlumeOpenFile_h
#define pqVoxlumeOpenFile_h

void pqVoxlumeOpenFile();

#endif

// Runs the comparison of the back ends, and shows its report in a dialog.
#ifndef pqVoxlumeDiagnose_h
#define pqVoxlumeDiagnose_h

void pqVoxlumeDiagnose();

#endif

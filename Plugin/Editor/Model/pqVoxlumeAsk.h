// Puts a question to a display. vlm_questions.h answers it.
#ifndef pqVoxlumeAsk_h
#define pqVoxlumeAsk_h

#include <QJsonObject>

class vtkSMProxy;

QJsonObject pqVoxlumeAsk(vtkSMProxy *display, const char *what, QJsonObject question = {});

// Gives the display the suggested function and smoothing, as one undo step. Returns a message that
// says what the data was taken for and why, or what went wrong. `kind` may be "auto".
QString pqVoxlumeSuggest(vtkSMProxy *display, const QString &kind);

// For a word of VLM_DATA_KIND_WORDS.
QString pqVoxlumeKindName(const QString &kind);

#endif

// Answers requests about presets. They need no data, so they run on the client, with the user's
// files.
#ifndef VoxlumePresets_h
#define VoxlumePresets_h

#include <string>

namespace voxlume {

// The request and the answer are JSON. The request's "do" is "builtin" (offset, range), "flow"
// (threshold, range), "import" (path), "export" (path, function, range, material), "looks" or
// "library". The answer has "presets", "lost", "folder" or "error".
std::string ServePresets(const char *request);

} // namespace voxlume

#endif

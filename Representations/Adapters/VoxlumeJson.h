// Hands JSON from Jansson to C++.
#ifndef VoxlumeJson_h
#define VoxlumeJson_h

#include "vlm_json.h"

#include <cstdlib>
#include <string>

namespace voxlume {

inline json_t *JsonString(const std::string &text) {
  return vlm_json_any_string(text.c_str());
}

// Returns `value` as JSON text, and releases it.
inline std::string TakeText(json_t *value) {
  char *text = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
  std::string result = text ? text : "";
  std::free(text);
  json_decref(value);
  return result;
}

} // namespace voxlume

#endif

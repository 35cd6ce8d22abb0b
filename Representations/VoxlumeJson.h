// Hands JSON from Jansson to C++.
#ifndef VoxlumeJson_h
#define VoxlumeJson_h

#include <jansson.h>

#include <cstdlib>
#include <string>

namespace voxlume {

// Names from data files need not be UTF-8, which JSON insists on.
inline json_t *JsonString(std::string text) {
  if (json_t *valid = json_string(text.c_str()))
    return valid;
  for (char &letter : text)
    letter = static_cast<unsigned char>(letter) < 0x80 ? letter : '?';
  return json_string(text.c_str());
}

// Consumes `value`.
inline std::string TakeText(json_t *value) {
  char *text = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
  std::string result = text ? text : "";
  std::free(text);
  json_decref(value);
  return result;
}

} // namespace voxlume

#endif

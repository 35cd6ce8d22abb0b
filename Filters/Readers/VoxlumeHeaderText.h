// Parses and formats the words and numbers in file headers, independently of the locale.
#ifndef VoxlumeHeaderText_h
#define VoxlumeHeaderText_h

#include <locale>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace voxlume {

// Concatenates the parts as a stream would print them.
template <typename... Parts>
std::string Text(const Parts &...parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (void)std::initializer_list<int>{(text << parts, 0)...};
  return text.str();
}

// Removes white space and zero bytes from both ends.
std::string Trimmed(const std::string &text);
std::string LowerCase(std::string text);
bool StartsWith(const std::string &text, const std::string &start);

// Parses the numbers separated by spaces, commas, backslashes and brackets. A word that is not a
// number gives NaN.
std::vector<double> NumbersIn(const std::string &text);

// Lines of a name, a separator and a value. Names are in lower case.
class HeaderFields {
public:
  HeaderFields(const std::string &text, const std::string &separator);

  bool Has(const std::string &name) const { return this->Values.count(name) > 0; }
  // Returns an empty string if the field is missing.
  std::string Word(const std::string &name) const;
  double Number(const std::string &name, double fallback) const;

private:
  std::map<std::string, std::string> Values;
};

// Parses a single finite number, which may have a decimal comma. Any other text gives `fallback`.
double NumberOr(std::string text, double fallback);

// Returns the unit's length in millimetres, or 0 if it is not a known unit of length.
double LengthOfUnit(const std::string &unit);

} // namespace voxlume

#endif

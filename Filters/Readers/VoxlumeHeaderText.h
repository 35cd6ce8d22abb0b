// Words and numbers in the headers of files. None of this depends on the locale.
#ifndef VoxlumeHeaderText_h
#define VoxlumeHeaderText_h

#include <locale>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace voxlume {

// The parts, written one after the other.
template <typename... Parts>
std::string Text(const Parts &...parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (void)std::initializer_list<int>{(text << parts, 0)...};
  return text.str();
}

// Without the spaces and zero bytes around it.
std::string Trimmed(const std::string &text);
std::string LowerCase(std::string text);
bool StartsWith(const std::string &text, const std::string &start);

// Those between spaces, commas, backslashes and brackets. Any other word gives NaN.
std::vector<double> NumbersIn(const std::string &text);

// Lines of a name, a separator and a value. Names are in lower case.
class HeaderFields {
public:
  HeaderFields(const std::string &text, const std::string &separator);

  bool Has(const std::string &name) const { return this->Values.count(name) > 0; }
  // Empty where there is none.
  std::string Word(const std::string &name) const;
  double Number(const std::string &name, double fallback) const;

private:
  std::map<std::string, std::string> Values;
};

// The one finite number in the text, which may have a decimal comma; else the fallback.
double NumberOr(std::string text, double fallback);

// In millimetres; 0 for a unit that is no length.
double LengthOfUnit(const std::string &unit);

} // namespace voxlume

#endif

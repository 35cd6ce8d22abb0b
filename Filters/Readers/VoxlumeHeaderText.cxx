#include "VoxlumeHeaderText.h"

#include <algorithm>
#include <cmath>

namespace voxlume {

std::string Trimmed(const std::string &text) {
  const std::string blank(" \t\r\n\0", 5);
  const size_t first = text.find_first_not_of(blank);
  return first == std::string::npos ? ""
                                    : text.substr(first, text.find_last_not_of(blank) - first + 1);
}

std::string LowerCase(std::string text) {
  for (char &letter : text)
    letter = std::tolower(letter, std::locale::classic());
  return text;
}

bool StartsWith(const std::string &text, const std::string &start) {
  return text.compare(0, start.size(), start) == 0;
}

std::vector<double> NumbersIn(const std::string &text) {
  const std::string separators(" \t\r\n,\\()[]\0", 11);
  std::vector<double> numbers;
  std::istringstream word;
  word.imbue(std::locale::classic());
  for (size_t start = text.find_first_not_of(separators); start != std::string::npos;) {
    const size_t end = text.find_first_of(separators, start);
    word.clear();
    word.str(text.substr(start, end - start));
    double number = 0;
    numbers.push_back(word >> number && word.eof() ? number : NAN);
    start = text.find_first_not_of(separators, end);
  }
  return numbers;
}

double NumberOr(std::string text, double fallback) {
  std::replace(text.begin(), text.end(), ',', '.');
  const std::vector<double> numbers = NumbersIn(text);
  return numbers.size() == 1 && std::isfinite(numbers[0]) ? numbers[0] : fallback;
}

HeaderFields::HeaderFields(const std::string &text, const std::string &separator) {
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const size_t split = line.find(separator);
    if (split != std::string::npos)
      this->Values.emplace(LowerCase(Trimmed(line.substr(0, split))),
                           Trimmed(line.substr(split + separator.size())));
  }
}

std::string HeaderFields::Word(const std::string &name) const {
  return this->Has(name) ? this->Values.at(name) : "";
}

double HeaderFields::Number(const std::string &name, double fallback) const {
  return NumberOr(this->Word(name), fallback);
}

double LengthOfUnit(const std::string &unit) {
  // ImageJ escapes the micro sign, and others write it as a Greek letter.
  static const std::map<std::string, double> lengths = {
      {"m", 1e3},          {"meter", 1e3},      {"cm", 10},        {"mm", 1},
      {"um", 1e-3},        {"micron", 1e-3},    {"microns", 1e-3}, {"\\u00b5m", 1e-3},
      {"\xc2\xb5m", 1e-3}, {"\xce\xbcm", 1e-3}, {"\xb5m", 1e-3},   {"nm", 1e-6},
      {"\xc3\x85", 1e-7},  {"pm", 1e-9},        {"inch", 25.4}};
  const auto found = lengths.find(LowerCase(unit));
  return found == lengths.end() ? 0 : found->second;
}

} // namespace voxlume

#include "backends/names.hpp"

#include <iterator>
#include <sstream>

#include "support/text.hpp"

namespace calque::backends {

std::string NamePool::take(const std::string& wanted) {
  const bool endsInDigit = !wanted.empty() && wanted.back() >= '0' && wanted.back() <= '9';
  std::string name = wanted;
  if (taken_.insert(name).second) return name;
  int& number = nextNumbers_.try_emplace(wanted, 2).first->second;
  do {
    name = wanted + (endsInDigit ? "_" : "") + std::to_string(number++);
  } while (!taken_.insert(name).second);
  return name;
}

void NamePool::release(const std::string& name) {
  taken_.erase(name);
  std::string stem = name;
  while (!stem.empty() && stem.back() >= '0' && stem.back() <= '9') stem.pop_back();
  nextNumbers_.erase(stem);
  if (stem.ends_with('_')) nextNumbers_.erase(stem.substr(0, stem.size() - 1));
}

std::string variableName(const std::string& name) {
  std::string result;
  bool startsWord = true;
  for (const char letter : asciiIdentifier(name)) {
    if (letter != '_') result += startsWord ? capitalised({letter}) : std::string{letter};
    startsWord = letter == '_';
  }
  return result;
}

std::string functionWord(const std::string& name) {
  static const std::map<std::string, std::string> words{
      {"+", "plus"},         {"-", "minus"},    {"*", "times"},       {"/", "over"},
      {"^", "power"},        {"=", "equal"},    {"!=", "unequal"},    {"<", "less"},
      {"<=", "at_most"},     {">", "greater"},  {">=", "at_least"},   {"/\\", "and"},
      {"\\/", "or"},         {"->", "implies"}, {"<-", "implied_by"}, {"<->", "iff"},
      {"++", "concatenate"}, {"..", "range"}};
  const auto word = words.find(name);
  return word != words.end() ? word->second : asciiIdentifier(name);
}

std::set<std::string> wordSet(const char* text) {
  std::istringstream words(text);
  return {std::istream_iterator<std::string>(words), {}};
}

}  // namespace calque::backends

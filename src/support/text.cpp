#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "support/ascii.hpp"
#include "support/unicode.hpp"

namespace calque {
namespace {

using ascii::isDigit;
using ascii::isLower;
using ascii::isUpper;
using ascii::lowered;

/// Edits that turn `a` into `b`, ignoring case; exchanging two neighbours is one edit.
std::size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> previous(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = lowered(a[i - 1]) == lowered(b[j - 1]) ? 0 : 1;
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::string inAscii(char32_t point) {
  // The base letters of U+00C0 to U+017F.
  static constexpr std::string_view latin =
      "AAAAAAACEEEEIIIIDNOOOOO_OUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty"
      "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
      "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
  static constexpr std::array greek{
      "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
      "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
  if (point == U'\'' || point == U'′') return "_prime";
  if (point < 0x80) {
    const auto c = static_cast<char>(point);
    return {ascii::isLetterOrDigit(c) ? c : '_'};
  }
  if (point >= 0xC0 && point < 0xC0 + latin.size()) return {latin[point - 0xC0]};
  if (point >= U'α' && point <= U'ω') return greek.at(point - U'α');
  if (point >= U'Α' && point <= U'Ω') return capitalised(greek.at(point - U'Α'));
  return "_";
}

}  // namespace

std::size_t characterCount(std::string_view utf8) {
  return static_cast<std::size_t>(std::count_if(utf8.begin(), utf8.end(), startsCharacter));
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) {
    if (&part != parts.data()) joined += separator;
    joined += part;
  }
  return joined;
}

std::string didYouMean(std::string_view name, const std::vector<std::string>& candidates) {
  const std::string* nearest = nullptr;
  std::size_t least = (name.size() + 1) / 3 + 1;
  for (const std::string& candidate : candidates) {
    const std::size_t distance = editDistance(name, candidate);
    if (distance < least && candidate != name) {
      least = distance;
      nearest = &candidate;
    }
  }
  return nearest != nullptr ? "; did you mean '" + *nearest + "'?" : "";
}

std::string asciiIdentifier(std::string_view name) {
  std::string identifier;
  for (const char32_t point : codePoints(name)) identifier += inAscii(point);
  identifier.erase(0, identifier.find_first_not_of('_'));
  return identifier.empty() || isDigit(identifier.front()) ? "x" + identifier : identifier;
}

std::string snakeCase(std::string_view identifier) {
  std::string snake;
  for (std::size_t i = 0; i < identifier.size(); ++i) {
    if (i > 0 && isUpper(identifier[i]) && isLower(identifier[i - 1])) snake += '_';
    snake += lowered(identifier[i]);
  }
  return snake;
}

std::string capitalised(std::string identifier) {
  if (!identifier.empty() && isLower(identifier.front())) {
    identifier.front() = static_cast<char>(identifier.front() - 'a' + 'A');
  }
  return identifier;
}

}  // namespace calque

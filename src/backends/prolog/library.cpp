#include "backends/prolog/library.hpp"

#include <algorithm>

#include "support/ascii.hpp"

namespace calque::backends::prolog {
namespace {

constexpr std::string_view conditionMark = "%? ";

bool isWordCharacter(char c) { return ascii::isLetterOrDigit(c) || c == '_'; }

/// The names and variables of `text`, outside comments and quotes.
std::vector<std::string> wordsOf(std::string_view text) {
  std::vector<std::string> words;
  for (auto at = text.begin(); at != text.end();) {
    if (isWordCharacter(*at)) {
      const auto end = std::find_if_not(at, text.end(), isWordCharacter);
      words.emplace_back(at, end);
      at = end;
      continue;
    }
    if (*at == '%' || *at == '\'') at = std::find(at + 1, text.end(), *at == '%' ? '\n' : '\'');
    if (at != text.end()) ++at;
  }
  return words;
}

}  // namespace

Library::Library(const Dialect& dialect) {
  for (const std::string_view file : dialect.library) {
    std::string_view rest = libraryFile(file).value();
    while (!rest.empty()) {
      const std::size_t gap = std::min(rest.find("\n\n"), rest.size());
      std::string_view paragraph = rest.substr(0, gap + 1);
      std::string condition;
      if (paragraph.starts_with(conditionMark)) {
        const std::size_t end = paragraph.find('\n');
        condition = paragraph.substr(conditionMark.size(), end - conditionMark.size());
        paragraph.remove_prefix(end + 1);
      }
      Entry entry{paragraph, wordsOf(paragraph), std::move(condition)};
      if (!entry.words.empty()) entries_.push_back(std::move(entry));
      rest.remove_prefix(std::min(gap + 2, rest.size()));
    }
  }
}

std::set<std::string> Library::reservedNames() const {
  const std::vector<std::string> builtIn = wordsOf(libraryFile("reserved.txt").value());
  std::set<std::string> names(builtIn.begin(), builtIn.end());
  for (const Entry& entry : entries_) names.insert(entry.words.front());
  return names;
}

std::set<std::string> Library::closure(std::set<std::string> names) const {
  for (std::size_t before = 0; before != names.size();) {
    before = names.size();
    for (const Entry& entry : entries_) {
      if (entry.isNeededBy(names)) names.insert(entry.words.begin(), entry.words.end());
    }
  }
  return names;
}

std::vector<std::string_view> Library::definitions(const std::set<std::string>& names) const {
  std::vector<std::string_view> texts;
  for (const Entry& entry : entries_) {
    if (entry.isNeededBy(names)) texts.push_back(entry.text);
  }
  return texts;
}

}  // namespace calque::backends::prolog

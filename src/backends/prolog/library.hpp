#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "backends/prolog/dialect.hpp"

namespace calque::backends::prolog {

/// A file of `stdlib/prolog`. The build defines this function.
std::optional<std::string_view> libraryFile(std::string_view path);

/// The support predicates of one dialect.
class Library {
 public:
  explicit Library(const Dialect& dialect);

  /// Its own names, and those that any of the Prolog systems has taken.
  std::set<std::string> reservedNames() const;
  /// `names`, with all that their definitions mention in turn.
  std::set<std::string> closure(std::set<std::string> names) const;
  /// The definitions of those among `names` that are support predicates.
  std::vector<std::string_view> definitions(const std::set<std::string>& names) const;

 private:
  struct Entry {
    std::string_view text;
    /// The first is the name of the predicate.
    std::vector<std::string> words;
    /// Of a clause that is needed only by programs that mention this too.
    std::string condition;

    bool isNeededBy(const std::set<std::string>& names) const {
      return names.contains(words.front()) && (condition.empty() || names.contains(condition));
    }
  };

  std::vector<Entry> entries_;
};

}  // namespace calque::backends::prolog

#pragma once

#include <set>
#include <string>
#include <string_view>

#include "backends/asp/syntax.hpp"

namespace calque::backends::asp {

/// Statements as text, in lines of at most 100 columns.
class Listing {
 public:
  void add(Rule rule);
  /// Facts of one predicate share a line.
  void addFact(const Predicate& predicate, const std::vector<std::string>& arguments);
  /// `#name predicate/arity.`
  void addDirective(std::string_view name, const Predicate& predicate);
  void addLine(const std::string& line);
  /// Tells clingo that `predicate` is meant, if nothing so far derives it.
  void declareIfEmpty(const Predicate& predicate);

  /// The text so far, which leaves the listing empty.
  std::string take();

 private:
  void addFact(const Predicate& predicate, const std::string& text);

  std::string text_;
  std::set<const Predicate*> derived_;
  /// Of the facts on the last line, if that is what it holds.
  const Predicate* lastPredicate_ = nullptr;
  std::size_t lastWidth_ = 0;
};

}  // namespace calque::backends::asp

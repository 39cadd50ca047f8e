#pragma once

#include <set>
#include <string>

#include "backends/asp/coverage.hpp"
#include "backends/asp/syntax.hpp"

namespace calque::backends::asp {

/// Statements as text, in lines of at most 100 columns.
class Listing {
 public:
  void add(Rule rule);
  /// Facts of one predicate share a line.
  void addFact(const Predicate& predicate, const std::vector<std::string>& arguments);
  void addLine(const std::string& line);
  void addComment(const std::string& text);
  /// `#show predicate/arity.`
  void show(const Predicate& predicate);
  /// `#defined predicate/arity.`
  void declare(const Predicate& predicate);
  /// Declares each predicate of which some atom is used but matches no head.
  void declareUncovered();

  /// The text so far, which leaves the listing empty.
  std::string take();

 private:
  void addFact(const Predicate& predicate, const std::string& text);

  std::string text_;
  /// The rules in `text_`, none of which is written twice.
  std::set<std::string> written_;
  Coverage coverage_;
  /// Of the facts on the last line, if that is what it holds.
  const Predicate* lastPredicate_ = nullptr;
  std::size_t lastWidth_ = 0;
};

}  // namespace calque::backends::asp

// The errors that every language reports alike.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include "support/diagnostics.hpp"

namespace calque::frontends::syntax {

/// After so many errors in one file, further ones help nobody.
inline constexpr std::size_t maxErrors = 30;

/// Whether to report no more. Warnings alone never fill it, since the first error must not be lost.
bool isFull(const Diagnostics& diagnostics);
/// Adds the error, unless `diagnostics` is full.
void report(const Error& error, Diagnostics& diagnostics);
void reportRedeclaration(const std::string& name, Span again, Span first, Diagnostics& diagnostics);

Error tooDeep(Span span);

/// `1 argument`, `2 arguments`.
std::string argumentCount(std::size_t count);

/// The names whose quantifiers have ended, to explain a later use of one.
class EndedScopes {
 public:
  /// `body` is the last part of the quantifier, and `advice` says how to make that longer.
  void add(const std::string& name, Span body, std::string_view advice) {
    ends_[name] = {body, advice};
  }
  bool has(const std::string& name) const { return ends_.contains(name); }
  /// False if no quantifier has bound `name`.
  bool report(const std::string& name, Span use, Diagnostics& diagnostics) const;

 private:
  std::map<std::string, std::pair<Span, std::string_view>> ends_;
};

}  // namespace calque::frontends::syntax

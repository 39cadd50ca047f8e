#pragma once

#include <memory>
#include <string>

#include "ir/rule.hpp"

namespace calque::frontends::data {

/// Throws `Error` unless `pattern` is an ECMAScript regular expression.
void checkPattern(const std::string& pattern, Span span);

/// Matches strings against the patterns of attributes, compiling each once.
class Patterns {
 public:
  Patterns();
  Patterns(const Patterns&) = delete;
  Patterns& operator=(const Patterns&) = delete;
  ~Patterns();

  /// Throws `Error` if `attribute`, known to the user as `path`, has a pattern that `value` breaks.
  void check(const ir::Attribute& attribute, const ir::Value& value, const std::string& path,
             Span span);

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

}  // namespace calque::frontends::data

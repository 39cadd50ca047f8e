#include "frontends/syntax/faults.hpp"

#include <fmt/core.h>

#include "support/limits.hpp"

namespace calque::frontends::syntax {

bool isFull(const Diagnostics& diagnostics) {
  return diagnostics.all().size() >= maxErrors && diagnostics.hasErrors();
}

void report(const Error& error, Diagnostics& diagnostics) {
  if (!isFull(diagnostics)) diagnostics.add(error.diagnostic());
}

void reportRedeclaration(const std::string& name, Span again, Span first,
                         Diagnostics& diagnostics) {
  if (isFull(diagnostics)) return;
  diagnostics.error(again, fmt::format("'{}' is declared twice", name));
  diagnostics.note(first, "its first declaration is here");
}

Error tooDeep(Span span) {
  return {span,
          fmt::format("this is nested more than {} levels deep; --max-nesting raises the limit",
                      limits().nesting)};
}

std::string argumentCount(std::size_t count) {
  return fmt::format("{} argument{}", count, count == 1 ? "" : "s");
}

bool EndedScopes::report(const std::string& name, Span use, Diagnostics& diagnostics) const {
  const auto found = ends_.find(name);
  if (found == ends_.end()) return false;
  const auto& [body, advice] = found->second;
  diagnostics.error(
      use, fmt::format("'{}' is not declared here: the body of its quantifier has ended", name));
  diagnostics.note({body.file, body.end, body.end},
                   fmt::format("the body ends here{}{}", advice.empty() ? "" : "; ", advice));
  return true;
}

}  // namespace calque::frontends::syntax

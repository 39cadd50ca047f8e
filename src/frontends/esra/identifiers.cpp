// What an identifier means, and why one that is not declared may be there.
#include <fmt/core.h>
#include <algorithm>
#include "frontends/esra/advice.hpp"
#include "frontends/esra/expressions.hpp"
#include "support/text.hpp"

namespace calque::frontends::esra {

Term Expressions::identifier(const Tree& node) {
  const Symbol* symbol = scope_.find(node.text);
  if (symbol == nullptr) {
    const bool isNews = undeclared_.insert(node.text).second;
    if (isNews &&
        (isDeclaredLater(node.text) || !ended_.report(node.text, node.span, diagnostics_))) {
      throw Error(node.span, whyUndeclared(node.text));
    }
    return std::nullopt;
  }
  if (symbol->alias) {
    throw Error(node.span, fmt::format("'{}' stands for '{}', so it can only be the whole domain "
                                       "of a declaration",
                                       node.text, symbol->alias->text));
  }
  if (symbol->value && !variablesAllowed_ && !model_[*symbol->value].isFixed()) {
    throw Error(node.span, "a declaration cannot depend on the variable '" + node.text + "'");
  }
  return symbol->value;
}

bool Expressions::isDeclaredLater(const std::string& name) const {
  for (const Declaration& declaration : syntax_.declarations) {
    for (const Tree& each : declaration.names) {
      if (each.text == name) return true;
    }
  }
  return false;
}

std::string Expressions::whyUndeclared(const std::string& name) const {
  if (isDeclaredLater(name)) return fmt::format("'{}' is used before it is declared", name);
  std::string advice = syntax::adviceOn(foreignWords(), name);
  if (advice.empty()) advice = didYouMean(name, scope_.names());
  if (typing_.isListed(name)) advice = "; the name is listed in quotes, so quote it here too";
  if (advice.empty() && typing_.hasDataDomain()) advice = "; a name from the data needs quotes";
  return fmt::format("'{}' is not declared{}", name, advice);
}

/// An identifier that is like no declared one, and so no slip of the pen.
bool Expressions::isUnknownName(const Tree& node) const {
  return node.kind == Kind::Identifier && scope_.find(node.text) == nullptr &&
         !isDeclaredLater(node.text) && !typing_.isListed(node.text) &&
         didYouMean(node.text, scope_.names()).empty();
}

/// `% two words` is the remainder by an application.
void Expressions::refuseComment(const Tree& divisor) const {
  const Tree& word = divisor.kind == Kind::Application ? divisor[0] : divisor;
  if (!isUnknownName(word) || ended_.has(word.text)) return;
  throw Error(word.span, fmt::format("'{}' is not declared; {}", word.text, percentIsNoComment));
}

/// As in `var c : {red, green}`.
void Expressions::refuseNewNames(const Tree& literal) {
  const auto isNew = [&](const Tree& member) { return isUnknownName(member); };
  if (variablesAllowed_ || !std::all_of(literal.children.begin(), literal.children.end(), isNew))
    return;
  std::vector<std::string> names;
  for (const Tree& member : literal.children) {
    undeclared_.insert(member.text);
    names.push_back(member.text);
  }
  throw Error(
      literal.span,
      fmt::format("only a 'dom' declares names: write 'dom Names = {{{}}}' first, and 'Names' here",
                  join(names, ", ")));
}

}  // namespace calque::frontends::esra

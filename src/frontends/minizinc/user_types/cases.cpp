// `case`, and its patterns.
#include <fmt/core.h>
#include <algorithm>
#include "frontends/minizinc/lower/lowering.hpp"
#include "support/text.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

Term Lowering::caseOf(const Tree& tree) {
  const TermBuilder build = builder(tree);
  const Term subject = build.settled(term(tree[0]));
  if (!model_[subject.type].parts.empty()) {
    throw Error(at(tree[0]), fmt::format("'case' cannot take {} apart", build.describe(subject)));
  }
  std::vector<ExprId> branches;
  for (std::size_t i = 1; i < tree.children.size(); i += 2) {
    const syntax::Scope<Term>::Block block(context_.locals);
    std::set<std::string> bound;
    branches.push_back(matched(subject, tree[i], bound, [&] { return formula(tree[i + 1]); }));
  }
  return build.term(build.conjunction(std::move(branches)));
}

/// What `pattern` means if it is a literal, or names a constant of `type`.
std::optional<Term> Lowering::constantOf(const Tree& pattern, TypeId type) {
  const bool isNegative =
      pattern.kind == Kind::Call && pattern.text == "-" && pattern[0].kind == Kind::Integer;
  if (isNegative || pattern.kind == Kind::Integer || pattern.kind == Kind::Boolean) {
    return termOf(pattern, type);
  }
  Global* global = pattern.kind == Kind::Identifier ? findGlobal(pattern.text) : nullptr;
  if (global == nullptr || global->owner == nullptr) return std::nullopt;
  const TypeId own = declared(*global->owner, pattern.span).type->base;
  for (TypeId each = type; each != own; each = extensionOf(model_, each)->base) {
    if (extensionOf(model_, each) == nullptr) return std::nullopt;
  }
  // No local hides it here.
  const Entered top(*this, {});
  return termOf(pattern, type);
}

/// A misspelt constant is a new name, so its branch would apply to every term.
void Lowering::warnOfMisspeltConstant(const Tree& name, TypeId type) {
  if (!model_.types.is(type, TypeKind::Union) || name.text.size() <= 2) return;
  std::vector<std::string> constants;
  for (const ir::Constructor& each : unionOf(model_, type)->constructors) {
    if (each.arguments.empty()) constants.push_back(each.name);
  }
  if (const std::string hint = didYouMean(name.text, constants); !hint.empty()) {
    diagnostics_.warning(at(name),
                         "'" + name.text + "' is a new name, and matches any term" + hint);
  }
}

/// That `body` holds if `subject` matches `pattern`. `bound` holds the names of the branch so far.
ExprId Lowering::matched(const Term& subject, const Tree& pattern, std::set<std::string>& bound,
                         const std::function<ExprId()>& body) {
  const TermBuilder build = builder(pattern);
  if (pattern.kind == Kind::Blank) return body();
  if (const std::optional<Term> constant = constantOf(pattern, subject.type)) {
    if (const auto* made = model_[constant->expr].as<Construct>()) {
      return build.typed(Match{subject.expr, made->constructor, {}, body()}, boolType);
    }
    const ExprId isEqual = build.operation(Op::Equal, {subject.expr, constant->expr});
    return build.operation(Op::Implies, {isEqual, body()});
  }
  if (pattern.kind == Kind::Identifier) {
    if (!bound.insert(pattern.text).second) {
      throw Error(at(pattern), fmt::format("this pattern binds '{}' twice; use a second name, and "
                                           "compare the two in the branch",
                                           pattern.text));
    }
    warnOfMisspeltConstant(pattern, subject.type);
    OpenLets lets;
    const bool isNamed = model_[subject.expr].as<Ref>() != nullptr;
    context_.locals.declare(
        pattern.text,
        isNamed ? subject : bindLocal(pattern.text, subject, false, at(pattern), lets));
    return under(lets, body(), at(pattern));
  }
  if (pattern.kind != Kind::Call) {
    throw Error(at(pattern), "a pattern is '_', a name, a literal, or a constructor with patterns");
  }
  return matchedConstructor(subject, pattern, bound, body);
}

ExprId Lowering::matchedConstructor(const Term& subject, const Tree& pattern,
                                    std::set<std::string>& bound,
                                    const std::function<ExprId()>& body) {
  const TermBuilder build = builder(pattern);
  const std::vector<ir::Constructor> none;
  const std::vector<ir::Constructor>& all = model_.types.is(subject.type, TypeKind::Union)
                                                ? unionOf(model_, subject.type)->constructors
                                                : none;
  const auto found = std::find_if(all.begin(), all.end(), [&](const ir::Constructor& each) {
    return each.name == pattern.text;
  });
  if (found == all.end()) {
    throw Error(at(pattern), fmt::format("'{}' is no constructor that a pattern can find in {}",
                                         pattern.text, describe(model_, subject.type)));
  }
  if (found->arguments.size() != pattern.children.size()) {
    throw wrongArity(*found, pattern.children.size(), at(pattern));
  }
  Match match{subject.expr, static_cast<std::size_t>(found - all.begin())};
  for (std::size_t i = 0; i < pattern.children.size(); ++i) {
    const TypeId type = model_[found->arguments[i]].type;
    const bool isName = pattern[i].kind == Kind::Identifier && !constantOf(pattern[i], type);
    match.arguments.push_back(
        model_.declare({.name = isName ? pattern[i].text : "part",
                        .span = at(pattern[i]),
                        .type = type,
                        .stage = build.isVar(subject) ? Stage::Decision : Stage::Constant}));
  }
  const std::function<ExprId(std::size_t)> from = [&](std::size_t i) {
    if (i == pattern.children.size()) return body();
    return matched(build.term(build.ref(match.arguments[i])), pattern[i], bound,
                   [&] { return from(i + 1); });
  };
  match.body = from(0);
  return build.typed(std::move(match), boolType);
}

}  // namespace calque::frontends::minizinc

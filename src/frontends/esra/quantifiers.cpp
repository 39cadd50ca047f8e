#include <fmt/core.h>

#include <algorithm>

#include "frontends/esra/expressions.hpp"
#include "frontends/esra/sets.hpp"
#include "support/text.hpp"

namespace calque::frontends::esra {
namespace {

using ir::ExprId;
using ir::Op;
using ir::Reduction;

void collectNames(const Tree& pattern, std::vector<const Tree*>& names) {
  if (pattern.kind == Kind::Identifier) names.push_back(&pattern);
  for (const Tree& part : pattern.children) collectNames(part, names);
}

std::vector<const Tree*> namesIn(const Tree& pattern) {
  std::vector<const Tree*> names;
  collectNames(pattern, names);
  return names;
}

const Tree* repeatedName(const std::vector<const Tree*>& patterns) {
  std::set<std::string_view> seen;
  for (const Tree* pattern : patterns) {
    for (const Tree* name : namesIn(*pattern)) {
      if (!seen.insert(name->text).second) return name;
    }
  }
  return nullptr;
}

}  // namespace

Term Expressions::quantified(const Tree& node) {
  const ir::Builder build = at(node);
  const Block block(scope_);
  const std::size_t outerNames = scope_.names().size();
  Bindings bindings = bind(node[0]);
  noteEndOfScope(node, outerNames);
  const auto fold = [&](Reduction reduction, Term body) -> Term {
    if (!bindings.valid || !body) return std::nullopt;
    return build.fold(reduction, std::move(bindings.clauses), *body);
  };
  switch (node.kind) {
    case Kind::Forall: return fold(Reduction::Forall, formula(node[1]));
    case Kind::Exists:
      return fold(Reduction::Exists,
                  node.children.size() > 1 ? formula(node[1]) : build.boolean(true));
    case Kind::Sum: return fold(Reduction::Sum, integer(node[1]));
    case Kind::Count: return fold(Reduction::Sum, build.integer(1));
    case Kind::Comprehension: return fold(Reduction::Collect, value(node[1], "a member of a set"));
    default:
      if (!bindings.valid) return std::nullopt;
      return fold(Reduction::Collect, build.ref(*bindings.clauses.front().binder));
  }
}

void Expressions::noteEndOfScope(const Tree& node, std::size_t outerNames) {
  const bool isPrefix =
      node.kind == Kind::Forall || node.kind == Kind::Exists || node.kind == Kind::Sum;
  const bool hasBody = isPrefix && node.children.size() > 1;
  for (const std::string& name : std::span(scope_.names()).subspan(outerNames)) {
    ended_.add(name, (hasBody ? node[1] : node).span,
               hasBody ? "put a longer one in brackets" : "");
  }
}

Term Expressions::count(const Tree& node) {
  const Term allowed = term(node[1]);
  const bool isNumber = allowed && model_.types.isOrdinal(typeOf(*allowed));
  const ExprId checked =
      expecting(node[1], allowed, isNumber ? ir::intType : model_.types.set(ir::intType));
  const Term number = quantified(node);
  if (!number) return std::nullopt;
  return at(node).operation(isNumber ? Op::Equal : Op::Member, {*number, checked});
}

Expressions::Bindings Expressions::bind(const Tree& quantifier) {
  Bindings bindings;
  for (const Tree& part : quantifier.children) {
    if (part.kind == Kind::Filter) {
      bindings.clauses.push_back(ir::Clause::filter(formula(part[0])));
    } else if (part.kind == Kind::ComparisonBinder) {
      bindComparison(part, bindings);
    } else {
      Nodes patterns;
      for (std::size_t i = 0; i + 1 < part.children.size(); ++i) patterns.push_back(&part[i]);
      bindPatterns(patterns, part.back(), bindings);
    }
  }
  return bindings;
}

void Expressions::bindComparison(const Tree& binder, Bindings& bindings) {
  Nodes names;
  for (const Tree& side : binder[0].children) {
    if (side.kind != Kind::Identifier || scope_.find(side.text) != nullptr) continue;
    if (names.empty() || names.front()->text != side.text) names.push_back(&side);
  }
  if (names.empty()) {
    report({binder[0].span,
            "this binds nothing, since neither side is a new identifier; a filter follows '|'"});
    bindings.valid = false;
  }
  bindPatterns(names, binder[1], bindings);
  bindings.clauses.push_back(ir::Clause::filter(formula(binder[0])));
}

void Expressions::bindPatterns(const Nodes& patterns, const Tree& domain, Bindings& bindings) {
  Term values = finiteSet(domain, "range over");
  try {
    if (const Tree* name = repeatedName(patterns)) {
      throw Error(name->span, "'" + name->text + "' is bound twice");
    }
    if (values) {
      for (const Tree* pattern : patterns) {
        if (pattern->kind == Kind::Tuple && isEmptyLiteral(*values)) {
          values = at(domain).emptySet(
              model_.types.tuple(std::vector(namesIn(*pattern).size(), ir::intType)));
        }
        bindings.clauses.push_back(ir::Clause::generator(bindPattern(*pattern, *values), *values));
      }
      return;
    }
  } catch (const Error& error) {
    report(error);
  }
  bindings.valid = false;
  for (const Tree* pattern : patterns) bindInvalid(*pattern);
}

void Expressions::bindInvalid(const Tree& pattern) {
  for (const Tree* name : namesIn(pattern)) scope_.declare(name->text, {name->span});
}

ir::DeclId Expressions::bindPattern(const Tree& pattern, ExprId set) {
  const ir::Builder build = at(pattern);
  if (pattern.kind == Kind::Identifier) {
    const ir::DeclId local = build.local(pattern.text, memberType(set));
    scope_.declare(pattern.text, {pattern.span, build.ref(local)});
    return local;
  }
  std::vector<Slot> slots;
  if (!spread(pattern, {set}, slots)) {
    throw Error(pattern.span, "this pattern does not fit " + typing_.describe(memberType(set)));
  }
  std::vector<std::string> componentNames;
  for (const Slot& slot : slots) {
    componentNames.insert(componentNames.end(), slot.width, slot.name->text);
  }
  const ir::DeclId local = build.local(join(componentNames, ","), memberType(set));
  std::size_t next = 0;
  for (const Slot& slot : slots) {
    std::vector<ExprId> fields;
    while (fields.size() < slot.width) {
      fields.push_back(at(*slot.name).field(build.ref(local), next++));
    }
    scope_.declare(slot.name->text, {slot.name->span, tupleOf(*slot.name, std::move(fields))});
  }
  return local;
}

/// Shares the components of the product of `factors` among the names of `pattern`: one each if
/// there are as many, else a factor each. As `#` associates to the left, the first takes any more.
bool Expressions::spread(const Tree& pattern, std::vector<ExprId> factors,
                         std::vector<Slot>& slots) const {
  std::size_t width = 0;
  for (const ExprId factor : factors) width += arityOf(model_, factor);
  const Nodes names = namesIn(pattern);
  if (pattern.kind == Kind::Identifier || names.size() == width) {
    for (const Tree* name : names) slots.push_back({name, width / names.size()});
    return true;
  }
  if (factors.size() == 1) factors = factorsOf(model_, factors.front());
  if (factors.size() < pattern.children.size()) return false;
  auto next = factors.end() - (std::ssize(pattern.children) - 1);
  if (!spread(pattern[0], {factors.begin(), next}, slots)) return false;
  return std::all_of(pattern.children.begin() + 1, pattern.children.end(),
                     [&](const Tree& part) { return spread(part, {*next++}, slots); });
}

}  // namespace calque::frontends::esra

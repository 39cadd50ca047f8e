// Local names: those of a `let`, a generator or a pattern.
#include <fmt/core.h>
#include <algorithm>
#include <ranges>
#include "frontends/minizinc/lower/lowering.hpp"
#include "ir/substitute.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

/// A local for each leaf of `value`.
Term Lowering::bindLocal(const std::string& name, const Term& value, bool isVar, Span span,
                         OpenLets& lets) {
  const TermBuilder build = builder(span);
  const auto bind = [&](const std::string& path, const TypeInst& /*type*/, const Term* leaf) {
    const bool varies = isVar || !model_[leaf->expr].isFixed();
    const DeclId local = model_.declare({.name = path,
                                         .span = span,
                                         .type = leaf->type,
                                         .stage = varies ? Stage::Decision : Stage::Constant});
    lets.push_back({local, leaf->expr, build.boolean(true), {}});
    return build.term(build.ref(local), leaf->indices);
  };
  return eachLeaf(name, typeInstOf(model_, value), &value, bind);
}

/// `expr` inside those of `lets` that it reads.
ExprId Lowering::under(const OpenLets& lets, ExprId expr, Span span) {
  for (const Let& each : std::views::reverse(lets)) {
    const Expr& inner = model_[expr];
    if (!inner.mentions(each.local)) continue;
    // A let would make `lb(e)` a variable, as its value is.
    if (inner.as<Ref>() != nullptr || (inner.isFixed() && !model_[each.value].isFixed())) {
      expr = substitute(model_, expr, {{each.local, each.value}});
    } else {
      expr = builder(span).typed(Let{each.local, each.value, each.condition, expr}, inner.type);
    }
  }
  return expr;
}

void Lowering::declareLocal(const Tree& item, OpenLets& lets) {
  const TermBuilder build = builder(item);
  TypeInst type = concreteTypeInst(item[TypePart]);
  std::optional<Term> value;
  if (hasValue(item)) value = conformed(item[ValuePart], type, item.text);
  const auto bind = [&](const std::string& name, const TypeInst& leaf, const Term* part) {
    const auto isOpen = [](const TypeInst& index) { return !index.domain; };
    if (part == nullptr &&
        (!leaf.isVar || std::any_of(leaf.indices.begin(), leaf.indices.end(), isOpen))) {
      throw Error(at(item), fmt::format("'{}' needs {}", name,
                                        leaf.isVar ? "index sets, or a value" : "a value"));
    }
    const ExprId expr =
        part != nullptr
            ? confined(part->expr, leaf, at(item))
            : build.typed(Operation{Op::Unknown, boundsOf(leaf, at(item))}, typeOf(model_, leaf));
    return bindLocal(name, build.term(expr, leaf.indexTypes()), leaf.isVar, at(item), lets);
  };
  context_.locals.declare(item.text, eachLeaf(item.text, type, value ? &*value : nullptr, bind));
  std::vector<ExprId> notes = annotations(item[AnnotationsPart].children);
  model_[lets.back().local].annotations = std::move(notes);
}

Term Lowering::let(const Tree& tree) {
  const syntax::Scope<Term>::Block block(context_.locals);
  std::set<std::string> names;
  OpenLets lets;
  for (const Tree& item : std::span(tree.children).first(tree.children.size() - 1)) {
    const TermBuilder build = builder(item);
    if (item.kind == Kind::Constraint) {
      const ExprId condition = formula(item[0]);
      lets.push_back({build.local("", boolType), build.boolean(true), condition, {}});
      continue;
    }
    if (!names.insert(item.text).second) {
      throw Error(at(item), fmt::format("'{}' is declared twice in this let", item.text));
    }
    declareLocal(item, lets);
  }

  const Term body = term(tree.back());
  const TermBuilder build = builder(tree);
  return build.byLeaf({body}, body.indices, [&](const Terms& leaf) {
    ExprId expr = leaf[0].expr;
    for (const Let& each : std::views::reverse(lets)) {
      if (body.isRecord()) checkRepeatable(each.value, at(tree));
      expr = build.typed(Let{each.local, each.value, each.condition, expr}, leaf[0].type);
    }
    return build.term(expr, leaf[0].indices);
  });
}

}  // namespace calque::frontends::minizinc

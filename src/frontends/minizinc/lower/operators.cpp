// Infix operators and ranges.
#include <fmt/core.h>
#include <array>
#include "frontends/minizinc/lower/lowering.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

bool relatesMembers(std::string_view sign) {
  static const std::set<std::string_view> signs{"=",  "!=", "<",      "<=",      ">",
                                                ">=", "in", "subset", "superset"};
  return signs.contains(sign);
}

}  // namespace

Term Lowering::chain(const Tree& tree) {
  Term left = term(tree[0]);
  for (std::size_t i = 1; i < tree.children.size(); i += 2) {
    const Tree& sign = tree[i];
    const auto isPlainly = [&](std::size_t place) {
      return place < tree.children.size() && tree[place].text == sign.text &&
             tree[place].number == 0 && tree[place].children.empty();
    };
    const bool isJunction = (sign.text == "/\\" || sign.text == "\\/") && isPlainly(i);
    const auto operand = [&](std::size_t place) {
      const bool isOldForm = isJunction && isOldCardinality(tree[place]);
      return isOldForm ? builder(tree).term(formula(tree[place])) : term(tree[place]);
    };
    if (i == 1 && isJunction && isOldCardinality(tree[0])) left = operand(0);
    Term right = operand(i + 1);
    const auto upTo = [&](std::size_t place) {
      return context_.callSite.value_or(syntax::spanning(tree[0].span, tree[place].span));
    };
    if (isJunction && left.type == boolType && right.type == boolType) {
      // One node takes the whole run of plain operands.
      std::vector<ExprId> run{left.expr};
      for (; right.type == boolType && isPlainly(i + 2); i += 2) {
        run.push_back(right.expr);
        right = operand(i + 3);
      }
      const bool isWhole = right.type == boolType;
      if (isWhole) run.push_back(right.expr);
      const TermBuilder build = builder(upTo(i + 1));
      left = build.term(build.operation(sign.text == "/\\" ? Op::And : Op::Or, std::move(run)));
      if (isWhole) continue;
    }
    left = operation(sign, {std::move(left), std::move(right)}, upTo(i + 1));
  }
  return left;
}

Term Lowering::operation(const Tree& sign, Terms operands, Span span) {
  if (sign.number != 0) return predefined(sign.text, std::move(operands), span);
  if (!sign.children.empty()) {
    const TypeId type = typeInst(sign[0]).base;
    for (Term& each : operands)
      each = builder(span).coerced(each, withBase(model_, each.type, type));
  }
  const TypeId left = baseOf(model_, operands[0].type);
  const TypeId right = baseOf(model_, operands[1].type);
  if (isExtended(operands[0]) && isExtended(operands[1]) && !commonType(model_, left, right) &&
      !ownFunctions_.contains(sign.text)) {
    throw Error(span, fmt::format("'{}' cannot combine the unrelated types {} and {}", sign.text,
                                  describe(model_, left), describe(model_, right)));
  }
  if (left != right && model_.types.is(left, TypeKind::Enum) &&
      model_.types.is(right, TypeKind::Enum) && relatesMembers(sign.text) && !context_.callSite &&
      !ownFunctions_.contains(sign.text)) {
    diagnostics_.warning(
        span, fmt::format(
                  "{} and {} are different enums, so '{}' compares the positions of their members",
                  describe(model_, left), describe(model_, right), sign.text));
  }
  if (sign.text == "++" && model_.types.is(operands[0].type, TypeKind::Tuple) &&
      model_.types.is(operands[1].type, TypeKind::Tuple)) {
    return merged(operands, span);
  }
  return invoke(sign.text, std::move(operands), span);
}

/// A missing end is that of `universe`, or else that of the other end's type.
Term Lowering::range(const Tree& tree, const std::function<ExprId()>& universe) {
  const TermBuilder build = builder(tree);
  std::array<std::optional<Term>, 2> ends;
  for (const std::size_t i : {0U, 1U}) {
    if (tree[i].kind != Kind::None) ends[i] = modernised(term(tree[i]), at(tree));
  }
  if (!ends[0] && !ends[1] && !universe) throw Error(at(tree), "a range needs at least one end");
  if (!ends[0] && !ends[1] && tree.text == "..") return build.term(universe());
  for (const std::size_t i : {0U, 1U}) {
    if (!ends[i] && (universe || model_.types.is(ends[1 - i]->type, TypeKind::Enum))) {
      const ExprId whole = universe ? universe() : build.universeOf(ends[1 - i]->type);
      ends[i] = invoke(i == 0 ? "min" : "max", {build.term(whole)}, at(tree), Reach::Library);
    } else if (!ends[i]) {
      ends[i] = build.term(build.operation(i == 0 ? Op::Infimum : Op::Supremum, {}));
      continue;
    }
    if (i == 0 ? !tree.text.starts_with('<') : !tree.text.ends_with('<')) continue;
    if (!model_.types.isOrdinal(ends[i]->type)) ends[i] = build.coerced(*ends[i], intType);
    ends[i]->expr = build.shifted(ends[i]->expr, i == 0 ? 1 : -1);
  }
  return invoke("..", {*ends[0], *ends[1]}, at(tree));
}

}  // namespace calque::frontends::minizinc

#include <utility>

#include "passes/common/natives.hpp"
#include "passes/common/possible_members.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/relations/lowering.hpp"
#include "support/text.hpp"

namespace calque::passes {

using namespace ir;
using Kind = Representation::Kind;

namespace {

/// Names for the components of a binder. That of a pattern lists them, with commas.
std::vector<std::string> componentNames(const std::string& name, std::size_t count) {
  std::vector<std::string> names{""};
  for (const char byte : name) {
    if (byte == ',') {
      names.emplace_back();
    } else {
      names.back() += byte;
    }
  }
  if (names.size() == count) return names;
  const std::string stem = names.front();
  names.clear();
  for (std::size_t i = 1; i <= count; ++i) names.push_back(stem + std::to_string(i));
  return names;
}

Terms slice(const Terms& terms, std::size_t first, std::size_t count) {
  const std::span<const ExprId> part = std::span(terms).subspan(first, count);
  return {part.begin(), part.end()};
}

}  // namespace

/// Products and infinite sets have no declaration in the core, so their names stand for their text.
ExprId Lowering::expanded(ExprId set) const {
  const auto* ref = model_[set].as<Ref>();
  if (ref != nullptr && representations_.contains(ref->decl)) return set;
  const ExprId definition = model_.unfolded(set);
  return model_[definition].as(Op::Product) != nullptr || isInfinite(model_, definition)
             ? definition
             : set;
}

const Representation* Lowering::representationOf(ExprId expr) {
  const Expr& source = model_[expr];
  std::optional<DeclId> decl;
  if (const auto* ref = source.as<Ref>()) decl = ref->decl;

  // A long literal set of tuples reads better, and solves faster, as a table.
  constexpr std::size_t longestInline = 4;
  const Operation* listed = source.as(Op::SetOf);
  if (listed != nullptr && listed->operands.size() > longestInline && widthOf(model_, expr) > 1 &&
      source.stage == Stage::Constant && source.freeLocals.empty()) {
    if (!tables_.contains(expr)) {
      tables_[expr] = model_.declare({.name = "tuples",
                                      .span = source.span,
                                      .role = Role::Constant,
                                      .type = source.type,
                                      .definition = expr,
                                      .introduced = true});
      declareFixedRelation(tables_[expr]);
    }
    decl = tables_[expr];
  }
  const auto found = decl ? representations_.find(*decl) : representations_.end();
  return found == representations_.end() ? nullptr : &found->second;
}

ExprId Lowering::allEqual(const Terms& a, const Terms& b) const {
  const Simplifier build = at(a.front());
  std::vector<ExprId> parts;
  parts.reserve(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) parts.push_back(build.apply(Op::Equal, {a[i], b[i]}));
  return build.all(parts);
}

/// `test` of a cell of `array`; false where `indices` are outside it.
ExprId Lowering::lookUp(DeclId array, const Terms& indices, const AtIndices& test) {
  const Simplifier build = at(indices.front());
  std::vector<ExprId> guards;
  std::vector<ExprId> conditions;
  Terms safe;
  for (const Dimension& dimension : model_[array].dimensions) {
    ExprId index = indices[safe.size()];
    const ExprId inside = member({index}, dimension.set);
    if (model_[index].isFixed()) {
      guards.push_back(inside);
    } else if (!model_.is(inside, true)) {
      if (!prover_.isNotEmpty(dimension.set)) guards.push_back(build.isNotEmpty(dimension.set));
      conditions.push_back(inside);
      index = clamped(index, dimension.set);
    }
    safe.push_back(index);
  }
  conditions.push_back(test(safe));
  return build.guarded(build.all(guards), build.all(conditions));
}

ExprId Lowering::inTable(const Terms& value, DeclId table) {
  const Simplifier build = at(value.front());
  Terms indices = slice(value, 0, value.size() - 1);
  Clauses rows;
  std::vector<ExprId> conditions;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    if (model_[indices[i]].isFixed()) continue;
    const Dimension& dimension = model_[table].dimensions[i];
    const DeclId row = model_.declare(model_[dimension.binder]);
    rows.push_back(Clause::generator(row, dimension.set));
    conditions.push_back(build.apply(Op::Equal, {indices[i], build.ref(row)}));
    indices[i] = build.ref(row);
  }
  prover_.extents().bind(rows);
  conditions.push_back(lookUp(table, indices, [&](const Terms& safe) {
    return build.member(value.back(), build.cell(table, safe));
  }));
  return build.reduce(Reduction::Exists, rows, build.all(conditions));
}

ExprId Lowering::inRepresented(const Terms& value, const Representation& representation) {
  const Simplifier build = at(value.front());
  const DeclId first = representation.parts.front();
  if (representation.kind == Kind::Table) return inTable(value, first);
  return lookUp(first, value, [&](const Terms& indices) {
    if (representation.kind == Kind::Matrix) return build.cell(first, indices);
    Terms results;
    for (const DeclId part : representation.parts)
      results.push_back(contentOf(model_, build.cell(part, indices)));
    return build.all({presenceOf(model_, build.cell(first, indices)),
                      allEqual(results, slice(value, indices.size(), results.size()))});
  });
}

/// Tests only the ends of the lowered `range` that `value` can pass.
ExprId Lowering::inRange(ExprId value, ExprId range) {
  const Simplifier build = at(value);
  const Operation& ends = *model_[model_.unfolded(range)].as(Op::Range);
  const bool lowHolds = prover_.atLeast(value, ends.operands[0]);
  const bool highHolds = prover_.atLeast(ends.operands[1], value);
  if (!lowHolds && !highHolds && model_[range].isFixed()) return build.member(value, range);
  std::vector<ExprId> parts;
  if (!lowHolds) parts.push_back(build.apply(Op::GreaterEqual, {value, ends.operands[0]}));
  if (!highHolds) parts.push_back(build.apply(Op::LessEqual, {value, ends.operands[1]}));
  return build.all(parts);
}

/// Calls `finish` with the clauses of `comprehension`, narrowed to the bindings whose first
/// components are `value`, and with the other components. A binder that must equal a fixed
/// component is replaced by it rather than searched for.
ExprId Lowering::matching(const Fold& comprehension, const Terms& value,
                          const std::function<ExprId(const Clauses&, const Terms&)>& finish) {
  const std::vector<ExprId> components = componentsOf(model_, comprehension.body);
  const std::function<ExprId(std::size_t, Clauses)> from = [&](std::size_t next, Clauses clauses) {
    if (next == comprehension.clauses.size()) {
      const Terms& whole = terms(comprehension.body);
      clauses.push_back(Clause::filter(allEqual(slice(whole, 0, value.size()), value)));
      return finish(clauses, slice(whole, value.size(), whole.size() - value.size()));
    }
    const Clause& clause = comprehension.clauses[next];
    for (std::size_t i = 0; clause.binder && i < value.size(); ++i) {
      if (components[i] != at(clause.expr).ref(*clause.binder) || !model_[value[i]].isFixed())
        continue;
      prover_.extents().bind({clause});
      Scope known{
          scope_, {Clause::filter(member({value[i]}, clause.expr))}, {{components[i], {value[i]}}}};
      clauses.push_back(known.clauses.front());
      return inScope(known, [&] { return from(next + 1, clauses); });
    }
    return within({&clause, 1}, clauses,
                  [&](const Clauses& longer) { return from(next + 1, longer); });
  };
  return from(0, {});
}

ExprId Lowering::member(const Terms& value, ExprId set) {
  const Simplifier build = at(value.front());
  set = expanded(set);
  if (const Representation* representation = representationOf(set))
    return inRepresented(value, *representation);
  const Expr& source = model_[set];
  const auto* node = source.as<Operation>();
  std::vector<ExprId> parts;
  if (source.as(Op::Product) != nullptr) {
    std::size_t first = 0;
    for (const ExprId factor : node->operands) {
      parts.push_back(member(slice(value, first, widthOf(model_, factor)), factor));
      first += widthOf(model_, factor);
    }
    return build.all(parts);
  }
  if (source.as(Op::Image) != nullptr) {
    return member(joined(terms(node->operands[1]), value), node->operands[0]);
  }
  const bool staysASet = value.size() == 1 && source.isFixed();
  if (const Fold* collected = source.as(Reduction::Collect);
      collected != nullptr && (!staysASet || model_[value[0]].isFixed())) {
    return matching(*collected, value, [&](Clauses clauses, const Terms&) {
      const ExprId matches = clauses.back().expr;
      clauses.pop_back();
      return build.reduce(Reduction::Exists, std::move(clauses), matches);
    });
  }
  if (!staysASet && source.as(Op::Range) == nullptr) {
    for (const ExprId operand : node != nullptr ? node->operands : Terms()) {
      parts.push_back(node->op == Op::Union ? member(value, operand)
                                            : allEqual(value, terms(operand)));
    }
    return build.any(parts);
  }
  const ExprId lowered = single(set);
  if (model_[lowered].isFixed() && prover_.isWithin(value[0], lowered)) return build.boolean(true);
  const bool isRange = model_[model_.unfolded(lowered)].as(Op::Range) != nullptr;
  return isRange ? inRange(value[0], lowered) : build.member(value[0], lowered);
}

/// The partners in a fixed table, without looking at its other rows.
Listing Lowering::listPartners(const Operation& image, const std::vector<DeclId>& binders) {
  const Simplifier build = at(image.operands[1]);
  const DeclId table = representationOf(image.operands[0])->parts.front();
  const std::vector<Dimension>& dimensions = model_[table].dimensions;
  Terms indices = terms(image.operands[1]);
  Listing listing;
  for (std::size_t i = 0; i < indices.size(); ++i)
    listing.clauses.push_back(Clause::filter(member({indices[i]}, dimensions[i].set)));
  for (const DeclId binder : binders) {
    const bool isLast = indices.size() == dimensions.size();
    listing.clauses.push_back(Clause::generator(
        binder, isLast ? build.cell(table, indices) : dimensions[indices.size()].set));
    listing.member.push_back(build.ref(binder));
    indices.push_back(build.ref(binder));
  }
  return listing;
}

Listing Lowering::list(ExprId set, const std::string& name) {
  set = expanded(set);
  const Expr& source = model_[set];
  const Simplifier build = at(set);
  const std::vector<TypeId> types = model_.types.components(model_.types.element(source.type));
  const std::vector<std::string> names = componentNames(name, types.size());
  Listing listing;
  if (!source.isFixed()) {
    listing = list(possibleMembers(model_, prover_, set), name);
    prover_.extents().bind(listing.clauses);
    listing.clauses.push_back(Clause::filter(member(listing.member, set)));
    return listing;
  }
  if (const Operation* listed = source.as(Op::SetOf);
      listed != nullptr && listed->operands.size() == 1)
    return {{}, terms(listed->operands[0])};
  if (const Operation* product = source.as(Op::Product)) {
    auto next = names.begin();
    for (const ExprId factor : product->operands) {
      const auto first =
          std::exchange(next, next + static_cast<std::ptrdiff_t>(widthOf(model_, factor)));
      const Listing part = list(factor, join({first, next}, ","));
      listing.clauses.insert(listing.clauses.end(), part.clauses.begin(), part.clauses.end());
      listing.member.insert(listing.member.end(), part.member.begin(), part.member.end());
    }
    return listing;
  }

  std::vector<DeclId> binders;
  binders.reserve(types.size());
  for (std::size_t i = 0; i < types.size(); ++i) binders.push_back(build.local(names[i], types[i]));
  if (const Representation* representation = representationOf(set))
    return listMembers(model_, *representation, binders);
  const Operation* image = source.as(Op::Image);
  const Representation* relation =
      image != nullptr ? representationOf(image->operands[0]) : nullptr;
  if (relation != nullptr && relation->kind == Kind::Table) return listPartners(*image, binders);

  const bool isPlain = types.size() == 1 && image == nullptr;
  const std::vector<ExprId> columns =
      prover_.extents().finiteColumns(image != nullptr ? image->operands[0] : set);
  const std::size_t skipped = columns.size() - binders.size();
  for (std::size_t i = 0; i < binders.size(); ++i) {
    listing.clauses.push_back(Clause::generator(binders[i], single(columns[skipped + i])));
    listing.member.push_back(build.ref(binders[i]));
  }
  prover_.extents().bind(listing.clauses);
  if (!isPlain) listing.clauses.push_back(Clause::filter(member(listing.member, set)));
  return listing;
}

ExprId Lowering::overMembers(Reduction reduction, ExprId set, const AtIndices& body) {
  const Listing listing = list(set, "e");
  prover_.extents().bind(listing.clauses);
  return at(set).reduce(reduction, listing.clauses, body(listing.member));
}

ExprId Lowering::size(ExprId set) {
  set = expanded(set);
  const Expr& source = model_[set];
  const Simplifier build = at(set);
  if (const Operation* product = source.as(Op::Product)) {
    ExprId total = build.integer(1);
    for (const ExprId factor : product->operands)
      total = build.apply(Op::Multiply, {total, size(factor)});
    return total;
  }
  if (source.as(Op::Range) != nullptr) return sizeOf(model_, prover_, single(set));
  if (const auto* ref = source.as<Ref>()) {
    const auto* relation = std::get_if<RelationOf>(&model_[ref->decl].domain);
    if (relation != nullptr && relation->mapping == Mapping::TotalFunction)
      return size(relation->left);
  }
  if (source.isFixed() && widthOf(model_, set) == 1)
    return build.apply(Op::Cardinality, {single(set)});
  return overMembers(Reduction::Sum, set, [&](const Terms&) { return build.integer(1); });
}

ExprId Lowering::sameMembers(ExprId a, ExprId b) {
  const Simplifier build = at(a);
  const ExprId universe = possibleMembers(model_, prover_, a);
  if (!model_[a].isFixed() && !model_[b].isFixed() &&
      universe == possibleMembers(model_, prover_, b)) {
    return overMembers(Reduction::Forall, universe, [&](const Terms& each) {
      return build.apply(Op::Iff, {member(each, a), member(each, b)});
    });
  }
  const auto includes = [&](ExprId smaller, ExprId larger) {
    return overMembers(Reduction::Forall, smaller,
                       [&](const Terms& each) { return member(each, larger); });
  };
  return build.all({includes(a, b), includes(b, a)});
}

}  // namespace calque::passes

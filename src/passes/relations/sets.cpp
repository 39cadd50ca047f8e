// Goes through the members of a set, to list, count or compare them.
#include <utility>

#include "passes/common/positions.hpp"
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

// Set, relation and function variables, with the constraints that their multiplicities come to.
#include <array>

#include "ir/evaluator.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/relations/lowering.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;
using Kind = Representation::Kind;

Lowering::Side Lowering::side(ExprId set, const std::string& name) {
  Side result{dimensionsOver(loweredColumns(set, name))};
  result.listing = listingOf(at(set), result.dimensions);
  result.where =
      isProduct(model_, set) ? at(set).boolean(true) : member(result.listing.member, set);
  result.listing.clauses.push_back(Clause::filter(result.where));
  return result;
}

/// Each member of `each` has an `allowed` number of the members of `partner` for which `related`
/// holds.
ExprId Lowering::multiplicity(const Side& each, const Side& partner, ExprId related,
                              ExprId allowed) {
  const Simplifier build = at(allowed);
  const ExprId count = build.count(joined(partner.listing.clauses, {Clause::filter(related)}));
  return build.reduce(Reduction::Forall, each.listing.clauses, member({count}, allowed));
}

ExprId Lowering::declareMatrix(DeclId id, std::vector<Dimension> dimensions, ExprId where) {
  const DeclId matrix =
      addPart(model_[id], model_[id].name, boolType, std::move(dimensions), Unrestricted{});
  if (!model_.is(where, true)) model_[matrix].where = where;
  representations_[id] = {Kind::Matrix, {matrix}};
  return Simplifier(model_, model_[id].span).ownCell(matrix);
}

void Lowering::declareSetVariable(DeclId id) {
  const Decl& decl = model_[id];
  if (const auto* subset = std::get_if<SubsetOf>(&decl.domain)) {
    const Side members = side(subset->universe, decl.name + "_universe");
    const ExprId chosen = declareMatrix(id, members.dimensions, members.where);
    return appendConstraint(model_, multiplicity({}, members, chosen, subset->sizes));
  }
  const auto& relation = std::get<RelationOf>(decl.domain);
  if (relation.mapping != Mapping::Relation) return declareFunctionVariable(id, relation);
  const Side left = side(relation.left, decl.name + "_left");
  const Side right = side(relation.right, decl.name + "_right");
  const ExprId related = declareMatrix(id, joined(left.dimensions, right.dimensions),
                                       at(relation.left).all({left.where, right.where}));
  appendConstraint(model_, multiplicity(left, right, related, relation.partnersOfLeft));
  appendConstraint(model_, multiplicity(right, left, related, relation.partnersOfRight));
  addDoubleCounting(decl);
}

/// A bound on the number of pairs, by the members of one side; nothing where it says nothing.
std::optional<ExprId> Lowering::pairCount(ExprId side, ExprId multiplicity, ExprId partners,
                                          End end) {
  const std::optional<ExprId> bound = prover_.boundOfSet(multiplicity, end);
  if (!bound || (end == End::Low && prover_.atLeast(at(side).integer(0), *bound)))
    return std::nullopt;
  ExprId each = single(*bound);
  // A generous limit must not make the product overflow.
  if (bound != prover_.boundOfSet(multiplicity, End::Low) && model_.integerOf(each) != 1)
    each = at(side).apply(Op::Min, {each, size(partners)});
  return at(side).apply(Op::Multiply, {each, size(side)});
}

/// Both sides count the same pairs. A solver would need a search to see that they cannot agree.
void Lowering::addDoubleCounting(const Decl& relation) {
  const auto& [left, right, ofLeft, ofRight, mapping] = std::get<RelationOf>(relation.domain);
  const Simplifier build(model_, relation.span);
  const std::array least{pairCount(left, ofLeft, right, End::Low),
                         pairCount(right, ofRight, left, End::Low)};
  const std::array most{pairCount(left, ofLeft, right, End::High),
                        pairCount(right, ofRight, left, End::High)};
  std::vector<ExprId> parts;
  if (least[0] && least[1] && least == most) {
    parts.push_back(build.apply(Op::Equal, {*least[0], *least[1]}));
  } else {
    for (const std::size_t side : {0U, 1U}) {
      if (least[side] && most[1 - side] && !prover_.atLeast(*most[1 - side], *least[side]))
        parts.push_back(build.apply(Op::LessEqual, {*least[side], *most[1 - side]}));
    }
  }
  const ExprId agree = build.all(parts);
  if (model_.is(agree, true) ||
      (model_[agree].stage == Stage::Constant && Evaluator(model_).holds(agree)))
    return;
  const auto* last = std::get_if<Constraint>(&model_.items.back().content);
  if (last != nullptr && last->condition == agree) return;
  model_.items.push_back({Constraint{agree}, {}, "Implied: both sides count the same pairs."});
  options_.explain(relation.span, "the multiplicities of '" + relation.name +
                                      "' imply that both sides count the same pairs");
}

void Lowering::declareFunctionVariable(DeclId id, const RelationOf& domain) {
  const Decl& decl = model_[id];
  const Simplifier build(model_, decl.span);
  const Side left = side(domain.left, decl.name + "_arguments");
  const bool hasGaps = domain.mapping == Mapping::PartialFunction || !model_.is(left.where, true);
  const std::vector<DeclId> parts =
      addParts(decl, left.dimensions, loweredColumns(domain.right, decl.name + "_values"), hasGaps);
  representations_[id] = {Kind::Function, parts};

  const ExprId present = presenceOf(model_, build.ownCell(parts.front()));
  Terms result;
  std::vector<ExprId> eachCell;
  for (const DeclId part : parts) {
    if (!model_.is(left.where, true)) model_[part].where = left.where;
    result.push_back(contentOf(model_, build.ownCell(part)));
    eachCell.push_back(build.apply(Op::Iff, {presenceOf(model_, build.ownCell(part)), present}));
  }
  const ExprId mayHaveOne = member({build.integer(1)}, domain.partnersOfLeft);
  const ExprId mayHaveNone = member({build.integer(0)}, domain.partnersOfLeft);
  eachCell.push_back(
      build.implies(present, isProduct(model_, domain.right)
                                 ? mayHaveOne
                                 : build.all({mayHaveOne, member(result, domain.right)})));
  eachCell.push_back(build.any({present, mayHaveNone}));
  appendConstraint(model_,
                   build.reduce(Reduction::Forall, left.listing.clauses, build.all(eachCell)));

  if (domain.mapping == Mapping::TotalFunction && addInjectivity(domain, left, result)) {
    injective_.insert(parts.front());
  } else {
    appendConstraint(model_, preimageCounts(id, domain, left, result));
  }
  if (!isInfinite(model_, domain.right)) addDoubleCounting(decl);
}

/// States the multiplicity of the right side as all-different, if that is what it means.
bool Lowering::addInjectivity(const RelationOf& domain, const Side& left, const Terms& result) {
  const Simplifier build = at(domain.partnersOfRight);
  const ExprId allowed = domain.partnersOfRight;
  // Where values are grounded, counting the arguments of a tuple is plainer than numbering it.
  if (model_[allowed].stage != Stage::Constant || (options_.groundsValues && result.size() > 1))
    return false;
  Evaluator evaluator(model_);
  const bool mayMiss = *evaluator.contains(allowed, Value::integer(0));
  if (!*evaluator.contains(allowed, Value::integer(1)) ||
      *evaluator.sizeOf(allowed) != (mayMiss ? 2 : 1))
    return false;

  // A tuple is told apart by one number, with a digit for each component.
  const std::vector<ExprId> columns = prover_.extents().columns(domain.right);
  ExprId key = result.front();
  for (std::size_t i = 1; i < result.size(); ++i) {
    if (!isContiguous(model_, columns[i]) || isInfinite(model_, columns[i])) return false;
    key = build.apply(Op::Add, {build.apply(Op::Multiply, {build.ordinal(key), size(columns[i])}),
                                build.ordinal(result[i])});
  }
  appendConstraint(model_, build.reduce(Reduction::AllDifferent, left.listing.clauses, key));
  if (!mayMiss) {
    appendConstraint(model_, isInfinite(model_, domain.right)
                                 ? build.boolean(false)
                                 : build.apply(Op::Equal, {size(domain.left), size(domain.right)}));
  }
  return true;
}

ExprId Lowering::preimageCounts(DeclId function, const RelationOf& domain, const Side& left,
                                const Terms& result) {
  const Simplifier build = at(domain.partnersOfRight);
  const Representation& representation = representations_.at(function);
  if (!isInfinite(model_, domain.right)) {
    const Side right = side(domain.right, model_[function].name + "_values");
    const ExprId related =
        inRepresented(joined(left.listing.member, right.listing.member), representation);
    return multiplicity(right, left, related, domain.partnersOfRight);
  }
  // Of an infinite side, only the values that are taken can be visited; the others have no partner.
  const Side other = side(domain.left, "");
  const ExprId sameResult = inRepresented(joined(other.listing.member, result), representation);
  Side taken = left;
  taken.listing.clauses.push_back(
      Clause::filter(presenceOf(model_, build.ownCell(representation.parts.front()))));
  return build.all({member({build.integer(0)}, domain.partnersOfRight),
                    multiplicity(taken, other, sameResult, domain.partnersOfRight)});
}

}  // namespace calque::passes

#include "passes/relations/representation.hpp"

#include "ir/evaluator.hpp"
#include "passes/common/clauses.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/common/simplifier.hpp"

namespace calque::passes {

using namespace ir;
using Kind = Representation::Kind;

ExprId contentOf(Model& model, ExprId cell) {
  if (!model.types.is(model[cell].type, TypeKind::Option)) return cell;
  return Builder(model, model[cell].span).operation(Op::ValueOrAny, {cell});
}

ExprId presenceOf(Model& model, ExprId cell) {
  const Builder build(model, model[cell].span);
  return model.types.is(model[cell].type, TypeKind::Option) ? build.operation(Op::Occurs, {cell})
                                                            : build.boolean(true);
}

Listing listMembers(Model& model, const Representation& representation,
                    const std::vector<DeclId>& binders) {
  const Decl& array = model[representation.parts.front()];
  const Simplifier build(model, array.span);
  Listing listing;
  for (std::size_t i = 0; i < array.dimensions.size(); ++i) {
    listing.clauses.push_back(Clause::generator(binders[i], array.dimensions[i].set));
    listing.member.push_back(build.ref(binders[i]));
  }
  const Terms indices = listing.member;
  const ExprId first = build.cell(representation.parts.front(), indices);
  if (representation.kind == Kind::Matrix) {
    listing.clauses.push_back(Clause::filter(first));
  } else if (representation.kind == Kind::Table) {
    listing.clauses.push_back(Clause::generator(binders.back(), first));
    listing.member.push_back(build.ref(binders.back()));
  } else {
    listing.clauses.push_back(Clause::filter(presenceOf(model, first)));
    for (const DeclId part : representation.parts)
      listing.member.push_back(contentOf(model, build.cell(part, indices)));
  }
  return listing;
}

ExprId lift(Model& model, const Representation& representation) {
  const Decl& first = model[representation.parts.front()];
  const Simplifier build(model, first.span);
  std::vector<DeclId> binders;
  binders.reserve(first.dimensions.size());
  for (const Dimension& dimension : first.dimensions) binders.push_back(dimension.binder);
  const Listing listing = listMembers(model, representation, binders);
  const ExprId member = tupleOf(model, listing.member);
  return representation.kind == Kind::Components
             ? member
             : build.reduce(Reduction::Collect, listing.clauses, member);
}

void store(Model& model, const Representation& representation, const Value& value) {
  const std::vector<DeclId>& parts = representation.parts;
  if (representation.kind == Kind::Components) {
    for (std::size_t i = 0; i < parts.size(); ++i) model[parts[i]].value = value.items()[i];
    return;
  }
  ArrayValue shape{*Evaluator(model).indexSetsOf(model[parts.front()])};
  const std::size_t rank = shape.indexSets.size();
  const auto cellCount = static_cast<std::size_t>(cellCountOf(shape.indexSets));
  for (std::size_t part = 0; part < parts.size(); ++part) {
    ArrayValue array = shape;
    array.cells.assign(cellCount, representation.kind == Kind::Table ? Value::set({}) : Value());
    const std::vector<Value>& tuples = value.items();
    // The tuples are sorted, so those of one cell are neighbours.
    for (auto tuple = tuples.begin(); tuple != tuples.end();) {
      const std::size_t cell = *shape.offset(tuple->components().first(rank));
      std::vector<Value> results;
      for (; tuple != tuples.end() && shape.offset(tuple->components().first(rank)) == cell;
           ++tuple) {
        results.push_back(tuple->items()[rank + part]);
      }
      array.cells[cell] =
          representation.kind == Kind::Table ? Value::set(std::move(results)) : results.front();
    }
    model[parts[part]].value = Value::array(std::move(array));
  }
}

Listing listingOf(const Builder& build, std::span<const Dimension> dimensions) {
  Listing listing{generatorsOver(dimensions)};
  listing.member = bindersOf(build, listing.clauses);
  return listing;
}

}  // namespace calque::passes

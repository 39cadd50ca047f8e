// The cells and slices of arrays.
#include <fmt/core.h>
#include "frontends/minizinc/lower/lowering.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

/// An index, which may be optional, or the fixed set of a slice.
Term Lowering::subscript(const Tree& tree, const Term& array, std::size_t dimension) {
  const TermBuilder build = builder(tree);
  const Term index = tree.kind == Kind::Range
                         ? range(tree, [&] { return build.indexSet(array, dimension); })
                         : build.settled(term(tree));
  TypeId base = rootOf(model_, baseOf(model_, index.type));
  if (base == boolType) base = intType;
  const bool isSlice = model_.types.is(index.type, TypeKind::Set);
  if (!model_.types.isOrdinal(base) || !index.indices.empty() || (isSlice && build.isVar(index))) {
    throw Error(at(tree), fmt::format("an index is an integer, a member of an enum, or a fixed "
                                      "set of those, but this is {}",
                                      build.describe(index)));
  }
  const TypeId wanted = array.indices[dimension];
  if (!context_.callSite && wanted != intType && wanted != base &&
      (base != intType || tree.kind == Kind::Integer)) {
    throw Error(at(tree), fmt::format("this index must be {}, but is {}", describe(model_, wanted),
                                      describe(model_, base)));
  }
  return build.coerced(index, withBase(model_, index.type, base));
}

Term Lowering::index(const Tree& tree) {
  const TermBuilder build = builder(tree);
  Term array = build.settled(term(tree[0]));
  if (model_.types.is(array.type, TypeKind::Set) && !build.isVar(array)) {
    array = build.coerced(array, model_.types.array(1, model_.types.element(array.type)));
  }
  const std::size_t count = tree.children.size() - 1;
  if (array.indices.empty()) {
    throw Error(at(tree),
                fmt::format("only an array has indices, but this is {}", build.describe(array)));
  }
  if (array.indices.size() != count) {
    throw Error(at(tree), fmt::format("this array takes {} {}, not {}", array.indices.size(),
                                      array.indices.size() == 1 ? "index" : "indices", count));
  }
  std::vector<ExprId> indices;
  std::vector<ExprId> occur;
  Clauses slice;
  std::vector<TypeId> sliceTypes;
  for (std::size_t i = 0; i < count; ++i) {
    const Term each = subscript(tree[i + 1], array, i);
    if (array.isRecord()) checkRepeatable(each.expr, at(tree));
    indices.push_back(each.expr);
    if (model_.types.is(each.type, TypeKind::Option)) {
      occur.push_back(build.operation(Op::Occurs, {each.expr}));
      indices.back() = build.operation(Op::ValueOf, {each.expr});
    } else if (model_.types.is(each.type, TypeKind::Set)) {
      sliceTypes.push_back(model_.types.element(each.type));
      const DeclId binder = build.binder(slice.size(), sliceTypes.back());
      slice.push_back(Clause::generator(binder, each.expr));
      indices.back() = build.ref(binder);
    }
  }
  return build.byLeaf({array}, sliceTypes, [&](const Terms& leaf) {
    Term cell = build.term(build.operation(Op::Index, joined({leaf[0].expr}, indices)));
    if (!occur.empty()) {
      const TypeId option = *commonType(model_, cell.type, model_.types.option(anyType));
      cell = build.term(build.operation(
          Op::If,
          {build.conjunction(occur), build.coerced(cell, option).expr, build.literal({}, option)}));
    }
    return slice.empty() ? cell : build.term(build.arrayOver(slice, cell.expr), sliceTypes);
  });
}

}  // namespace calque::frontends::minizinc

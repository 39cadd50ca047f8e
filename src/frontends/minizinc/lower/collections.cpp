// Sets and arrays: literals and comprehensions.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/dzn_arrays.hpp"
#include "frontends/minizinc/lower/lowering.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

void checkMember(const Model& model, TypeId type, Span span) {
  const TypeKind kind = model[type].kind;
  if (kind == TypeKind::Bool || kind == TypeKind::Float || kind == TypeKind::Extended ||
      model.types.isOrdinal(type)) {
    return;
  }
  throw Error(span, fmt::format("{} cannot be a member of a set", describe(model, type)));
}

void checkElement(const Term& element, Span span) {
  if (!element.indices.empty()) throw Error(span, "an array cannot hold arrays; join them with ++");
}

/// The components of the label of an element: `i`, or `(i, j)`.
std::span<const Tree> keysOf(const Tree& labelled) {
  const Tree& label = labelled[0];
  return label.kind == Kind::Tuple ? std::span(label.children) : std::span(&label, 1);
}

}  // namespace

Term Lowering::packed(const Tree& tree) {
  data::PackedArray array = *data::packedArrayAt(sources_, tree.span);
  TypeId cell = array.kind == Value::Kind::Bool    ? boolType
                : array.kind == Value::Kind::Float ? floatType
                : array.kind == Value::Kind::Set   ? model_.types.set(intType)
                                                   : intType;
  if (array.hasAbsent) cell = model_.types.option(cell);
  const TypeId type = model_.types.array(array.value.asArray().indexSets.size(), cell);
  return builder(tree).term(builder(tree).literal(std::move(array.value), type));
}

Term Lowering::set(const Tree& tree) {
  const TermBuilder build = builder(tree);
  if (tree.children.empty()) return build.term(build.emptySet(anyType));
  Terms members;
  for (const Tree& each : tree.children) members.push_back(term(each));
  build.unify(members, "the members of this set");
  checkMember(model_, members[0].type, at(tree));
  return build.term(build.operation(Op::SetOf, exprsOf(members)));
}

Term Lowering::listOf(Terms elements, Span span) {
  const TermBuilder build = builder(span);
  if (elements.empty()) {
    return build.term(
        build.literal(Value::array({{Value::set({})}, {}}), model_.types.array(1, anyType)));
  }
  for (const Term& each : elements) checkElement(each, span);
  build.unify(elements, "the elements of this array");
  return build.byLeaf(elements, {intType}, [&](const Terms& leaves) {
    return build.term(build.operation(Op::ArrayOf, exprsOf(leaves)));
  });
}

Term Lowering::array(const Tree& tree) {
  Terms elements;
  elements.reserve(tree.children.size());
  std::vector<Terms> keys;
  for (const Tree& each : tree.children) {
    elements.push_back(term(each.kind == Kind::Labelled ? each[1] : each));
    if (each.kind != Kind::Labelled) continue;
    if (elements.size() == 1) keys.resize(keysOf(each).size());
    if (keys.size() != keysOf(each).size() || keys[0].size() + 1 != elements.size()) {
      throw Error(at(each), "give indices of one length to all elements, or only to the first");
    }
    for (std::size_t i = 0; i < keys.size(); ++i) keys[i].push_back(term(keysOf(each)[i]));
  }
  const std::size_t count = elements.size();
  Term list = listOf(std::move(elements), at(tree));
  if (keys.empty()) return list;
  const TermBuilder build = builder(tree);
  if (keys.size() == 1 && keys[0].size() == 1 && model_.types.isOrdinal(keys[0][0].type)) {
    const ExprId first = keys[0][0].expr;
    const ExprId indices = build.range(first, build.shifted(first, static_cast<Int>(count) - 1));
    return invoke("array1d", {build.term(indices), list}, at(tree), Reach::Library);
  }
  if (keys[0].size() != count)
    throw Error(at(tree), "give indices to all elements, or only to the first");
  Terms arguments;
  for (Terms& column : keys) arguments.push_back(listOf(std::move(column), at(tree)));
  return invoke("arrayNd", joined(std::move(arguments), {list}), at(tree), Reach::Library);
}

Term Lowering::matrix(const Tree& tree) {
  const TermBuilder build = builder(tree);
  const std::span<const Tree> layers =
      tree.kind == Kind::Cube ? std::span(tree.children) : std::span(&tree, 1);
  const std::size_t height = layers[0].children.size() - 2;
  const std::size_t width = height == 0 ? 0 : layers[0][2].children.size();
  Terms cells;
  for (const Tree& layer : layers) {
    if (layer.children.size() - 2 != height) {
      throw Error(at(layer), fmt::format("expected {} rows, as in the first layer", height));
    }
    for (const Tree& row : std::span(layer.children).subspan(2)) {
      if (row.children.size() != width) {
        throw Error(at(row), fmt::format("this row has {} elements, but the first has {}",
                                         row.children.size(), width));
      }
      for (const Tree& cell : row.children) cells.push_back(term(cell));
    }
  }
  const auto upTo = [&](std::size_t size) {
    return build.term(build.range(build.integer(1), build.integer(static_cast<Int>(size))));
  };
  const auto labelsOr = [&](const Tree& labels, std::size_t size) {
    if (labels.children.empty()) return upTo(size);
    if (labels.children.size() != size && height > 0) {
      throw Error(at(labels[0]),
                  fmt::format("expected {} indices, found {}", size, labels.children.size()));
    }
    return array(labels);
  };
  Terms arguments{labelsOr(layers[0][0], height), labelsOr(layers[0][1], width),
                  listOf(std::move(cells), at(tree))};
  if (tree.kind == Kind::Cube)
    arguments.insert(arguments.begin(), upTo(height == 0 ? 0 : layers.size()));
  return invoke(tree.kind == Kind::Cube ? "array3d" : "array2d", std::move(arguments), at(tree),
                Reach::Library);
}

void Lowering::addClause(const Tree& tree, Clauses& clauses, OpenLets& lets) {
  const TermBuilder build = builder(tree.back());
  const Span span = at(tree.back());
  if (tree.kind == Kind::Filter) {
    return clauses.push_back(Clause::filter(under(lets, formula(tree[0]), span)));
  }
  Term source = build.settled(term(tree.back()));
  if (tree.kind == Kind::Binding) {
    return context_.locals.declare(tree.text, bindLocal(tree.text, source, false, at(tree), lets));
  }
  const bool isSet = model_.types.is(source.type, TypeKind::Set);
  if (!isSet && source.indices.empty()) {
    throw Error(span, fmt::format("a generator runs over a set or an array, but this is {}",
                                  build.describe(source)));
  }
  if (source.indices.size() > 1 && model_[leavesOf(source)[0].expr].as<Ref>() == nullptr) {
    source = invoke("array1d", {source}, span, Reach::Library);
  }
  for (const Tree& name : tree[0].children) {
    const std::string spelling = name.kind == Kind::Blank ? "e" : name.text;
    Clauses generators;
    Term element;
    if (isSet) {
      const DeclId binder = builder(name).local(spelling, model_.types.element(source.type));
      generators = {Clause::generator(binder, source.expr)};
      element = build.term(build.ref(binder));
    } else {
      element = bindLocal(spelling, build.eachCell(source, generators), false, at(name), lets);
    }
    for (const Clause& each : generators)
      clauses.push_back({each.binder, under(lets, each.expr, span)});
    if (name.kind != Kind::Blank) context_.locals.declare(name.text, std::move(element));
  }
}

/// `isReduced` tells that only the elements that occur will count.
Term Lowering::comprehension(const Tree& tree, bool isReduced) {
  const syntax::Scope<Term>::Block block(context_.locals);
  const TermBuilder build = builder(tree);
  Clauses clauses;
  OpenLets lets;
  for (const Tree& each : std::span(tree.children).subspan(1)) addClause(each, clauses, lets);
  if (clauses.empty() || !clauses[0].binder) {
    const ExprId once = build.range(build.integer(1), build.integer(1));
    clauses.insert(clauses.begin(), Clause::generator(build.local("once", intType), once));
  }
  const bool isLabelled = tree[0].kind == Kind::Labelled && tree.kind == Kind::ArrayComprehension;
  const Term body = term(isLabelled ? tree[0][1] : tree[0]);
  if (tree.kind == Kind::SetComprehension) {
    checkMember(model_, body.type, at(tree[0]));
    return build.term(build.fold(Reduction::Collect, clauses, under(lets, body.expr, at(tree))));
  }
  checkElement(body, at(tree[0]));
  const TypeId base = baseOf(model_, body.type);
  for (Clause& clause : clauses) {
    if ((context_.inOutput && !isReduced) || base == stringType || base == annotationType) {
      clause.expr = fixed(clause.expr, at(tree));
    } else if (!model_[clause.expr].isFixed() && (body.isRecord() || isLabelled)) {
      throw Error(at(tree), "with records or indices, the generators and conditions must be fixed");
    }
  }
  const auto listed = [&](const Term& element) {
    return build.byLeaf({element}, {intType}, [&](const Terms& leaf) {
      return build.term(build.fold(Reduction::List, clauses, under(lets, leaf[0].expr, at(tree))));
    });
  };
  if (!isLabelled) return listed(body);
  Terms arguments;
  for (const Tree& key : keysOf(tree[0])) {
    const Term index = term(key);
    checkElement(index, at(key));
    arguments.push_back(listed(index));
  }
  return invoke("arrayNd", joined(std::move(arguments), {listed(body)}), at(tree), Reach::Library);
}

}  // namespace calque::frontends::minizinc

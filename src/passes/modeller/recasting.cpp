#include "passes/modeller/recasting.hpp"

#include <algorithm>
#include <utility>

#include "ir/set_rows.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/contents.hpp"
#include "passes/common/imposed.hpp"
#include "passes/common/items.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

template <class Element>
std::vector<Element> withValue(std::vector<Element> indices, const Element& value,
                               bool firstGoesLast) {
  indices.push_back(value);
  if (firstGoesLast) std::rotate(indices.begin(), indices.begin() + 1, indices.end());
  return indices;
}

}  // namespace

Dimension Recasting::valuesOf(DeclId array) const {
  const ExprId set = std::get<ElementOf>(model_[array].domain).set;
  return {m_.at(set).local("v", model_.types.element(model_[set].type)), set};
}

ExprId Recasting::hasValue(const Tests& tests, Indices indices, ExprId value) const {
  return m_.at(value).cell(tests.matrix, withValue(std::move(indices), value, tests.firstGoesLast));
}

void Recasting::define(DeclId decl, ExprId definition) {
  model_[decl].definition = definition;
  model_[decl].domain = Unrestricted{};
  defined_.insert(decl);
}

void Recasting::toMatrix(DeclId array, bool asSets) {
  const Decl old = model_[array];
  const Simplifier build(model_, old.span);
  const Dimension values = valuesOf(array);
  const std::string name = old.name + (asSets ? "_of" : "_is");
  Tests tests{m_.introduce(name, old.span, boolType, withValue(old.dimensions, values, asSets),
                           Unrestricted{}),
              values, asSets};
  model_.items.back().description = name + " tells where " + old.name + " has each value";
  model_[tests.matrix].where = old.where;
  model_[tests.matrix].existential = old.existential;
  if (asSets && m_.options.natives.contains("set_variables")) holdRowsAsSets(model_, tests.matrix);

  const Clauses taken{Clause::generator(values.binder, values.set),
                      Clause::filter(build.ownCell(tests.matrix))};
  const bool isOptional = model_.types.is(m_.cellOf(array), TypeKind::Option);
  appendConstraint(model_, build.reduce(Reduction::Forall, cellClauses(old),
                                        build.apply(isOptional ? Op::LessEqual : Op::Equal,
                                                    {build.count(taken), build.integer(1)})));
  const ExprId number =
      build.reduce(Reduction::Sum, taken, build.ordinal(build.ref(values.binder)));
  if (isOptional || old.where) {
    tests.numbers = m_.introduce(old.name, old.span, intType, old.dimensions, Unrestricted{});
    define(*tests.numbers, number);
  } else {
    model_.items.push_back({Declaration{array}});
    define(array, m_.cellOf(array) == intType ? number : build.cast(number, m_.cellOf(array)));
  }
  tests_.emplace(array, tests);
}

void Recasting::addMatrix(DeclId array) {
  const Decl old = model_[array];
  const Simplifier build(model_, old.span);
  const Dimension values = valuesOf(array);
  model_.items.push_back({Declaration{array}});
  const DeclId matrix = m_.introduce(old.name + "_is", old.span, boolType,
                                     joined(old.dimensions, {values}), Unrestricted{});
  const ExprId cell = build.ownCell(array);
  const ExprId value = build.ref(values.binder);
  const ExprId test =
      model_.types.is(m_.cellOf(array), TypeKind::Option)
          ? build.all({build.operation(Op::Occurs, {cell}),
                       build.apply(Op::Equal, {build.operation(Op::ValueOrAny, {cell}), value})})
          : build.apply(Op::Equal, {cell, value});
  model_[matrix].definition = channels_[matrix] = test;
  tests_.emplace(array, Tests{matrix, values, false});
}

void Recasting::addInverse(DeclId array) {
  const Decl old = model_[array];
  const Simplifier build(model_, old.span);
  const Dimension values = valuesOf(array);
  const Dimension arguments = old.dimensions.front();
  model_.items.push_back({Declaration{array}});
  const DeclId inverse =
      m_.introduce(old.name + "_inverse", old.span, model_[arguments.binder].type, {values},
                   ElementOf{arguments.set});
  model_[inverse].existential = old.existential;
  const auto gives = [&](DeclId function, const Dimension& result) {
    return build.apply(Op::Equal, {build.ownCell(function), build.ref(result.binder)});
  };
  appendConstraint(
      model_,
      build.reduce(Reduction::Forall, joined(cellClauses(old), cellClauses(model_[inverse])),
                   build.apply(Op::Iff, {gives(array, values), gives(inverse, arguments)})));
}

void Recasting::toArray(DeclId matrix, const LineCount& lines, bool keepsCells) {
  const Decl old = model_[matrix];
  const Simplifier build(model_, old.span);
  const Dimension along = old.dimensions[lines.axis];
  Decl others{.dimensions = old.dimensions};
  others.dimensions.erase(others.dimensions.begin() + static_cast<std::ptrdiff_t>(lines.axis));
  const bool isSingle = model_.integerOf(lines.count) == 1;
  const Dimension rank{build.local("k", intType), build.range(build.integer(1), lines.count)};
  const std::string name =
      old.name + (others.dimensions.empty() ? "_member" : "_partner") + (isSingle ? "" : "s");
  const DeclId members = m_.introduce(
      name, old.span, model_[along.binder].type,
      isSingle ? others.dimensions : joined(others.dimensions, {rank}), ElementOf{along.set});
  model_[members].existential = old.existential;

  ExprId isMember = build.apply(Op::Equal, {build.ownCell(members), build.ref(along.binder)});
  if (!isSingle) {
    const DeclId k = build.local("k", intType);
    Indices indices = indicesOf(model_, build.ownCell(members));
    const auto memberAt = [&](Int offset) {
      indices.back() = build.plus(build.ref(k), offset);
      return build.cell(members, indices);
    };
    const Clause steps =
        Clause::generator(k, build.range(build.integer(1), build.plus(lines.count, -1)));
    appendConstraint(model_, build.reduce(Reduction::Forall, joined(cellClauses(others), {steps}),
                                          build.apply(Op::Less, {memberAt(0), memberAt(1)})));
    if (!m_.prover.atLeast(lines.count, 0)) {
      appendConstraint(
          model_, build.reduce(Reduction::Forall, cellClauses(others),
                               build.apply(Op::GreaterEqual, {lines.count, build.integer(0)})));
    }
    isMember =
        build.reduce(Reduction::Exists, {Clause::generator(rank.binder, rank.set)}, isMember);
  }
  model_.items.push_back({Declaration{matrix}});
  define(matrix, isMember);
  if (keepsCells) return;
  inlined_.insert(matrix);
  implied_.emplace(lines.context, lines.formula);
}

std::optional<ExprId> Recasting::rewrittenTest(const Operation& test, Rewriter& rewriter) {
  for (const std::size_t side : {0U, 1U}) {
    const Operation* content = model_[test.operands[side]].as(Op::ValueOrAny);
    const ExprId cell = content != nullptr ? content->operands[0] : test.operands[side];
    const ExprId value = test.operands[1 - side];
    const std::optional<DeclId> array = declarationAt(model_, cell);
    if (!array || !tests_.contains(*array) || !model_[value].isFixed()) continue;
    const Tests& tests = tests_.at(*array);
    const Simplifier build = m_.at(cell);
    Indices indices = indicesOf(model_, cell);
    for (ExprId& index : indices) index = rewriter(index);
    const ExprId equal = build.guarded(build.member(value, tests.values.set),
                                       hasValue(tests, std::move(indices), value));
    return test.op == Op::Equal ? equal : build.negation(equal);
  }
  return std::nullopt;
}

std::optional<ExprId> Recasting::rewritten(ExprId id, Rewriter& rewriter) {
  const auto* node = model_[id].as<Operation>();
  if (node == nullptr || model_[id].isFixed()) return std::nullopt;
  if (node->op == Op::Equal || node->op == Op::NotEqual) return rewrittenTest(*node, rewriter);
  const bool readsOption = node->op == Op::Occurs || node->op == Op::ValueOrAny;
  const ExprId cell = readsOption ? node->operands[0] : id;
  const std::optional<DeclId> array = declarationAt(model_, cell);
  const bool isReplaced = array && tests_.contains(*array) && tests_.at(*array).numbers;
  if (!isReplaced && !(array && inlined_.contains(*array))) return std::nullopt;

  const Simplifier build = m_.at(id);
  Indices indices = indicesOf(model_, cell);
  for (ExprId& index : indices) index = rewriter(index);
  if (!isReplaced) return atIndices(model_, *model_[*array].definition, *array, indices);
  const Tests& tests = tests_.at(*array);
  if (node->op == Op::Occurs) {
    const DeclId value = model_.declare(model_[tests.values.binder]);
    return build.reduce(Reduction::Exists, {Clause::generator(value, tests.values.set)},
                        hasValue(tests, std::move(indices), build.ref(value)));
  }
  const ExprId number = build.cell(*tests.numbers, indices);
  return model_[id].type == intType ? number : build.cast(number, model_[id].type);
}

void Recasting::dropUnused() {
  for (const DeclId used : declarationsIn(model_, rootsOf(model_))) defined_.erase(used);
  for (SearchPhase& phase : model_.phases) {
    std::erase_if(phase.variables, [&](DeclId variable) {
      return defined_.contains(variable) ||
             (tests_.contains(variable) && tests_.at(variable).numbers);
    });
  }
  std::erase_if(model_.phases, [](const SearchPhase& phase) { return phase.variables.empty(); });
  std::erase_if(model_.items, [&](const Item& item) {
    const auto* declaration = std::get_if<Declaration>(&item.content);
    if (declaration != nullptr) return defined_.contains(declaration->decl);
    return model_.is(std::get<Constraint>(item.content).condition, true) && item.comments.empty();
  });
}

void Recasting::finish() {
  if (tests_.empty() && defined_.empty()) return;
  for (Item& item : model_.items) {
    auto* constraint = std::get_if<Constraint>(&item.content);
    if (constraint == nullptr) continue;
    constraint->condition =
        replaceImposed(model_, constraint->condition, [&](const Context& context, ExprId formula) {
          return implied_.contains({context, formula}) ? std::optional(m_.at(formula).boolean(true))
                                                       : std::nullopt;
        });
  }
  Rewriter(model_, [&](ExprId id, Rewriter& rewriter) { return rewritten(id, rewriter); }).run();
  for (const auto& [matrix, definition] : channels_) model_[matrix].definition = definition;
  dropUnused();
}

}  // namespace calque::passes

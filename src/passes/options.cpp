// Represents an optional cell by an integer, with one value below its domain for "absent".
#include <algorithm>
#include <map>
#include <utility>

#include "ir/bounds/ranges.hpp"
#include "passes/common/cells.hpp"
#include "passes/common/items.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

using namespace ir;

namespace {

class Options {
 public:
  explicit Options(Model& model) : model_(model), prover_(model) {}

  void run() {
    for (Item& item : std::exchange(model_.items, {})) {
      auto* declaration = std::get_if<Declaration>(&item.content);
      if (declaration != nullptr && isOptional(model_[declaration->decl])) {
        const Marked& marked = marked_[declaration->decl] = represent(declaration->decl);
        declaration->decl = marked.integers;
        addToDescription(item, describe(model_[marked.integers].name, marked.absent));
      }
      model_.items.push_back(std::move(item));
    }
    Rewriter(model_, [&](ExprId id, Rewriter& rewriter) { return rewrite(id, rewriter); }).run();
  }

 private:
  struct Marked {
    DeclId integers;
    ExprId absent;
  };

  bool isOptional(const Decl& decl) const {
    return model_.types.is(model_.cellTypeOf(decl), TypeKind::Option);
  }

  std::string describe(const std::string& name, ExprId absent) const {
    const std::optional<Int> number = model_.integerOf(absent);
    return "where " + name + " has no value it is " +
           (number ? std::to_string(*number) : model_[model_[absent].as<Ref>()->decl].name);
  }

  ExprId declareMark(const Decl& of, Decl mark) {
    mark.name = of.name + "_none";
    mark.span = of.span;
    mark.introduced = true;
    return Builder(model_, of.span).ref(appendDeclaration(model_, std::move(mark)));
  }

  /// A number below every value that a cell of `id` may have.
  ExprId absentMark(DeclId id, ExprId values) {
    const Decl& decl = model_[id];
    const Simplifier build(model_, decl.span);
    const std::optional<ExprId> least = prover_.boundOfSet(values, End::Low);
    if (least && model_.integerOf(*least))
      return build.integer(std::min<Int>(*model_.integerOf(*least), 1) - 1);
    if (decl.role == Role::Variable) {
      const ExprId low =
          least ? *least
                : build.choice(build.isNotEmpty(values),
                               extremeMember(model_, Reduction::Minimum, values), build.integer(1));
      return declareMark(decl, {.role = Role::Constant, .definition = build.plus(low, -1)});
    }
    std::optional<Value> below;
    if (decl.value) below = Value::integer(std::min<Int>(Ranges(model_).of(id).low, 1) - 1);
    return decl.role == Role::Constant
               ? build.literal(*below, intType)
               : declareMark(decl, {.role = Role::Parameter, .value = below});
  }

  ExprId withMark(ExprId values, ExprId absent) {
    const Simplifier build(model_, model_[values].span);
    const TypeId type = model_.types.element(model_[values].type);
    if (type != intType && isContiguous(model_, values))
      return build.range(absent, build.apply(Op::Cardinality, {values}));
    if (const Operation* range = model_[model_.unfolded(values)].as(Op::Range)) {
      const bool adjoins = prover_.atLeast(absent, range->operands[0], -1);
      if (adjoins && prover_.atLeast(range->operands[1], absent))
        return build.range(absent, range->operands[1]);
    }
    const DeclId value = build.local("v", type);
    const ExprId numbers = build.reduce(Reduction::Collect, {Clause::generator(value, values)},
                                        build.ordinal(build.ref(value)));
    return build.operation(Op::Union, {build.operation(Op::SetOf, {absent}), numbers});
  }

  Marked represent(DeclId id) {
    Decl decl = model_[id];
    const ExprId values = std::get<ElementOf>(decl.domain).set;
    const ExprId absent = absentMark(id, values);
    decl.type = model_.types.arrayOrCell(decl.dimensions.size(), intType);
    decl.domain =
        decl.role == Role::Variable ? Domain(ElementOf{withMark(values, absent)}) : Unrestricted{};
    if (decl.value) {
      const auto* number = model_[absent].as<Literal>();
      const Value mark =
          number != nullptr ? number->value : *model_[model_[absent].as<Ref>()->decl].value;
      ArrayValue array = decl.value->asArray();
      std::replace(array.cells.begin(), array.cells.end(), Value(), mark);
      decl.value = Value::array(std::move(array));
    }
    return {model_.declare(std::move(decl)), absent};
  }

  const Marked& markedOf(ExprId cell) const { return marked_.at(*declarationAt(model_, cell)); }

  /// Whether `formula` equates the content of `cell` with something that cannot be its mark.
  bool showsPresent(ExprId formula, ExprId cell) {
    const Operation* equation = model_[formula].as(Op::Equal);
    if (equation == nullptr) return false;
    const ExprId content = Builder(model_, model_[cell].span).operation(Op::ValueOrAny, {cell});
    const bool isLeft = equation->operands[0] == content;
    const ExprId other = equation->operands[isLeft ? 1 : 0];
    return (isLeft || equation->operands[1] == content) && model_[other].isFixed() &&
           prover_.atLeast(other, markedOf(cell).absent, 1);
  }

  ExprId conjunction(const Operation& node, const Simplifier& build, Rewriter& rewriter) {
    std::vector<ExprId> parts;
    for (const ExprId operand : node.operands) {
      const Operation* test = model_[operand].as(Op::Occurs);
      const auto implies = [&](ExprId other) { return showsPresent(other, test->operands[0]); };
      if (test == nullptr || std::ranges::none_of(node.operands, implies))
        parts.push_back(rewriter(operand));
    }
    return parts.size() == 1 ? parts.front() : build.operation(Op::And, std::move(parts));
  }

  std::optional<ExprId> rewrite(ExprId id, Rewriter& rewriter) {
    const Expr& expr = model_[id];
    const Simplifier build(model_, expr.span);
    if (const auto* ref = expr.as<Ref>(); ref != nullptr && marked_.contains(ref->decl))
      return build.ref(marked_.at(ref->decl).integers);
    if (const auto* fold = expr.as<Fold>()) prover_.extents().bind(fold->clauses);
    if (const Operation* both = expr.as(Op::And)) return conjunction(*both, build, rewriter);
    if (const Operation* test = expr.as(Op::Occurs)) {
      return build.apply(Op::NotEqual,
                         {rewriter(test->operands[0]), markedOf(test->operands[0]).absent});
    }
    if (const Operation* content = expr.as(Op::ValueOrAny)) {
      const ExprId number = rewriter(content->operands[0]);
      return expr.type == intType ? number : build.cast(number, expr.type);
    }
    if (const Operation* negated = expr.as(Op::Not))
      return build.negation(rewriter(negated->operands[0]));
    if (const Operation* position = expr.as(Op::Cast); position != nullptr && expr.type == intType)
      return build.ordinal(rewriter(position->operands[0]));
    return std::nullopt;
  }

  Model& model_;
  Prover prover_;
  std::map<DeclId, Marked> marked_;
};

}  // namespace

const Pass& optionsPass() {
  static const Pass pass{
      "options",
      {Feature::Undefinedness, Feature::Relations, Feature::Padding, Feature::Hulls},
      {Feature::Options},
      [](Model& model, const PassOptions&) { Options(model).run(); }};
  return pass;
}

}  // namespace calque::passes

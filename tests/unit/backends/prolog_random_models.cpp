#include "prolog_random_models.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "ir/builder.hpp"
#include "ir/evaluator.hpp"

namespace calque::testing {
namespace {

using namespace ir;

class ArrayModelMaker {
 public:
  explicit ArrayModelMaker(std::uint32_t seed) : random_(seed), build_(model_, {}) {}

  Model run() {
    model_.hasData = true;
    model_.semantics = oneOf({Semantics::Relational, Semantics::Relational, Semantics::Kleene});
    declareParameters();
    declareVariables();
    // Each shown formula is checked under every assignment that the constraints leave.
    const int shown = model_.semantics == Semantics::Relational ? 4 : 1;
    for (int i = 0; i < shown; ++i) define("holds", boolType, formula(2));
    if (chance(4)) define("total", intType, term(2));
    if (chance(2)) model_.items.push_back({Constraint{formula(2)}});
    if (chance(8)) model_.items.push_back({Constraint{fold(Reduction::AllDifferent, 1)}});
    if (chance(5)) {
      model_.objectives.push_back({oneOf({Direction::Minimise, Direction::Maximise}), term(2)});
    }
    return std::move(model_);
  }

 private:
  Int below(Int count) { return static_cast<Int>(random_() % static_cast<std::uint32_t>(count)); }
  bool chance(Int odds) { return below(odds) == 0; }
  template <class Choice>
  Choice oneOf(const std::vector<Choice>& choices) {
    return choices[random_() % choices.size()];
  }
  template <class Choice>
  Choice oneOf(std::initializer_list<Choice> choices) {
    return oneOf(std::vector(choices));
  }
  ExprId number(Int value) const { return build_.integer(value); }
  ExprId apply(Op op, std::vector<ExprId> operands) const {
    return build_.operation(op, std::move(operands));
  }
  ExprId range(Int low, Int high) const { return apply(Op::Range, {number(low), number(high)}); }
  ExprId listed(Int a, Int b) {
    const Value members = Value::set({Value::integer(a), Value::integer(b)});
    return build_.literal(members, model_.types.set(intType));
  }

  ExprId declare(Decl decl, const std::vector<ExprId>& indexSets = {}) {
    for (const ExprId set : indexSets) decl.dimensions.push_back({build_.local("d", intType), set});
    if (!indexSets.empty()) decl.type = model_.types.array(indexSets.size(), decl.type);
    const bool isShown = decl.role == Role::Variable;
    const DeclId id = model_.declare(std::move(decl));
    model_.items.push_back({Declaration{id}});
    if (isShown) model_.view.push_back({model_[id].name, build_.ref(id)});
    return build_.ref(id);
  }

  void define(const std::string& name, TypeId type, ExprId definition) {
    if (model_[definition].isFixed()) return;
    if (type != boolType || model_.semantics != Semantics::Relational) {
      const ExprId isDefined =
          apply(type == boolType ? Op::Iff : Op::Equal, {definition, definition});
      model_.items.push_back({Constraint{isDefined}});
    }
    declare({.name = name, .role = Role::Variable, .type = type, .definition = definition});
  }

  ExprId table(const std::string& name, const std::vector<ExprId>& indexSets) {
    ArrayValue value;
    std::size_t count = 1;
    for (const ExprId set : indexSets) {
      value.indexSets.push_back(*Evaluator(model_).evaluate(set));
      count *= value.indexSets.back().items().size();
    }
    const bool isNatural = chance(2);
    const Int spread = oneOf<Int>({5, 5, 300});
    while (value.cells.size() < count) {
      value.cells.push_back(Value::integer(below(spread) - (isNatural ? 0 : 2)));
    }
    Decl decl{.name = name, .role = Role::Parameter, .value = Value::array(value)};
    if (isNatural) decl.domain = ElementOf{apply(Op::Range, {number(0), apply(Op::Supremum, {})})};
    return declare(decl, indexSets);
  }

  /// Two members at most.
  ExprId indexSet(const std::string& name) {
    const TypeId type = model_.types.set(intType);
    if (chance(4)) {
      const Value members =
          Value::set({Value::integer(below(3) - 2), Value::integer(below(3) + 1)});
      return declare({.name = name, .role = Role::Parameter, .type = type, .value = members});
    }
    const ExprId definition =
        oneOf({range(1, 2), range(1, 2), range(0, 1), range(-2, -1), range(2, 3), listed(-1, 2),
               apply(Op::Range, {n_, apply(Op::Add, {n_, number(1)})}),
               apply(Op::Range, {number(1), n_})});
    return declare({.name = name, .role = Role::Constant, .type = type, .definition = definition});
  }

  void declareParameters() {
    n_ = declare({.name = "n", .role = Role::Parameter, .value = Value::integer(below(4) - 1)});
    rows_ = indexSet("Rows");
    columns_ = indexSet("Columns");
    tables_ = {table("length", {rows_}), table("grid", {rows_, columns_})};
  }

  ExprId variable(const std::string& name, ExprId domain, const std::vector<ExprId>& indexSets) {
    return declare({.name = name, .role = Role::Variable, .domain = ElementOf{domain}}, indexSets);
  }

  void declareVariables() {
    const ExprId around = apply(Op::Range, {apply(Op::Subtract, {n_, number(1)}), number(2)});
    scalars_ = {variable("x", oneOf({range(-2, 2), range(0, 3), range(-3, -1), around}), {}),
                variable("X",
                         oneOf({listed(-2, 3), listed(1, 200), range(1, 2), range(0, 1),
                                apply(Op::Union, {range(-150, -150), range(1, 2)})}),
                         {})};
    const ExprId cell = oneOf({range(0, 1), range(-1, 0), range(129, 130), listed(-1, 2), rows_});
    if (chance(2)) {
      arrays_ = {variable("m", cell, {rows_, columns_})};
    } else {
      arrays_ = {variable("f", cell, {rows_})};
      flags_ = declare({.name = "b", .role = Role::Variable, .type = boolType}, {columns_});
    }
  }

  template <class Make>
  ExprId fixed(const Make& make) {
    const bool before = std::exchange(fixed_, true);
    const ExprId made = make();
    fixed_ = before;
    return made;
  }

  /// Sometimes an earlier expression, so that the model is a graph and no tree.
  template <class Make>
  ExprId oldOrNew(std::vector<ExprId>& pool, const Make& make) {
    if (!pool.empty() && chance(6)) {
      const ExprId old = oneOf(pool);
      const std::vector<DeclId>& locals = model_[old].freeLocals;
      const bool isInScope =
          std::includes(binders_.begin(), binders_.end(), locals.begin(), locals.end());
      if (isInScope && (model_[old].isFixed() || !fixed_)) return old;
    }
    const ExprId made = make();
    pool.push_back(made);
    return made;
  }

  ExprId fixedLeaf() {
    if (!binders_.empty() && !chance(3)) return build_.ref(oneOf(binders_));
    return chance(3) ? n_ : number(below(6) - 2);
  }

  ExprId set() {
    switch (below(9)) {
      case 0: return apply(Op::Range, {fixedLeaf(), fixedLeaf()});
      case 1: return apply(Op::SetOf, {fixedLeaf(), fixedLeaf()});
      case 2: return apply(Op::Union, {range(below(3), 2), set()});
      case 3: return chance(2) ? apply(Op::SetOf, {fixedLeaf()}) : listed(below(3) - 2, below(4));
      case 4: return fixed([&] { return fold(Reduction::Collect, 0); });
      default: return oneOf({rows_, columns_});
    }
  }

  ExprId fold(Reduction reduction, int depth) {
    const std::size_t outer = binders_.size();
    Clauses clauses;
    do {
      const ExprId members = binders_.size() > 2 ? rows_ : set();
      binders_.push_back(build_.local(oneOf<std::string>({"i", "j", "x", "Total"}), intType));
      clauses.push_back(Clause::generator(binders_.back(), members));
      if (depth > 0 && chance(4))
        clauses.push_back(Clause::filter(fixed([&] { return formula(0); })));
    } while (chance(5));
    const bool quantifies = reduction == Reduction::Forall || reduction == Reduction::Exists;
    const ExprId body = quantifies ? formula(depth) : term(depth);
    binders_.resize(outer);
    return build_.fold(reduction, std::move(clauses), body);
  }

  ExprId cell(ExprId array, int depth) {
    std::vector<ExprId> operands{array};
    while (operands.size() <= model_[model_[array].type].detail) {
      operands.push_back(depth > 0 && chance(2) ? term(depth - 1) : fixedLeaf());
    }
    return apply(Op::Index, operands);
  }

  ExprId lookup(int depth) { return cell(oneOf(fixed_ || chance(3) ? tables_ : arrays_), depth); }

  ExprId term(int depth) {
    return oldOrNew(terms_, [&] {
      if (depth > 0) return compoundTerm(depth);
      if (chance(binders_.empty() ? 5 : 2)) return lookup(0);
      return fixed_ || chance(3) ? fixedLeaf() : oneOf(scalars_);
    });
  }

  ExprId compoundTerm(int depth) {
    const auto operand = [&] { return term(static_cast<int>(below(depth))); };
    switch (below(14)) {
      case 0:
      case 1: return apply(oneOf({Op::Add, Op::Subtract}), {operand(), operand()});
      case 2: return apply(Op::Multiply, {operand(), operand()});
      case 3: return apply(oneOf({Op::Min, Op::Max}), {operand(), operand()});
      case 4: return apply(oneOf({Op::Negate, Op::Abs, Op::Abs, Op::FloorRoot}), {operand()});
      case 5: return apply(oneOf({Op::FloorDivide, Op::FloorModulo}), {operand(), operand()});
      case 6: return apply(oneOf({Op::TruncDivide, Op::TruncRemainder}), {operand(), operand()});
      case 7: return apply(Op::BoolToInt, {formula(depth - 1)});
      case 8: return apply(Op::If, {fixed([&] { return formula(0); }), operand(), operand()});
      case 9:
        if (chance(2)) return apply(Op::Cardinality, {set()});
        return fixed([&] { return fold(oneOf({Reduction::Minimum, Reduction::Maximum}), 0); });
      case 10: return cell(apply(Op::ArrayOf, {operand(), operand()}), depth);
      case 11: return lookup(depth);
      default: return fold(Reduction::Sum, depth - 1);
    }
  }

  ExprId test(int depth) {
    if (chance(6)) return apply(Op::Member, {term(depth), set()});
    if (flags_ && !fixed_ && chance(6)) return cell(*flags_, depth);
    const Op op = oneOf({Op::Equal, Op::NotEqual, Op::NotEqual, Op::Less, Op::LessEqual,
                         Op::Greater, Op::GreaterEqual});
    return apply(op, {term(depth), term(static_cast<int>(below(depth + 1)))});
  }

  ExprId formula(int depth) {
    const auto operand = [&] { return formula(depth - 1); };
    return oldOrNew(formulas_, [&] {
      switch (depth > 0 ? below(11) : -1) {
        case 0: return apply(Op::Not, {operand()});
        case 1:
        case 2:
          return apply(oneOf({Op::And, Op::Or, Op::Implies, Op::Iff}), {operand(), operand()});
        case 3: return apply(Op::If, {fixed(operand), operand(), operand()});
        case 4:
        case 5: return fold(oneOf({Reduction::Forall, Reduction::Exists}), depth - 1);
        default: return test(depth);
      }
    });
  }

  std::mt19937 random_;
  Model model_;
  Builder build_;
  ExprId n_{};
  ExprId rows_{};
  ExprId columns_{};
  std::optional<ExprId> flags_;
  std::vector<ExprId> tables_;
  std::vector<ExprId> scalars_;
  std::vector<ExprId> arrays_;
  std::vector<DeclId> binders_;
  std::vector<ExprId> terms_;
  std::vector<ExprId> formulas_;
  bool fixed_ = false;
};

}  // namespace

Model randomArrayModel(std::uint32_t seed) { return ArrayModelMaker(seed).run(); }

}  // namespace calque::testing

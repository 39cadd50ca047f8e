#include "asp_random_models.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "ir/builder.hpp"

namespace calque::testing {
namespace {

using namespace ir;

/// Conditions under which a term is defined. The nearest formula requires them.
using Guards = std::vector<ExprId>;

class Generator {
 public:
  explicit Generator(std::uint32_t seed) : random_(seed), build_(model_, {}) {}

  Model run() {
    model_.safe = true;
    model_.hasData = true;
    declareAll();
    model_.items.push_back({Constraint{formula(2 + below(3))}});
    return std::move(model_);
  }

 private:
  int below(std::size_t count) { return static_cast<int>(random_() % count); }
  template <class Choice>
  Choice oneOf(const std::vector<Choice>& choices) {
    return choices[random_() % choices.size()];
  }
  ExprId number(Int value) const { return build_.integer(value); }
  ExprId apply(Op op, std::vector<ExprId> operands) const {
    return build_.operation(op, std::move(operands));
  }
  ExprId range(Int low, Int high) const { return apply(Op::Range, {number(low), number(high)}); }
  Value someInteger() { return Value::integer(below(6) - 2); }

  ExprId declare(Decl decl, bool isArray = false) {
    if (isArray) {
      decl.dimensions = {{build_.local("i", intType), indices_}};
      decl.type = model_.types.array(1, decl.type);
    }
    const DeclId id = model_.declare(std::move(decl));
    model_.items.push_back({Declaration{id}});
    if (model_[id].isFree()) model_.view.push_back({model_[id].name, build_.ref(id)});
    return build_.ref(id);
  }

  ExprId table(const std::string& name, TypeId cell, const Value& first, const Value& second) {
    const Value cells = Value::array({{Value::range(1, 2)}, {first, second}});
    return declare({.name = name, .role = Role::Parameter, .type = cell, .value = cells}, true);
  }

  ExprId variable(const std::string& name, TypeId type, ExprId domain, bool isArray) {
    return declare(
        {.name = name, .role = Role::Variable, .type = type, .domain = ElementOf{domain}}, isArray);
  }

  void declareAll() {
    const TypeId numbers = model_.types.set(intType);
    const TypeId option = model_.types.option(intType);
    indices_ =
        declare({.name = "D", .role = Role::Constant, .type = numbers, .definition = range(1, 2)});
    n_ = declare({.name = "n", .role = Role::Parameter, .value = someInteger()});
    weights_ = table("w", intType, someInteger(), someInteger());
    gaps_ = table("gap", option, someInteger(), Value());
    edges_ = table("edge", numbers, Value::range(below(3), 2), Value::range(-1, below(3) - 2));
    // A range that ends at a parameter may be wide, for all that the program knows.
    const ExprId one =
        declare({.name = "one", .role = Role::Parameter, .value = Value::integer(1)});
    x_ = variable("x", intType, apply(Op::Range, {number(-1), one}), false);
    // Values far apart make joins look large.
    const Value spread = Value::set({Value::integer(-2), Value::integer(oneOf<Int>({1, 3, 150}))});
    y_ = variable("y", intType, build_.literal(spread, numbers), false);
    f_ = variable("f", intType,
                  oneOf<ExprId>({indices_, apply(Op::Range, {n_, apply(Op::Add, {n_, one})})}),
                  true);
    g_ = variable("g", option, apply(Op::Range, {number(below(2)), one}), true);
    b_ = declare({.name = "b", .role = Role::Variable, .type = boolType}, true);
  }

  /// Sometimes gives an earlier expression again, so that the model is a graph and no tree.
  std::optional<ExprId> reused(const std::vector<ExprId>& pool) {
    if (pool.empty() || below(6) != 0) return std::nullopt;
    const ExprId old = oneOf(pool);
    const std::vector<DeclId>& locals = model_[old].freeLocals;
    const bool isInScope = std::all_of(locals.begin(), locals.end(), [&](DeclId local) {
      return std::find(binders_.begin(), binders_.end(), local) != binders_.end();
    });
    return isInScope && (model_[old].isFixed() || !fixed_) ? std::optional(old) : std::nullopt;
  }

  template <class Make>
  ExprId fixed(const Make& make) {
    const bool before = std::exchange(fixed_, true);
    const ExprId made = make();
    fixed_ = before;
    return made;
  }

  ExprId simpleFixedTerm() {
    if (!binders_.empty() && below(2) == 0) return build_.ref(oneOf(binders_));
    return below(3) == 0 ? n_ : number(below(5) - 1);
  }

  ExprId set(int depth) {
    switch (below(depth > 0 ? 10 : 5)) {
      case 0:
      case 1: return indices_;
      case 2: return apply(Op::Range, {simpleFixedTerm(), simpleFixedTerm()});
      case 3: return apply(Op::Index, {edges_, number(1 + below(2))});
      case 4: return apply(Op::SetOf, std::vector(1 + below(2), simpleFixedTerm()));
      case 5: return apply(Op::Union, {set(depth - 1), set(depth - 1)});
      case 6: return apply(Op::SetOf, {simpleFixedTerm(), number(0), n_, simpleFixedTerm()});
      case 7: return apply(Op::If, {fixed([&] { return formula(0); }), set(0), set(depth - 1)});
      case 8: {
        const Value members =
            Value::set({someInteger(), someInteger(), someInteger(), someInteger()});
        return build_.literal(members, model_.types.set(intType));
      }
      default:
        return fixed([&] {
          return within(0, [&](Clauses clauses) {
            return build_.fold(Reduction::Collect, std::move(clauses), simpleFixedTerm());
          });
        });
    }
  }

  template <class Make>
  ExprId within(int depth, const Make& make) {
    const std::size_t outer = binders_.size();
    Clauses clauses;
    do {
      const ExprId members = set(depth);
      binders_.push_back(build_.local(oneOf<std::string>({"i", "j", "V", "w"}), intType));
      clauses.push_back(Clause::generator(binders_.back(), members));
      if (below(2) == 0) clauses.push_back(Clause::filter(formula(depth)));
    } while (below(4) == 0);
    const ExprId made = make(std::move(clauses));
    binders_.resize(outer);
    return made;
  }

  ExprId cell(ExprId array, int depth, Guards& guards) {
    if (depth <= 0 && below(2) == 0) return apply(Op::Index, {array, number(1 + below(2))});
    const ExprId index = depth > 0 ? term(depth - 1, guards) : simpleFixedTerm();
    guards.push_back(apply(Op::Member, {index, indices_}));
    return apply(Op::Index, {array, apply(Op::Clamp, {index, indices_})});
  }

  ExprId lookUp(int depth, Guards& guards) {
    const ExprId array = fixed_ ? oneOf<ExprId>({weights_, gaps_})
                                : oneOf<ExprId>({weights_, gaps_, f_, f_, g_, g_});
    const ExprId found = cell(array, depth, guards);
    if (model_[found].type == intType) return found;
    guards.push_back(apply(Op::Occurs, {found}));
    return apply(Op::ValueOrAny, {found});
  }

  ExprId sum(int depth, Guards& guards) {
    return within(depth - 1, [&](const Clauses& clauses) {
      Guards each;
      const ExprId body = below(3) == 0 ? number(1) : term(depth - 1, each);
      if (!each.empty()) {
        guards.push_back(build_.fold(Reduction::Forall, clauses, apply(Op::And, each)));
      }
      return build_.fold(Reduction::Sum, clauses, body);
    });
  }

  ExprId extreme() {
    const DeclId binder = build_.local("k", intType);
    const ExprId body = apply(Op::Multiply, {build_.ref(binder), simpleFixedTerm()});
    return build_.fold(oneOf<Reduction>({Reduction::Minimum, Reduction::Maximum}),
                       {Clause::generator(binder, indices_)}, body);
  }

  ExprId term(int depth, Guards& guards) {
    if (const std::optional<ExprId> old = reused(terms_)) return *old;
    const std::size_t before = guards.size();
    const ExprId made = depth > 0 ? compoundTerm(depth, guards) : leaf(guards);
    if (guards.size() == before) terms_.push_back(made);
    return made;
  }

  ExprId leaf(Guards& guards) {
    const int choice = below(3);
    if (choice == 0) return lookUp(0, guards);
    return fixed_ || choice == 1 ? simpleFixedTerm() : oneOf<ExprId>({x_, y_});
  }

  ExprId compoundTerm(int depth, Guards& guards) {
    const auto operand = [&] { return term(below(depth), guards); };
    switch (below(13)) {
      case 0:
      case 1:
      case 2: return apply(oneOf<Op>({Op::Add, Op::Subtract}), {operand(), operand()});
      case 3: return apply(Op::Multiply, {operand(), operand()});
      case 4: return apply(oneOf<Op>({Op::Min, Op::Max}), {operand(), operand()});
      case 5: return apply(oneOf<Op>({Op::Negate, Op::Abs, Op::FloorRoot}), {operand()});
      case 6: {
        const ExprId divisor = operand();
        guards.push_back(apply(Op::NotEqual, {divisor, number(0)}));
        return apply(
            oneOf<Op>({Op::FloorDivide, Op::FloorModulo, Op::TruncDivide, Op::TruncRemainder}),
            {operand(), apply(Op::NonZero, {divisor})});
      }
      case 7: return apply(Op::BoolToInt, {formula(depth - 1)});
      case 8:
        return apply(Op::If, {fixed([&] { return formula(depth - 1); }), operand(), operand()});
      case 9: return below(2) == 0 ? apply(Op::Cardinality, {set(1)}) : extreme();
      case 10:
        if (below(2) == 0) return lookUp(depth, guards);
        return cell(apply(Op::ArrayOf, {operand(), operand()}), depth, guards);
      default: return sum(depth, guards);
    }
  }

  Op someComparison() {
    return oneOf<Op>({Op::Equal, Op::Equal, Op::NotEqual, Op::Less, Op::LessEqual, Op::Greater,
                      Op::GreaterEqual});
  }

  ExprId test(int depth) {
    Guards parts;
    const int choice = below(8);
    ExprId made{};
    if (choice == 0) {
      made = apply(Op::Member, {term(depth, parts), set(1)});
    } else if (choice == 2 && !fixed_) {
      const ExprId shifted = apply(oneOf<Op>({Op::Add, Op::Subtract}), {x_, simpleFixedTerm()});
      made = apply(someComparison(), {shifted, lookUp(0, parts)});
    } else if (choice == 1 && !fixed_) {
      made = cell(depth > 0 && below(2) == 0 ? apply(Op::ArrayOf, {formula(0), formula(0)}) : b_,
                  depth, parts);
    } else {
      made = apply(someComparison(), {term(depth, parts), term(below(depth + 1), parts)});
    }
    parts.push_back(made);
    return parts.size() == 1 ? made : apply(Op::And, parts);
  }

  ExprId formula(int depth) {
    if (const std::optional<ExprId> old = reused(formulas_)) return *old;
    const ExprId made = depth > 0 ? compoundFormula(depth) : test(0);
    formulas_.push_back(made);
    return made;
  }

  ExprId compoundFormula(int depth) {
    const auto operand = [&] { return formula(depth - 1); };
    switch (below(10)) {
      case 0: return apply(Op::Not, {operand()});
      case 1:
      case 2:
      case 3:
        return apply(oneOf<Op>({Op::And, Op::Or, Op::Implies, Op::Iff}), {operand(), operand()});
      case 4: return apply(Op::If, {fixed(operand), operand(), operand()});
      case 5:
      case 6:
        return within(depth - 1, [&](Clauses clauses) {
          const auto kind = oneOf<Reduction>({Reduction::Forall, Reduction::Exists});
          return build_.fold(kind, std::move(clauses), operand());
        });
      default: return test(depth);
    }
  }

  std::mt19937 random_;
  Model model_;
  Builder build_;
  ExprId indices_{}, n_{}, weights_{}, gaps_{}, edges_{}, x_{}, y_{}, f_{}, g_{}, b_{};
  std::vector<DeclId> binders_;
  std::vector<ExprId> terms_;
  std::vector<ExprId> formulas_;
  bool fixed_ = false;
};

}  // namespace

Model randomAspModel(std::uint32_t seed) { return Generator(seed).run(); }

}  // namespace calque::testing

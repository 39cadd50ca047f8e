#include <catch2/catch.hpp>

#include "ir/bounds/interval.hpp"
#include "ir/builder.hpp"
#include "ir/dump.hpp"
#include "ir/evaluator.hpp"
#include "ir/features.hpp"
#include "ir/notation.hpp"
#include "ir/verifier.hpp"
#include "support/diagnostics.hpp"
#include "support/models.hpp"

namespace calque::ir {
namespace {

std::string evaluated(const Model& model, ExprId expr) {
  const Evaluator::Result value = Evaluator(model).evaluate(expr);
  return value ? inSourceNotation(model, *value, model[expr].type) : "undefined";
}

std::size_t solutionCount(const std::string& constraint, Undefined semantics) {
  const Problem problem = testing::eProblem("find y : int(0..1) such that " + constraint);
  return testing::bruteForce(testing::modelOf(testing::under(semantics, problem))).size();
}

TEST_CASE("equal expressions are one node, which knows its stage and free locals") {
  Model model;
  const Builder build(model, {});
  const DeclId n = model.declare({.name = "n", .role = Role::Parameter});
  const DeclId i = build.local("i", intType);
  const ExprId term = build.operation(Op::Add, {build.ref(i), build.ref(n)});
  CHECK(term == build.operation(Op::Add, {build.ref(i), build.ref(n)}));
  CHECK(model[term].stage == Stage::Data);
  CHECK(model[term].freeLocals == std::vector{i});
  const ExprId range = build.operation(Op::Range, {build.integer(1), build.ref(n)});
  const ExprId sum = build.fold(Reduction::Sum, {Clause::generator(i, range)}, term);
  CHECK(model[sum].freeLocals.empty());
  CHECK(dump(model, sum) == "sum(i in 1..n)(i + n)");
  CHECK_THROWS_AS(build.operation(Op::And, {term, term}), std::logic_error);
}

TEST_CASE("the verifier finds stray locals, undeclared names and wrong types") {
  Model model;
  const Builder build(model, {});
  const DeclId x = model.declare({.name = "x", .role = Role::Variable});
  const ExprId stray = build.ref(build.local("i", intType));
  model.items = {{Constraint{build.operation(Op::Less, {build.ref(x), stray})}},
                 {Constraint{build.integer(1)}}};
  CHECK(verify(model) == std::vector<std::string>{"x < i has a local that nothing binds",
                                                  "x is used before its declaration",
                                                  "1 has the wrong type for its place"});
}

TEST_CASE("the evaluator tells the three semantics apart") {
  const auto [constraint, relational, kleene, strict] =
      GENERATE(table<std::string, std::size_t, std::size_t, std::size_t>({
          {"1/y = 2 \\/ y < 1", 1, 1, 0},
          {"!(1/y = 1)", 1, 0, 0},
          {"!(F /\\ 1/y = 1)", 2, 2, 1},
          {"exists i : 0..1 . 1/i = 1", 2, 2, 0},
          {"!(forall i : 1..1/0 . T)", 2, 0, 0},
          {"(sum i : 1..0 . 1/0) = 0", 2, 2, 2},
          {"boolToInt(1/y = 1) = 0", 1, 0, 0},
      }));
  CAPTURE(constraint);
  CHECK(solutionCount(constraint, Undefined::Relational) == relational);
  CHECK(solutionCount(constraint, Undefined::Kleene) == kleene);
  CHECK(solutionCount(constraint, Undefined::Strict) == strict);
}

TEST_CASE("the evaluator rounds as each operator says, and reports overflow") {
  Model model;
  const Builder build(model, {});
  const auto result = [&](Op op, Int a, Int b) {
    return evaluated(model, build.operation(op, {build.integer(a), build.integer(b)}));
  };
  CHECK(result(Op::FloorDivide, -7, 2) == "-4");
  CHECK(result(Op::FloorModulo, 7, -2) == "-1");
  CHECK(result(Op::TruncDivide, -7, 2) == "-3");
  CHECK(result(Op::TruncRemainder, -7, 2) == "-1");
  CHECK(result(Op::FloorModulo, 1, 0) == "undefined");
  CHECK_THROWS_AS(result(Op::Multiply, INT64_MAX, 2), Error);
}

TEST_CASE("calls are by value, and may recurse") {
  Model model;
  const Builder build(model, {});
  const DeclId n = build.local("n", intType);
  const FunctionId factorial =
      model.functions.add({.name = "factorial", .parameters = {n}, .result = intType});
  const auto call = [&](ExprId argument) {
    return build.typed(Call{factorial, {argument}}, intType);
  };
  const ExprId smaller = call(build.operation(Op::Subtract, {build.ref(n), build.integer(1)}));
  model.functions[factorial].body = build.operation(
      Op::If, {build.operation(Op::Less, {build.ref(n), build.integer(2)}), build.integer(1),
               build.operation(Op::Multiply, {smaller, build.ref(n)})});
  CHECK(evaluated(model, call(build.integer(5))) == "120");
  CHECK(evaluated(model,
                  call(build.operation(Op::FloorDivide, {build.integer(1), build.integer(0)}))) ==
        "undefined");
}

TEST_CASE("a match binds the arguments of its constructor and passes any other") {
  Model model;
  const Builder build(model, {});
  const UnionId shape =
      model.unions.add({"shape", {{"dot"}, {"square", {build.local("side", intType)}}}});
  const TypeId type = model.types.intern({TypeKind::Union, {}, indexOf(shape)});
  const ExprId square = build.typed(Construct{1, {build.integer(3)}}, type);
  const DeclId side = build.local("s", intType);
  const auto isLarge = [&](ExprId subject) {
    return build.typed(
        Match{
            subject, 1, {side}, build.operation(Op::Greater, {build.ref(side), build.integer(5)})},
        boolType);
  };
  CHECK(evaluated(model, square) == "square(3)");
  CHECK(evaluated(model, isLarge(square)) == "false");
  CHECK(evaluated(model, isLarge(build.typed(Construct{0}, type))) == "true");
  model.items = {{Constraint{isLarge(square)}}};
  CHECK(featuresOf(model).contains(Feature::Unions));
}

TEST_CASE("extended constants lie around their base, and do not narrow") {
  Model model;
  const Builder build(model, {});
  const ExtensionId hours =
      model.extensions.add({.name = "hours", .below = {"never"}, .above = {"late"}});
  const TypeId type = model.types.intern({TypeKind::Extended, {}, indexOf(hours)});
  const ExprId never = build.literal(Value::string("never"), type);
  const ExprId five = build.cast(build.integer(5), type);
  CHECK(evaluated(model, build.operation(Op::Min, {five, never})) == "never");
  CHECK(evaluated(model, build.operation(Op::Max, {build.literal(Value::string("late"), type),
                                                   five})) == "late");
  CHECK(evaluated(model, build.cast(five, intType)) == "5");
  CHECK(evaluated(model, build.cast(never, intType)) == "undefined");
}

TEST_CASE("interval arithmetic holds every result, and saturates") {
  const Interval a = GENERATE(Interval{-7, 5}, Interval{2, 9}, Interval{-6, -1});
  const Interval b = GENERATE(Interval{-3, 2}, Interval{2, 4}, Interval{-4, -2});
  for (Int x = a.low; x <= a.high; ++x) {
    for (Int y = b.low; y <= b.high; ++y) {
      const bool holdsQuotients = y == 0 || (quotient(a, b).contains(x / y) &&
                                             quotient(a, b).contains(*checkedFloorDivide(x, y)));
      CHECK(((a - b).contains(x - y) && (a * b).contains(x * y) && holdsQuotients));
    }
  }
  CHECK_FALSE((Interval::point(INT64_MAX / 2) * Interval::point(3)).finite());
  CHECK(Interval{.low = 0} + Interval::point(-5) == Interval{.low = -5});
}

}  // namespace
}  // namespace calque::ir

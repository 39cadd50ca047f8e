// ESRA models in which the modeller finds something to do, and near misses of those.
#include <fmt/core.h>

#include <array>

#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"
#include "support/text.hpp"

namespace calque::testing {
namespace {

struct PatternFamily {
  std::vector<std::string> variables;
  /// Each is one choice of declarations.
  std::vector<std::string> declarations;
  std::vector<std::string> constraints;
  /// Those that compute with the members of A.
  std::vector<std::string> numericConstraints;
  std::string cost;
};

const std::vector<PatternFamily>& patternFamilies() {
  static const std::vector<PatternFamily> families{
      {{"F"},
       {"F : A -> B", "F : A -> B", "F : A +> B", "F : A [-> 0..2] B", "F : A [-> 1] B"},
       {"forall (b : B) count (0..1) (a : A | F(a) = b)",
        "forall (b : B) count (1) (a : A | b = F(a))",
        "forall (b : B) count (Room(b)) (a : A | F(a) = b)",
        "forall (b : B) count ({0, 2}) (a : A | F(a) = b)",
        "forall (b : B) count (0..1) (a : A | W(a) > 0 /\\ F(a) = b)",
        "forall (b : B) (sum (a : A | F(a) = b) (W(a)) =< Room(b))",
        "forall (b : B) (Room(b) != sum (a : A | F(a) = b) (W(a)))",
        "forall (b : B) (sum (a : A | F(a) = b) (W(a) - 1) >= 0)",
        "forall (b : B | Room(b) > 1) count (0..1) (a : A | F(a) = b)",
        "forall (i < j : A) (F(i) != F(j))", "forall (i < j : A) (F(i) =< F(j))",
        "forall (i != j : A | W(i) = W(j)) (F(j) != F(i))", "exists (a : A) (Room(F(a)) = W(a))"},
       {"forall (i : A, j : i + 1..n) (F(i) != F(j))",
        "forall (i < j : A) (abs(F(i) - F(j)) != j - i)",
        "forall (i < j : A) (F(i) + W(i) != F(j) + W(j))",
        "forall (i < j : A) (F(i) + j != F(j) - i)", "forall (i : A) (i < n => F(i) != F(i + 1))",
        "F(1) = 5"},
       "sum (a : A) (W(a) * Room(F(a)))"},
      {{"N"},
       {"N : A -> A", "N : A [-> 1] A", "N : A +> A"},
       {"forall (i & j : A) N*(i, j)", "forall (i != j : A) N*(i, j)",
        "forall (i < j : A) N*(i, j)", "forall (i : A) N*(i, i)", "forall (i : A) (N(N(i)) = i)",
        "forall (i : A) (N(i) != i)", "forall (i : A) (W(N(i)) >= W(i))",
        "forall (i & j : A) (N(i) = j <=> N(j) = i)"},
       {"forall (j : A) N*(1, j)", "forall (j : A) N*(j, 1)",
        "forall (i : A) count (N(i) - 1) (j : A | N(j) = i)"},
       "sum (a : A | N(a) = a) (W(a))"},
      {{"F", "G"},
       {"F : A -> B, G : B -> A", "F : A [-> 1] B, G : B -> A"},
       {"forall (a : A, b : B) (F(a) = b <=> G(b) = a)", "forall (a : A) (G(F(a)) = a)",
        "forall (a : A) (G(F(a)) = a) /\\ forall (b : B) (F(G(b)) = b)",
        "forall (a : A, b : B) (F(a) = b => G(b) != a)"},
       {"forall (a : 1..n - 1, b : B) (F(a) = b <=> G(b) = a)"},
       "sum (b : B) (W(G(b)) * Room(b))"},
      {{"R"},
       {"R : A # B", "R : A [nat # 1] B", "R : A [2 # 0..2] B", "R : A [1..2 # m - 1] B"},
       {"forall (i < j : A) count (0..1) (b : B | R(i, b) /\\ R(j, b))",
        "forall (a : A) count (W(a)..2) (b : B | R(a, b))",
        R"(forall (i < j : A, b : B) (forall (c < b : B) (R(i, c) <=> R(j, c)) /\ R(j, b) => R(i, b)))",
        R"(forall (i < j : A, b : B) (forall (c =< b : B) (R(i, c) <=> R(j, c)) /\ R(j, b) => R(i, b)))",
        "sum ((a, b) : R) (W(a)) >= 1 /\\ sum ((i, j) : R) (W(i)) =< 3"},
       {"forall (i : 1..n - 1, b : B) (forall (c < b : B) (R(i, c) <=> R(i + 1, c)) => (R(i, b) => "
        "R(i "
        "+ 1, b)))"},
       "sum ((a, b) : R) (W(a) - Room(b))"},
      {{"S", "x"},
       {"S : A[nat], x : A", "S : A[2], x : A", "S : A[1], x : A", "S : A[m], x : A"},
       {"S(x)", "S(x) => false", "forall (a : S) (W(a) >= W(x))", "card S = W(x)"},
       {"S(x + 1)", "S = {1}"},
       "sum (a : S) (W(a)) - W(x)"},
      {{"E"},
       {"E : A # A"},
       {"forall (i < j : A) (E(i, j) <=> E(j, i))", "forall (i < j : A) E(i, j)",
        "forall (i : A) count (1) (j : A | E(i, j) /\\ i != j)"},
       {"E(1, 2)"},
       "sum ((i, j) : E) (W(i) - W(j))"}};
  return families;
}

Representation someRepresentation(Dice& dice) {
  return dice.pick<Representation>(
      {Representation::Array, Representation::Matrix, Representation::Sets, Representation::Dual});
}

}  // namespace

RandomModel randomPatternModel(std::uint32_t seed) {
  Dice dice(seed);
  const PatternFamily& family = patternFamilies()[seed % patternFamilies().size()];
  const bool isNumeric = !dice.oneIn(3);
  const std::array sizes{dice.pick<int>({0, 1, 2, 3, 3, 3, 3}),
                         dice.pick<int>({0, 1, 2, 2, 3, 3, 3})};
  std::array<std::vector<std::string>, 2> members;
  std::array<std::vector<std::string>, 2> weights;
  for (const std::size_t side : {0U, 1U}) {
    for (int i = 0; i < sizes.at(side); ++i) {
      const int element = i + (side == 0 ? 1 : 5);
      members.at(side).push_back(isNumeric ? std::to_string(element)
                                           : fmt::format("\"e{}\"", element));
      weights.at(side).push_back(
          fmt::format("[{}, {}]", members.at(side).back(), dice.pick<int>({0, 1, 1, 1, 2})));
    }
  }
  RandomModel random;
  random.data = fmt::format(R"({{"n": {}, "m": {}, "W": [{}], "Room": [{}])", sizes[0], sizes[1],
                            join(weights[0], ", "), join(weights[1], ", "));
  if (!isNumeric)
    random.data +=
        fmt::format(R"(, "A": [{}], "B": [{}])", join(members[0], ", "), join(members[1], ", "));
  random.data += "}";

  const auto constraint = [&] {
    return dice.word(isNumeric && dice.oneIn(4) ? family.numericConstraints : family.constraints);
  };
  random.text = text({"cst n, m : nat\ndom ", isNumeric ? "A = 1..n, B = 5..m + 4" : "A, B",
                      "\ncst W : A -> nat, Room : B -> nat\nvar ", dice.word(family.declarations),
                      dice.oneIn(4) ? "\nmaximise " + family.cost + " such that " : "\nsolve ",
                      constraint(), dice.oneIn(4) ? " /\\ " + constraint() : "", "\n"});
  if (dice.oneIn(2))
    random.modelling.representations[dice.word(family.variables)] = someRepresentation(dice);
  return random;
}

RandomModel randomRepresentedModel(std::uint32_t seed) {
  Dice dice(seed);
  RandomModel random = randomEsraModel(seed);
  for (const std::string name : {"f", "g", "x"}) {
    if (random.text.find("var " + name + " :") != std::string::npos &&
        (name == "f" || dice.oneIn(2)))
      random.modelling.representations[name] = someRepresentation(dice);
  }
  return random;
}

}  // namespace calque::testing

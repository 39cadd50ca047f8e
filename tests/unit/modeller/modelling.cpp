#include <catch2/catch.hpp>

#include "support/models.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

std::string inMiniZinc(const std::string& text) {
  return translated(esraProblem(text), "minizinc");
}

Problem represented(Problem problem, const std::string& name, Representation kind) {
  problem.modelling.representations[name] = kind;
  return problem;
}

const std::string twoSets = "cst n, m : nat dom A = 1..n, B = 1..m cst W : A -> nat\n";

TEST_CASE("patterns become global constraints") {
  const auto [model, expected] = GENERATE(table<std::string, std::string>({
      {"var F : A -> B solve forall (b : B) count (0..1) (a : A | F(a) = b)", "all_different(F)"},
      {"var F : A -> B solve forall (i < j : A) (abs(F(i) - F(j)) != j - i)",
       "all_different([F[i] - i | i in A])"},
      {"var F : A -> B solve forall (i : A, j : i + 1..n) (F(i) != F(j))", "all_different(F)"},
      {"var F : A [-> 2] B solve true", "global_cardinality(F, [b | b in B], [2 |"},
      {"var F : A -> B solve forall (b : B) (sum (a : A | F(a) = b) (W(a)) =< 9)",
       "bin_packing_load(F_load, F, W)"},
      {"var F : A -> B, G : B -> A solve forall (a : A, b : B) (F(a) = b <=> G(b) = a)",
       "inverse(F, G)"},
      {"var F, G : A -> A solve forall (a : A) (G(F(a)) = a)", "inverse(F, G)"},
      {"var F : A -> A solve forall (i & j : A) F*(i, j)", "circuit(F)"},
      {"var F, G : A -> B solve forall (i : A) (forall (j < i : A) (F(j) = G(j)) => F(i) =< G(i))",
       "lex_lesseq(F, G)"},
      {"var R : A [2 # 3] B solve true", "constraint 2 * card(A) = 3 * card(B);"},
  }));
  CHECK_THAT(inMiniZinc(twoSets + model), Contains(expected));
}

TEST_CASE("near misses stay as they are written") {
  const std::string model =
      GENERATE("var F : A -> B solve forall (b : 2..m) count (0..1) (a : A | F(a) = b)",
               "var F : A -> B solve forall (b : B) (sum (a : A | F(a) = b) (W(a) - 1) =< 9)",
               "var F : A -> B solve forall (i < j : A) (F(i) + 1 != F(j))",
               "var F : A -> B solve forall (i < j : A) (F(i) != F(j)) \\/ n = 2",
               "var F : A -> B, G : B -> A solve forall (a : A) (G(F(a)) = a)",
               "var F : A -> A solve forall (i : A) F*(i, 1)");
  CHECK_THAT(inMiniZinc(twoSets + model), !Contains("include"));
}

TEST_CASE("a round trip needs no closure on any target") {
  const Problem tours =
      esraProblem("dom A = {2, 3, 5, 7, 8} var F : A -> A solve forall (i & j : A) F*(i, j)");
  const std::string target = GENERATE(from_range(targetNames()));
  CHECK_THAT(translated(tours, target), !Contains("f_path", Catch::CaseSensitive::No));
  CHECK(solutionsOn(tours, target).size() == 24);
}

TEST_CASE("multiplicities, uses and the target choose the representation") {
  const Problem owned = esraProblem(twoSets + "var R : A [nat # 1] B solve true");
  CHECK_THAT(translated(owned, "minizinc"), Contains("array[B] of var A: R_partner;"));
  CHECK_THAT(translated(owned, "asp"), Contains("{ r(A,B)"));
  CHECK_THAT(inMiniZinc(twoSets + "var S : A[2], x : A solve S(x)"),
             Contains("var set of A: S;") && Contains("card(S) = 2") && Contains("x in S"));
  CHECK_THAT(
      inMiniZinc(twoSets +
                 "var F : A [-> 1] B solve forall (b : B) exists (a : A | F(a) = b) (W(a) > b)"),
      Contains("array[B] of var A: F_inverse;") && Contains("inverse(F, F_inverse)"));
}

TEST_CASE("every representation has the same solutions") {
  const auto [model, count] = GENERATE(table<std::string, std::size_t>({
      {"dom C = {red, green, blue} var V : 1..3 [-> 1] C solve V(1) != red", 4},
      {"var V : 1..2 +> {-1, 4} solve card V = 1", 4},
      {"var V : 1..2 [2 # nat] {1, 3, 4} solve V(1, 3)", 6},
  }));
  const Problem problem = esraProblem(model);
  const std::vector<std::string> expected = solutionsOn(problem, "asp");
  REQUIRE(expected.size() == count);
  for (const Representation kind : {Representation::Array, Representation::Matrix,
                                    Representation::Sets, Representation::Dual}) {
    for (const char* target : {"minizinc", "asp", "gnu"})
      CHECK(solutionsOn(represented(problem, "V", kind), target) == expected);
  }
}

TEST_CASE("a representation that cannot be had is refused") {
  const Problem problem = esraProblem("var Link : 1..2 # 1..2, x : nat solve x < 3");
  CHECK_THAT(messagesOf(represented(problem, "Link", Representation::Array), "asp"),
             Contains("model.esra:1:5: error: 'Link' cannot be represented as array"));
  CHECK_THAT(messagesOf(represented(problem, "x", Representation::Matrix), "asp"),
             Contains("its domain is not finite"));
  CHECK_THAT(messagesOf(represented(problem, "link", Representation::Sets), "asp"),
             Contains("did you mean 'Link'?"));
}

TEST_CASE("each choice is explained on request") {
  Problem problem = esraProblem("var F : 1..3 -> 1..3\nsolve forall (i < j : 1..3) (F(i) != F(j))");
  CHECK(messagesOf(problem, "minizinc").empty());
  problem.modelling.explain = true;
  CHECK_THAT(messagesOf(problem, "minizinc"),
             Contains("model.esra:1:5: note: 'F' is an integer array: ") &&
                 Contains("note: all pairs differ: this becomes all_different"));
  CHECK_THAT(messagesOf(represented(problem, "F", Representation::Sets), "asp"),
             Contains("'F' is a 0/1 matrix: the target has no set variables"));
}

TEST_CASE("a sum that is written twice is named once") {
  const std::string model = twoSets +
                            "var F : A -> B maximise sum (i : A) (W(i) * F(i)) such that " +
                            "sum (j : A) (F(j) * W(j)) =< 9";
  CHECK_THAT(inMiniZinc(model), Contains("term_1 <= 9") && Contains("objective = term_1;"));
}

TEST_CASE("what the bounds prove is not tested") {
  CHECK_THAT(inMiniZinc(twoSets + "var F : A -> B solve forall (i : A) (i < n => F(i + 1) != 2)"),
             Contains("forall (i in A where i < n) (F[i + 1] != 2);"));
  CHECK_THAT(inMiniZinc("var S : 1..3[nat] solve S = {1}"), Contains("constraint S[1];"));
}

TEST_CASE("a parameter keeps its open domain in MiniZinc") {
  CHECK_THAT(inMiniZinc(twoSets + "solve true"), Contains("0..infinity: n;"));
}

TEST_CASE("the pairs of a function can be visited where only constraints bound its values") {
  const std::string target = GENERATE("minizinc", "asp", "gnu");
  CHECK(solutionsOn(esraProblem("var F : 1..2 -> nat solve sum ((a, b) : F) (a * b) = 4"), target)
            .size() == 3);
}

}  // namespace
}  // namespace calque::testing

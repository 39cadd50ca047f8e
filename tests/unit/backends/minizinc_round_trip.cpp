#include <catch2/catch.hpp>

#include "support/models.hpp"

namespace calque::testing {
namespace {

/// Without the opening comment.
std::string roundTrip(const std::string& text) {
  const std::string written = translated({.model = {"model.mzn", text}}, "minizinc");
  return written.substr(written.find("\n\n") + 2);
}

TEST_CASE("A tidy MiniZinc model comes back as it is", "[minizinc]") {
  const std::string text = R"(% A loan.

include "all_different.mzn";

float: rate = 0.25;  % for each year
enum Plan = {short, long};
% The choices.
var 0.0..10.0: debt;
array[Plan] of var 1..9: years :: add_to_output;

annotation hint(int: weight);

function var float: grown(var float: sum) = sum * (1.0 + rate);

constraint :: "affordable" grown(debt) <= 5.0;
constraint all_different(years) :: domain :: hint(2);

% Any plan will do.
solve :: int_search(years, first_fail, indomain_min) satisfy;

% For the customer.
output :: "letter" ["debt = \(debt)\n"];
)";
  CHECK(roundTrip(text) == text);
}

TEST_CASE("The forms of other versions come out as MiniZinc 2.6 has them", "[minizinc]") {
  const auto [old, modern] = GENERATE(table<std::string, std::string>({
      {"constraint increasing_int(x);", "constraint increasing(x);"},
      {"var 1..3: y :: is_output;", "var 1..3: y :: add_to_output;"},
      {"int: least = lb(x);", "int: least = lb_array(x);"},
      {"constraint enum2int(x[1]) = 1;", "constraint x[1] = 1;"},
      {R"(solve :: int_search(x, "smallest", "indomain", lds(3)) satisfy;)",
       "solve :: int_search(x, smallest, indomain, complete) satisfy;"},
  }));
  CHECK_THAT(roundTrip("array[1..2] of var 1..3: x;\n" + old), Catch::Contains(modern));
}

TEST_CASE("A table that needs several lines is still a table", "[minizinc]") {
  std::string row = "1000000";
  for (int i = 0; i < 7; ++i) row += ", 1000000";
  const std::string text =
      "array[1..2, 1..8] of int: t = [|\n  " + row + " |\n  " + row + "\n|];\n";
  CHECK_THAT(roundTrip(text), Catch::StartsWith(text));
}

TEST_CASE("What MiniZinc 2.6.4 gets wrong is written another way", "[minizinc]") {
  const auto [text, count] = GENERATE(table<std::string, std::size_t>({
      {"var 1..3: x; constraint not let { constraint x = 1 } in true;", 2},
      {"var 0..1: x; var bool: a; var bool: b = x = 1; var bool: c; predicate p() = a /\\ b;"
       "constraint c \\/ p(); constraint c xor p();",
       4},
      {"enum E = {a, b}; var E: x; constraint forall (i in E, j in i<..) (x != j);", 1},
      {"enum E = {a}; array[1..2] of var set of E: s; var set of E: u = array_union(s);", 4},
      {"var opt 1..2: a; constraint abs(-a) = 2;", 1},
  }));
  INFO(text);
  CHECK(solutionsOn({.model = {"model.mzn", text}}, "minizinc").size() == count);
}

TEST_CASE("A global that has no decomposition is passed through", "[minizinc]") {
  const std::string written = roundTrip(
      R"(include "globals.mzn"; array[1..2] of var 1..3: x; constraint regular(x, "1 2*");)");
  CHECK_THAT(written, Catch::Contains("include \"regular_regexp.mzn\";"));
  CHECK_THAT(written, Catch::Contains("constraint regular(x, \"1 2*\");"));
}

TEST_CASE("A variable that must be renamed is shown by its own name", "[minizinc]") {
  CHECK_THAT(roundTrip("var 1..2: 'net cost';"),
             Catch::Contains(R"("net cost = ", show(net_cost))"));
}

}  // namespace
}  // namespace calque::testing

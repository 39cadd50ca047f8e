#include <catch2/catch.hpp>

#include "reading.hpp"

namespace calque::frontends::test {
namespace {

Reading bound(const std::string& declarations, const Data& data) {
  return {esraFrontend(), declarations + " solve true", data};
}

/// Reads `value`, which starts line 2 of the data, as the parameter `p`.
Reading parameter(const std::string& domain, const std::string& value) {
  return bound("dom N, L cst p : " + domain,
               {{R"({"N": ["set", "e", "pen"], "L": [20, 10], "p":)" + ("\n" + value) + "}"}});
}

TEST_CASE("The declared type decides how data is read", "[data]") {
  const auto [domain, json, value] = GENERATE(table<std::string, std::string, std::string>({
      {"int", "-9223372036854775807", "-9223372036854775807"},
      {"int", "3.0", "3"},
      {"N", R"({"e": "pen"})", "pen"},
      {"N[nat]", R"(["pen", "set"])", "{set, pen}"},
      {"N[nat]", R"({"set": [[{"e": "e"}, {"e": "pen"}]]})", "{e, pen}"},
      {"L[nat]", "[20, 10]", "{10, 20}"},
      {"int[nat]", R"({"set": [[1, 3], 7, [9, 8]]})", "{1, 2, 3, 7}"},
      {"N # L # int", R"([["e", 10, 1], [["set", 20], 2]])", "{(set, 20, 2), (e, 10, 1)}"},
      {"N +> int", R"({"e": 3})", "{(e, 3)}"},
      {"N +> int", R"({"set": 3, "pen": null})", "{(set, 3)}"},
      {"N +> int # int", R"({"set": [1, 2]})", "{(set, 1, 2)}"},
      {"N +> int", R"({"set": [["pen", 2]]})", "{(pen, 2)}"},
      {"L -> N", R"({"20": "e", "10": "pen"})", "{(10, pen), (20, e)}"},
      {"int +> int", R"({"-1": 2})", "{(-1, 2)}"},
  }));
  CHECK(parameter(domain, json).valueOf("p") == value);
}

TEST_CASE("Data that does not fit is reported where it stands", "[data]") {
  const auto [domain, json, error] = GENERATE(table<std::string, std::string, std::string>({
      {"int", "1.5", "2:1 in 'p', expected an integer, found 1.5"},
      {"int", "9223372036854775808", "2:1 in 'p', this number is too large"},
      {"nat", "-1", "2:1 'p' is -1, which is not in 0..sup"},
      {"N[nat]", R"(["e", "pin"])", "2:7 'pin' is not in 'N'; did you mean 'pen'?"},
      {"N # L", R"([["e", 10], ["e"]])",
       "2:13 in 'p', expected a tuple, as a list of 2, found a list of 1"},
      {"int +> int", R"({"1x": 2})",
       "2:2 in 'p', expected an integer as the key, found the string \"1x\""},
      {"int[nat]", R"({"set": [[0, 99999999999]]})",
       "2:10 'p' would have more than 10000000 members; --max-expansion raises the limit"},
      {"int", "[1,]", "2:4 JSON allows no comma before ']'"},
      {"int", R"(["a\"é" 2])", "2:9 expected ',' or ']', found '2'"},
      {"int", "True", "2:1 expected a value, found 'True'; write true and false in lower case"},
      {"int", "007", "2:1 '007' is no JSON value"},
      {"int", R"({"a": 1, "a": 2})", "2:10 the key \"a\" occurs twice"},
      {"int", "{\"a\": 1", "1:1 this '{' is never closed"},
      {"int", repeated("[", 1000),
       "2:500 this is nested more than 500 levels deep; --max-nesting raises the limit"},
  }));
  CHECK(parameter(domain, json).errors == error);
}

TEST_CASE("A domain lists distinct members of one kind", "[data]") {
  const auto errors = [](const std::string& model, const std::string& members) {
    return bound(model, {{}, {"D=" + members}}).errors;
  };
  CHECK(errors("dom D", R"(["a","a"])") == "1:8 'D' lists \"a\" twice");
  CHECK(errors("dom D", "[1,1]") == "1:6 'D' lists 1 twice");
  CHECK(errors("dom D", R"(["a",1])") ==
        "1:8 in 'D', expected a string like the members before it, found 1");
  CHECK_THAT(errors("dom D cst c = 1 : D", R"(["a"])"),
             Catch::Contains("the model uses its members"));
  CHECK(errors("dom D cst c = 'mom' : D", R"(["mon"])") ==
        "1:15 'mom' is not in 'D'; did you mean 'mon'?");
}

TEST_CASE("Each parameter gets exactly one value", "[data]") {
  const std::string model = "dom C = {red} cst size, n : nat, c : C var x : C";
  const std::string all = R"({"size": 1, "n": 2, "c": "red", "_note": 0, "$schema": ""})";
  CHECK(bound(model, {{all}, {"n=5", "c=red"}}).valueOf("n") == "5");
  CHECK(bound(model, {{all, R"({"n": 2})"}}).errors == "1:2 'n' is given twice");
  CHECK(bound(model, {{all}, {"n=1", "n=2"}}).errors == "1:1 'n' is given twice");
  CHECK(bound(model, {{all}, {"sise=1"}}).errors ==
        "1:1 the model has no parameter 'sise'; did you mean 'size'?");
  CHECK(bound(model, {{all}, {"x=1"}}).errors ==
        "1:1 'x' is no parameter: it is a decision variable");
  CHECK(bound(model, {{all}, {}, "data.xlsx"}).errors ==
        "1:1 cannot read data from a '.xlsx' file; the formats are: .json, .dzn");

  const Reading partial = bound(model, {{}, {"n=1"}});
  CHECK(partial.errors ==
        "1:19 no value for the parameters 'size', 'c'; give them in a data file or with -D");
  CHECK_FALSE(partial.model->hasData);
  CHECK(bound(model, {}).errors.empty());
  CHECK_FALSE(bound(model, {}).model->hasData);
  CHECK(bound("var x : 1..2", {}).model->hasData);
}

TEST_CASE("An array is read in the shape that other parameters give it", "[data]") {
  const auto read = [](const std::string& n, const std::string& array) {
    return Reading(eFrontend(), "given n : int, a : array[0..1, 1..4/n] of bool",
                   {{}, {"a=" + array, "n=" + n}});
  };
  CHECK(read("2", "[[true,false],[false,false]]").valueOf("a") ==
        "[[true, false], [false, false]]");
  CHECK(read("5", "[]").errors.empty());
  CHECK(read("5", "[[],[]]").errors.empty());
  CHECK(read("2", "[[true,true],[true]]").errors ==
        "1:16 in 'a', expected a list of 2, found a list of 1");
  CHECK(read("4", "[[1],[0]]").errors == "1:5 in 'a', expected true or false, found 1");
  CHECK(read("0", "[]").errors == "1:16 no data fits 'a': an index range is undefined");
  CHECK(read("x", "[]").errors == "1:3 in 'n', expected an integer, found the string \"x\"");
}

}  // namespace
}  // namespace calque::frontends::test

#include <catch2/catch.hpp>

#include "support/models.hpp"

namespace calque::testing {
namespace {

using Catch::Contains;

const std::string graph =
    "record Node: id: int; record Edge: from: Node, to: Node; record Paint: node: Node, ink: str;\n"
    "record N: x: int; record M: x: int; record Key: k: any;\n";

std::string aspOf(const std::string& statements) {
  return translated(sdlProblem(graph + statements), "asp");
}

TEST_CASE("A statement becomes the rule that one would write in ASP") {
  const auto [statement, rule] = GENERATE(table<std::string, std::string>({
      {"deny from Edge, Paint as p, Paint as q where p.node == Edge.from and q.node == Edge.to "
       "and p.ink == q.ink;",
       ":- edge(From,To), paint(From,Ink), paint(To,Ink)."},
      {"define N where N.x == 1..3;", "n(1..3)."},
      {"define N where N.x == -2147483648;", "n(-2147483648)."},
      {"define N from M where M.x == N.x + 1;", "n(X-1) :- m(X)."},
      {"define N from M where 2 * N.x == M.x;", "n(X/2) :- m(X), X\\2 = 0."},
      {"deny from N as a, N as b where b.x == a.x + 1;", ":- n(X), n(X+1)."},
      {"deny from Node, not Paint where Paint.node == Node;",
       ":- node(Node), not paint(node(Node),_)."},
      {"deny unless N or M from Node where N.x == Node.id and M.x == 6 / Node.id;",
       ":- node(Node), X = 6/Node, not n(Node), not m(X)."},
      {"guess from N at least 1 and at most N.x M where M.x == 1..4;",
       "1 <= { m(X2) : X2 = 1..4 } <= X :- n(X)."},
      {"define N having min {M.x from M} == N.x;", "n(X) :- X = #min { X2 : m(X2) }, X != #sup."},
      {"deny from Edge or pay 1 at 2;", ":~ edge(From,To). [1@2,1,From,To]"},
      {"deny from N where N.x != 1..2 or pay 1 at 0;", ":~ n(X), I = 1..2, X != I. [1@0,1,X]"},
      {"define N from Key where N.x == -Key.k;", "n(-K) :- key(K), K/1 = K."},
      {"define Key from Node where Key.k == Node;", "key(node(Node)) :- node(Node)."},
      {R"(define Paint where Paint.node.id == 1 and Paint.ink == "a\"b\\";)",
       R"(paint(node(1),"a\"b\\").)"},
  }));
  CHECK_THAT(aspOf(statement), Contains("\n" + rule + "\n"));
}

TEST_CASE("The ASP output asks for projection only if choices are hidden") {
  const std::string guess = "guess from N M where M.x == N.x; define Key from M where Key.k == 1;";
  CHECK_THAT(aspOf(guess + "show Key;"), Contains("clingo --project"));
  CHECK_THAT(aspOf(guess + "show M;"), !Contains("--project"));
  CHECK_THAT(aspOf(guess + "show M;"), Contains("#defined n/1.\n#show m/1.\n"));
}

TEST_CASE("A fault in an SDL model is reported at its place") {
  const auto [statement, message] = GENERATE(table<std::string, std::string>({
      {"define Edge from Node where Edge.from == Node;",
       ":3:8: error: nothing gives 'Edge.to.id' a value"},
      {"deny from N, not M where M.x > N.x;", ":3:26: error: nothing gives 'M.x' a value"},
      {"define N from M where N.x * N.x == M.x;", "nothing gives 'N.x' a value"},
      {"define N having count {M from M where M.x < N.x} == N.x;", "nothing gives 'N.x' a value"},
      {"guess from N M where M.x > N.x;", "nothing gives 'M.x' a value"},
      {"define N from Key where N.x == Key.k;", "'N.x' has a type, so a value of type any cannot"},
      {"define N having max {Key.k from Key} == N.x;", "a value of type any cannot"},
      {"deny from N, M where N == M;", "cannot compare 'N' of type N with 'M' of type M"},
      {"deny from Paint where Paint.ink + 1 > 2;", "'Paint.ink' is of type str"},
      {"deny from Edge where Edge.to.name == 1;",
       "'Edge.to' of type Node has no attribute 'name'; it has id"},
      {"deny from Key where Key.k.id == 1;", "'Key.k' of type any has no attribute 'id'"},
      {"deny from N as n where N.x == 1;", "here it goes by the alias 'n'"},
      {"define N from N where N.x == 1;", "'N' already stands for a record here"},
      {"show Edges;", "there is no record 'Edges'; did you mean 'Edge'?"},
      {"record N: y: int;", "'N' is declared twice"},
      {"record A: y: int, y: str;", "'A' has two attributes 'y'"},
      {"record A: b: B; record B: a: A;", "contains itself: A holds B holds A"},
      {"record A: s: r\"(\";", "this is no regular expression"},
      {R"(record A: s: r"[a-z]+"; define A where A.s == "a1";)", "'A.s' must match"},
      {"guess exactly 1..2 N where N.x == 1;", "a bound cannot be a range"},
      {"guess exactly 1 and at most 2 N where N.x == 1;", "already has an upper bound"},
      {"define N where N.x == 2147483648;", "beyond the 32-bit integers"},
      {"define N where N.x == 65536 * 65536;", "beyond the 32-bit integers"},
      {R"(define Key where Key.k == "a\t";)", "the only escapes"},
      {"define N where N.x == 1 / 0;", "warning: this divides by zero"},
      {"deny from N where N.x == 1 && N.x == 2;", "write 'and'"},
      {"define n where n.x == 1;", "starts with a capital"},
  }));
  CHECK_THAT(messagesOf(sdlProblem(graph + statement)), Contains(message));
}

Problem withFile(const std::string& name, const std::string& text) {
  Problem problem = sdlProblem(graph + R"(record Code: text: r"[A-Z].";)");
  problem.data.push_back({name, text});
  return problem;
}

std::string factsIn(const std::string& name, const std::string& text) {
  const std::string output = translatedData(withFile(name, text), "asp");
  return output.substr(output.find("\n\n") + 2);
}

TEST_CASE("Facts are read from JSON and ASP") {
  CHECK(
      factsIn("d.json", R"({"Key": [{"k": {"c": "Node", "args": [1]}}, {"k": "a"}, {"k": 2}]})") ==
      "key(2). key(\"a\"). key(node(1)).\n");
  CHECK(factsIn("d.lp", "n(1..2;5). % m(1).\n%* m(2). *% n(2). paint(node((1;-2)),red).") ==
        "paint(node(-2),\"red\"). paint(node(1),\"red\").\nn(1). n(2). n(5).\n");
  CHECK(factsIn("d.lp", "code(\"Aé\").") == "code(\"Aé\").\n");
}

TEST_CASE("Facts of no record go to an ASP block") {
  Problem problem = sdlProblem("record N: x: int; @asp_block $ n(X) :- pair((X,_)). $");
  problem.data.push_back({"d.lp", "pair((1,a))."});
  CHECK(solutionsOn(problem, "asp") == std::vector<std::string>{R"({"N": [{"x": 1}]})"});
}

TEST_CASE("A table reads the same however a spreadsheet has saved it") {
  const std::string text =
      GENERATE("node.id,ink\n1,007\n2,\"é, \"\"x\"\"\"\n",
               "\xEF\xBB\xBF"
               "ink;node.id\r\n007;1\r\n\"é, \"\"x\"\"\";2",
               "Inks, as of May\n\n Node.ID \tINK\t\n1\t007\t\n\t\t\n 2\t\"\xE9, \"\"x\"\"\"\t\n",
               "sep=;\n\"node.id\";\"ink\"\n\"1\";\"007\"\n\"2\";\"é, \"\"x\"\"\"\n\"\";\"\"\n");
  CHECK(factsIn("paint.CSV", text) == "paint(node(1),\"007\"). paint(node(2),\"é, \\\"x\\\"\").\n");
}

TEST_CASE("Under any, only an integer without quotes is one") {
  CHECK(factsIn("Key.csv", "k\n7\n\"7\"\nx\n") == "key(7). key(\"7\"). key(\"x\").\n");
}

TEST_CASE("A fault in the facts names its line and attribute") {
  const auto [name, text, message] = GENERATE(table<std::string, std::string, std::string>({
      {"d.json", "{\"Edge\": [\n{\"from\": {\"id\": 1}, \"to\": {\"id\": \"b\"}}]}",
       "d.json:2:34: error: 'Edge.to.id' must be an integer"},
      {"d.json", R"({"Paint": [{"ink": "a"}]})", "no value for 'Paint.node'"},
      {"d.json", R"({"N": [{"x": 1, "y": 2}]})", "'N' has no attribute 'y'"},
      {"d.json", R"({"N": [{"x": 2147483648}]})", "beyond the 32-bit integers"},
      {"d.json", R"({"Nodes": []})", "did you mean 'Node'?"},
      {"d.lp", "n(1).\nedge(node(1),2).", "d.lp:2:14: error: 'Edge.to' must be a record Node"},
      {"d.lp", "n(1,2).", "'n' has 2 arguments, but needs 1"},
      {"d.lp", "n(1) :- m(1).", "a data file holds only facts"},
      {"d.lp", "n(1..2000000000).", "make more than 2000000 facts"},
      {"d.lp", "code(abc).", "'Code.text' must match"},
      {"d.lp", "nodes(1).", "warning: no record has the predicate 'nodes'"},
      {"N.csv", "x\n1\n1.5\n", "N.csv:3:1: error: 'N.x' must be an integer"},
      {"N.csv", "1\n2\n", "this table has no header"},
      {"Paint.csv", "ink\nred\n", "no column for 'Paint.node.id'"},
      {"Paint.csv", "node.id,ink\n1,red,dark\n", "a value that holds the separator needs quotes"},
      {"Paint.csv", "node.id,ink\n1\n", "this row ends before its 'Paint.ink'"},
      {"Paint.csv", "node.id,ink\n1,\"red\n", "this quote is never closed"},
      {"Paint.csv", "node.id,ink\n1, red\n", "warning: the spaces around this value"},
      {"Sheet1.csv", "x\n", "the model has no record 'Sheet1'"},
  }));
  CHECK_THAT(messagesOf(withFile(name, text)), Contains(message));
}

}  // namespace
}  // namespace calque::testing

// Translates and solves the n queens problem through calque's library: `queens 6`.
#include <calque/calque.hpp>
#include <iostream>

namespace {

constexpr const char* model = R"(
cst n : 1..sup
var Queen : 1..n [-> 1] 1..n
solve forall (i < j : 1..n) (abs (Queen(i) - Queen(j)) != j - i)
)";

bool succeeded(const calque::Report& report) {
  for (const calque::Message& message : report.messages) std::cerr << message.rendered;
  return report.ok();
}

}  // namespace

int main(int argc, char** argv) {
  const std::string size = argc > 1 ? argv[1] : "4";
  const calque::Problem problem{.model = {"queens.esra", model}, .definitions = {"n=" + size}};

  const calque::Translation asp = calque::translate(problem, {.common = {.target = "asp"}});
  if (!succeeded(asp.report)) return 1;
  std::cout << asp.text;

  const calque::SolveResult result = calque::solve(problem, {.all = true});
  if (!succeeded(result.report)) return 1;
  for (const calque::Solution& solution : result.solutions) std::cout << solution.json << '\n';
  std::cout << calque::nameOf(result.status) << '\n';
}

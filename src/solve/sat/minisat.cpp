// minisat finds one model a run. Each further run gets a clause that rules out the solutions so
// far, or one that asks for a lower cost.
#include <charconv>
#include <optional>
#include <set>
#include <utility>

#include "backends/dimacs/clauses.hpp"
#include "backends/dimacs/encoding.hpp"
#include "ir/program.hpp"
#include "solve/failure.hpp"
#include "solve/run.hpp"

namespace calque::solving {
namespace {

using backends::dimacs::Bit;
using backends::dimacs::Bits;
using backends::dimacs::Sum;

/// The true variables of a line `1 -2 3 0`.
std::set<int> trueVariablesIn(std::string_view line) {
  std::set<int> found;
  for (int literal = 1; literal != 0;) {
    if (line.starts_with(' ')) line.remove_prefix(1);
    const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), literal);
    if (error != std::errc()) throw BadAnswer("");
    line.remove_prefix(static_cast<std::size_t>(end - line.data()));
    if (literal > 0) found.insert(literal);
  }
  if (!line.empty()) throw BadAnswer("expected the end of the line");
  return found;
}

class Rounds {
 public:
  Rounds(const Job& job, const AnswerTaker& onAnswer, const std::function<bool()>& shouldStop)
      : job_(job),
        onAnswer_(onAnswer),
        shouldStop_(shouldStop),
        encoding_(job.model),
        clauses_(encoding_.circuit()) {
    for (const Bit bit : encoding_.requirements()) clauses_.require(bit);
  }

  bool run() {
    if (job_.model.objectives.empty()) return enumerate();
    const ir::Objective& objective = job_.model.objectives.front();
    const Sum cost = encoding_.term(objective.cost);
    return minimise(objective.direction == ir::Direction::Minimise
                        ? cost
                        : encoding_.arithmetic().difference({}, cost));
  }

 private:
  enum class Result : std::uint8_t { Found, None, Stopped };

  bool enumerate() {
    std::set<Bits> seen;
    Result result = Result::Found;
    while ((result = ask(backends::dimacs::always)) == Result::Found) {
      Bits other;
      for (const Bit bit : encoding_.shownInputs()) other.push_back(isTrue(bit) ? -bit : bit);
      if (!seen.insert(other).second) throw SolverFailure("minisat gave an answer twice");
      if (!deliver()) return false;
      clauses_.require(encoding_.circuit().any(std::move(other)));
    }
    return result == Result::None;
  }

  /// Halves the range in which the optimum lies.
  bool minimise(const Sum& cost) {
    // The solver then reports the gates that the cost reads.
    for (const auto& [bit, weight] : cost.weights) clauses_.literalOf(bit);
    std::optional<Int> best;
    for (Int least = encoding_.arithmetic().leastOf(cost); !best || least < *best;) {
      const Int wanted = best ? least + (*best - least - 1) / 2 : INT64_MAX;
      const Result result =
          ask(best ? encoding_.arithmetic().atMost(cost, wanted) : backends::dimacs::always);
      if (result == Result::Stopped) return false;
      if (result == Result::Found) {
        best = valueOf(cost);
        if (*best > wanted) throw SolverFailure("minisat gave an answer that costs too much");
        if (!deliver()) return false;
      } else if (best) {
        least = wanted + 1;
      } else {
        break;
      }
    }
    return true;
  }

  Result ask(Bit assumed) {
    if (shouldStop_()) return Result::Stopped;
    std::optional<std::set<int>> found;
    bool awaitsModel = false;
    const auto read = [&](std::string_view line) -> Statement {
      if (std::exchange(awaitsModel, false)) {
        found = trueVariablesIn(line);
        return {Statement::Kind::Exhausted};
      }
      awaitsModel = line == "SAT";
      if (line == "UNSAT") return {Statement::Kind::Exhausted};
      if (line == "INDET") return {Statement::Kind::GaveUp};
      if (awaitsModel || line.empty() || line.starts_with("WARNING") ||
          line.ends_with("SATISFIABLE") || line == "INDETERMINATE") {
        return {};
      }
      throw BadAnswer("");
    };
    if (!runOnce({job_.solver, job_.model, clauses_.text(assumed)}, read, onAnswer_, shouldStop_)) {
      return Result::Stopped;
    }
    if (!found) return Result::None;
    true_ = std::move(*found);
    return Result::Found;
  }

  bool isTrue(Bit bit) { return true_.contains(clauses_.literalOf(bit)); }

  Int valueOf(const Sum& sum) {
    Int value = sum.constant;
    for (const auto& [bit, weight] : sum.weights) value += isTrue(bit) ? weight : 0;
    return value;
  }

  bool deliver() {
    ir::Assignment answer;
    for (const ir::DeclId id : ir::reportedVariablesOf(job_.model)) {
      const bool isBoolean = job_.model.types.innermost(job_.model[id].type) == ir::boolType;
      ir::ArrayValue array = encoding_.cellsOf(id).shape;
      for (const Sum& cell : encoding_.cellsOf(id).sums) {
        const Int value = valueOf(cell);
        array.cells.push_back(isBoolean ? ir::Value::boolean(value != 0)
                                        : ir::Value::integer(value));
      }
      answer[id] = array.indexSets.empty() ? array.cells.front() : ir::Value::array(array);
    }
    return onAnswer_(std::move(answer));
  }

  const Job& job_;
  const AnswerTaker& onAnswer_;
  const std::function<bool()>& shouldStop_;
  backends::dimacs::Encoding encoding_;
  backends::dimacs::Clauses clauses_;
  /// The variables that are true in the last model.
  std::set<int> true_;
};

}  // namespace

const Solver& minisatSolver() {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  static const Solver solver{
      .backend = backends::dimacsBackend(),
      .program = "minisat",
      .howToGet = "it is in the Debian package minisat",
      .command =
          [](const std::string& file) {
            return Command{.arguments = {"-verb=0", file, "/dev/stdout"}};
          },
      .soundExits = {satisfiable, unsatisfiable},
      .runInRounds =
          [](const Job& job, const AnswerTaker& onAnswer, const std::function<bool()>& shouldStop) {
            return Rounds(job, onAnswer, shouldStop).run();
          }};
  return solver;
}

}  // namespace calque::solving

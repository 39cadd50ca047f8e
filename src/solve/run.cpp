#include "solve/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ir/program.hpp"
#include "solve/failure.hpp"
#include "solve/process.hpp"
#include "support/text.hpp"

namespace calque::solving {
namespace {

using Kind = Statement::Kind;
using namespace std::chrono_literals;

constexpr std::chrono::milliseconds patience = 20ms;
/// Far beyond the longest answer to a model that fits in memory.
constexpr std::size_t longestLine = std::size_t{1} << 29U;

/// The start of `line`, safe to show on a terminal.
std::string printable(std::string_view line) {
  constexpr std::size_t width = 300;
  std::string shown(line.substr(0, width));
  std::replace_if(
      shown.begin(), shown.end(), [](char byte) { return byte < ' ' || byte > '~'; }, ' ');
  return line.size() > width ? shown + "..." : shown;
}

/// The lines of `text`, each on a new and indented line. Of many, those in the middle are left out.
std::string quotation(std::string_view text) {
  constexpr std::ptrdiff_t keptAtEachEnd = 8;
  std::vector<std::string> lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    // Debian's MiniZinc says this in every run.
    const bool isNoise = line.find("overrides a global constraint file") != std::string_view::npos;
    if (!line.empty() && !isNoise) lines.push_back("\n  " + printable(line));
  }
  if (std::ssize(lines) > 2 * keptAtEachEnd) {
    lines.insert(lines.erase(lines.begin() + keptAtEachEnd, lines.end() - keptAtEachEnd),
                 "\n  ...");
  }
  return join(lines, "");
}

Command commandFor(const Job& job) {
  const std::optional<std::string> path = findProgram(job.solver.program);
  if (!path) throw SolverFailure(notInstalled(job.solver));
  const std::string file = fmt::format("model{}", job.solver.backend.programSuffix);
  Command command = job.solver.command(file);
  const auto add = [&](const std::vector<std::string>& more) {
    command.arguments.insert(command.arguments.begin(), more.begin(), more.end());
  };
  if (ir::hidesChoices(job.model)) add(job.solver.projecting);
  if (job.isCautious) add(job.solver.cautious);
  command.program = *path;
  command.fileName = file;
  command.fileText = job.program;
  return command;
}

class Run {
 public:
  Run(const Job& job, const LineReader& reader)
      : solver_(job.solver), reader_(reader), process_(commandFor(job)) {}

  bool listen(const std::function<bool(ir::Assignment)>& onAnswer,
              const std::function<bool()>& shouldStop) {
    while (process_.receive(patience)) {
      while (const std::optional<std::string_view> line = process_.nextLine()) {
        Statement statement = read(*line);
        if (statement.kind == Kind::Answer) {
          if (!onAnswer(std::move(statement.answer)) || shouldStop()) return false;
        } else if (statement.kind != Kind::Nothing) {
          verdict_ = statement.kind;
        }
      }
      if (process_.unread().size() > longestLine) fail("printed a line without end", "");
      if (shouldStop()) return false;
    }
    checkEnding();
    return verdict_ == Kind::Exhausted;
  }

 private:
  Statement read(std::string_view line) {
    try {
      Statement statement = reader_(line);
      if (statement.kind == Kind::Answer && verdict_) throw BadAnswer("the search had ended");
      return statement;
    } catch (const BadAnswer& fault) {
      const std::string reason = fault.what();
      const std::string culprit = printable(line) + "\n";
      awaitExplanation();
      fail(reason.empty() ? "failed" : "gave an answer that cannot be right (" + reason + ")",
           culprit);
    }
  }

  /// A solver in trouble usually goes on to say why, and then exits.
  void awaitExplanation() {
    constexpr std::size_t enough = 1U << 12U;
    const auto deadline = std::chrono::steady_clock::now() + 1s;
    while (process_.unread().size() < enough && std::chrono::steady_clock::now() < deadline) {
      if (!process_.receive(patience)) return;
    }
  }

  void checkEnding() {
    const Ending ending = process_.stop();
    const std::vector<int>& sound = solver_.soundExits;
    if (std::find(sound.begin(), sound.end(), ending.exitStatus) == sound.end()) {
      fail(ending.exitStatus == 0 ? "stopped before the end of its search" : ending.description,
           "");
    }
    if (!verdict_ || !process_.unread().empty()) fail("stopped before the end of its search", "");
  }

  [[noreturn]] void fail(const std::string& what, const std::string& culprit) const {
    const std::string said =
        quotation(culprit) + quotation(process_.unread()) + quotation(process_.errors());
    throw SolverFailure(
        fmt::format("{} {}{}{}", solver_.program, what, said.empty() ? "" : ":", said));
  }

  const Solver& solver_;
  const LineReader& reader_;
  Process process_;
  std::optional<Kind> verdict_;
};

}  // namespace

bool isInstalled(const Solver& solver) { return findProgram(solver.program).has_value(); }

std::string notInstalled(const Solver& solver) {
  return fmt::format("{} is not installed; {}", solver.program, solver.howToGet);
}

bool runSolver(const Job& job, const std::function<bool(ir::Assignment)>& onAnswer,
               const std::function<bool()>& shouldStop) {
  if (job.solver.runInRounds != nullptr) return job.solver.runInRounds(job, onAnswer, shouldStop);
  AnswerParser parser(job.model);
  const auto read = [&](std::string_view line) { return job.solver.read(line, parser); };
  return runOnce(job, read, onAnswer, shouldStop);
}

bool runOnce(const Job& job, const LineReader& read, const AnswerTaker& onAnswer,
             const std::function<bool()>& shouldStop) {
  return Run(job, read).listen(onAnswer, shouldStop);
}

}  // namespace calque::solving

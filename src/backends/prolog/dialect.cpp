#include "backends/prolog/dialect.hpp"

#include "backends/comments.hpp"
#include "backends/prolog/text.hpp"

namespace calque::backends::prolog {
namespace {

std::string consultGoal(const std::string& file) { return "consult(" + atomText(file) + "),"; }

/// Double quotes leave the goal's own quotes legible, where they are safe.
std::string goalWord(const std::string& goal) {
  return goal.find_first_of("\"$`\\!") == std::string::npos ? '"' + goal + '"' : shellWord(goal);
}

}  // namespace

const Dialect& dialectOf(System system) {
  static const Dialect sicstus{.system = System::Sicstus,
                               .iff = "#<=>",
                               .implies = "#=>",
                               .sumList = "sumlist",
                               .concatenate = "append",
                               .library = {"common.pl", "search.pl", "clpfd.pl", "sicstus.pl"}};
  static const Dialect swi{.system = System::Swi,
                           .iff = "#<==>",
                           .implies = "#==>",
                           .sumList = "sum_list",
                           .concatenate = "append",
                           .library = {"common.pl", "search.pl", "clpfd.pl", "swi.pl"}};
  static const Dialect gnu{.system = System::Gnu,
                           .iff = "#<=>",
                           .implies = "#==>",
                           .sumList = "sum_list",
                           .concatenate = "concatenate",
                           .library = {"common.pl", "search.pl", "gnu.pl"}};
  if (system == System::Sicstus) return sicstus;
  return system == System::Swi ? swi : gnu;
}

std::string commandFor(const Dialect& dialect, const std::vector<std::string>& files) {
  if (dialect.is(System::Swi)) return withFiles("swipl --on-error=status -g main -t halt", files);
  std::string loading;
  if (dialect.is(System::Gnu)) {
    for (const std::string& file : files) loading += consultGoal(file);
    return "gprolog --init-goal " + goalWord(loading + "(main->halt;halt(1))");
  }
  for (std::size_t i = 1; i < files.size(); ++i) loading += consultGoal(files[i]);
  return "sicstus -l " + shellWord(files.front()) + " --goal " + goalWord(loading + "main,halt.");
}

std::string_view constraintOperator(ir::Op comparison) {
  switch (comparison) {
    case ir::Op::Equal: return "#=";
    case ir::Op::NotEqual: return "#\\=";
    case ir::Op::Less: return "#<";
    case ir::Op::LessEqual: return "#=<";
    case ir::Op::Greater: return "#>";
    default: return "#>=";
  }
}

std::string_view testOperator(ir::Op comparison) {
  if (comparison == ir::Op::Equal) return "=:=";
  return comparison == ir::Op::NotEqual ? "=\\=" : constraintOperator(comparison).substr(1);
}

}  // namespace calque::backends::prolog

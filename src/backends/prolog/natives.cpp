#include "backends/prolog/natives.hpp"

#include <map>

#include "backends/prolog/values.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

struct Native {
  /// A support predicate, which takes the arguments as they come.
  std::string predicate;
  std::vector<std::string> argumentNames;
};

const std::map<std::string, Native>& nativesByName() {
  static const std::map<std::string, Native> natives{
      {"basic_cardinality", {"value_counts", {"Values", "Cover", "Counts"}}},
      {"basic_circuit", {"circuit_from", {"Successors", "First"}}},
      {"basic_cumulative", {"within_capacity", {"Starts", "Durations", "Uses", "Capacity"}}},
      {"basic_diffn", {"rectangles_apart", {"Xs", "Ys", "Widths", "Heights"}}},
      {"basic_lex", {"lex_ordered", {"Earlier", "Later", "MayEqual"}}},
      {"basic_regular", {"accepted_word", {"Word", "Symbols", "Transitions", "Start", "Finals"}}},
      {"basic_table", {"in_rows", {"Tuple", "Rows"}}}};
  return natives;
}

}  // namespace

std::set<std::string> nativesOf(System system) {
  std::set<std::string> names{"int_search"};
  for (const auto& [name, native] : nativesByName()) {
    if (system != System::Gnu || name == "basic_table") names.insert(name);
  }
  return names;
}

void postNative(Predicate& p, const Call& node) {
  const Native& native = nativesByName().at(p.model().functions[node.function].name);
  Terms arguments;
  for (const ExprId argument : node.arguments)
    arguments.push_back(value(p, argument, native.argumentNames[arguments.size()]));
  p.add(call(native.predicate, arguments));
}

}  // namespace calque::backends::prolog

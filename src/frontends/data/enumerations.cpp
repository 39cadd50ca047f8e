#include "frontends/data/enumerations.hpp"

#include <fmt/core.h>

#include "ir/evaluator.hpp"
#include "ir/intrinsics.hpp"

namespace calque::frontends::data {
namespace {

ir::Value argumentsOf(const ir::Model& model, const ir::MemberRun& run) {
  const Span span = model[*run.arguments].span;
  const ir::Evaluator::Result set = ir::Evaluator(model).evaluate(*run.arguments);
  if (!set) throw Error(span, "the members of an enum depend on this, which is undefined");
  const std::vector<ir::Value>& items = set->items();
  if (!items.empty() &&
      checkedSubtract(items.back().asInt(), items.front().asInt()) != std::ssize(items) - 1) {
    throw Error(span, "the set that a constructor takes must have no gaps");
  }
  return *set;
}

}  // namespace

std::vector<const Datum*> namesListedIn(const Datum& datum) {
  std::vector<const Datum*> names;
  if (const List* list = untagged(datum, "set").as<List>()) {
    for (const Datum& each : *list) {
      if (untagged(each, "e").as<std::string>() != nullptr) names.push_back(&untagged(each, "e"));
    }
  }
  return names;
}

Int lengthOf(const ir::Model& model, const ir::MemberRun& run) {
  return std::ssize(argumentsOf(model, run).items());
}

void listMembers(ir::Model& model, ir::EnumId id) {
  ir::Enumeration& enumeration = model.enumerations[id];
  ir::Decl& all = model[enumeration.all];
  std::vector<ir::Value> members;
  for (const ir::MemberRun& run : enumeration.runs) {
    if (!run.arguments) {
      members.push_back(ir::Value::string(run.constructor));
      continue;
    }
    const ir::TypeId type = model.types.element(model[*run.arguments].type);
    const ir::Value arguments = argumentsOf(model, run);
    for (const ir::Value& each : arguments.items()) {
      members.push_back(ir::Value::string(
          run.constructor.empty()
              ? fmt::format("to_enum({},{})", all.name, members.size() + 1)
              : fmt::format("{}({})", run.constructor, ir::shownAsMiniZinc(model, each, type))));
    }
  }
  all.value = ir::Value::range(1, std::ssize(members));
  enumeration.members = std::move(members);
}

}  // namespace calque::frontends::data

#include "passes/types/encoding.hpp"

#include <algorithm>

#include "ir/types/values.hpp"
#include "passes/common/contents.hpp"
#include "passes/types/maker.hpp"

namespace calque::passes {

using namespace ir;

void keepSourceView(Model& model, TypeKind kind, const PassOptions& options) {
  const auto isOfKind = [&](ExprId value) {
    return model.types.is(scalarOf(model, model[value].type), kind);
  };
  const bool changes = std::any_of(model.view.begin(), model.view.end(),
                                   [&](const Shown& each) { return isOfKind(each.value); }) ||
                       (!model.objectives.empty() && isOfKind(model.objectives.front().cost));
  if (!changes || !model.sourceView.empty()) return;
  for (Shown& shown : model.view) {
    if (const auto* ref = model[shown.value].as<Ref>()) shown.variable = ref->decl;
  }
  model.sourceView = model.view;
  if (!model.output.empty() || model.view.empty() ||
      !options.accepted.contains(Feature::Unexpanded))
    return;
  const Maker make(model, model[model.view.front().value].span);
  std::vector<ExprId> lines;
  const auto addLine = [&](const std::string& label, ExprId value) {
    lines.push_back(make.concatenation({make.text(label), make.shown(value), make.text("\n")}));
  };
  for (const Shown& shown : model.view) addLine(shown.name + " = ", shown.value);
  model.output = {make.operation(Op::ArrayOf, std::move(lines))};
}

DeclId enumerated(Model& model, const std::string& name, std::vector<Value> members, Span span) {
  const Value all = Value::range(1, std::ssize(members));
  const EnumId id = model.enumerations.add({.members = std::move(members)});
  const DeclId declared = model.declare({.name = name,
                                         .span = span,
                                         .role = Role::Constant,
                                         .type = model.types.set(model.types.enumeration(id)),
                                         .value = all});
  return model.enumerations[id].all = declared;
}

std::vector<std::string> takeCommentsOn(Model& model, const std::string& name) {
  const auto item = std::find_if(model.items.begin(), model.items.end(), [&](const Item& each) {
    return std::holds_alternative<Constraint>(each.content) && each.description == name;
  });
  if (item == model.items.end()) return {};
  std::vector<std::string> comments = std::move(item->comments);
  model.items.erase(item);
  return comments;
}

void insertEarly(Model& model, std::vector<Item> added, const std::vector<ExprId>& reads) {
  const std::set<DeclId> read = declarationsIn(model, reads);
  const auto isRead = [&](const Item& item) {
    const auto* declared = std::get_if<Declaration>(&item.content);
    return declared != nullptr && read.contains(declared->decl);
  };
  const auto place = std::find_if(model.items.rbegin(), model.items.rend(), isRead).base();
  model.items.insert(place, std::make_move_iterator(added.begin()),
                     std::make_move_iterator(added.end()));
}

}  // namespace calque::passes

// What a solution shows.
#include <algorithm>
#include <ranges>

#include "frontends/casper/lower/program.hpp"
#include "ir/traverse.hpp"

namespace calque::frontends::casper {

using ir::DeclId;
using ir::ExprId;
using ir::Op;

namespace {

bool hasEmptyList(const Value& value) {
  if (const auto* record = value.get<Record>()) {
    return std::any_of(record->fields.begin(), record->fields.end(),
                       [](const auto& field) { return hasEmptyList(field.second); });
  }
  const auto* list = value.get<List>();
  if (list == nullptr) return false;
  if (!list->items) return hasEmptyList(list->sweep->element);
  return list->items->empty() ||
         std::any_of(list->items->begin(), list->items->end(), hasEmptyList);
}

class View {
 public:
  explicit View(Interpreter& interpreter)
      : terms_(interpreter.terms), values_(interpreter.values), context_(interpreter.context) {}

  std::vector<ExprId> add(const std::vector<Named>& names) && {
    std::vector<Named> shown;
    std::unordered_map<std::string, const Named*> latest;
    for (const Named& each : names) latest[each.name] = &each;
    for (const Named& each : names) {
      if (latest.at(each.name) != &each) continue;
      bool hasVariable = false;
      const std::optional<Value> value = mapped(each.value, each.name, [&](ExprId term, auto&&) {
        hasVariable = hasVariable || !terms_.isFixed(term);
        if (const auto variable = context_.coveredBy(term, context_.clauses))
          whole_.insert(*variable);
        return term;
      });
      if (hasVariable || (value && each.admitsVariables && hasEmptyList(*value))) {
        shown.push_back({each.name, *value, true});
      }
    }
    for (const Context::Variable& variable : context_.variables) {
      terms_.model[variable.decl].existential = !whole_.contains(variable.decl);
    }
    for (const Named& each : shown) {
      const Value value = *mapped(each.value, each.name, [&](ExprId term, const std::string& name) {
        return isReadable(term) ? term : copy(term, name);
      });
      const ExprId expr = expressionOf(value);
      terms_.model.view.push_back({each.name, wholeArray(expr).value_or(expr)});
    }
    return std::move(constraints_);
  }

 private:
  using Map = std::function<ExprId(ExprId, const std::string&)>;

  /// `value` without the parts that are never shown, and with `map` of each scalar.
  std::optional<Value> mapped(const Value& value, const std::string& name, const Map& map) {
    if (value.as<Text>() != nullptr) return value;
    if (value.as<ExprId>() != nullptr && !values_.isSearch(value)) {
      return Value{map(*value.as<ExprId>(), name)};
    }
    if (const auto* record = value.get<Record>()) {
      Record kept;
      for (const auto& [key, content] : record->fields) {
        const std::optional<Value> field = mapped(content, name + "_" + key, map);
        if (field) kept.fields.emplace_back(key, *field);
      }
      return kept.fields.empty() ? std::nullopt : std::optional(Value::of(std::move(kept)));
    }
    return value.get<List>() != nullptr ? mapped(*value.get<List>(), name, map) : std::nullopt;
  }

  std::optional<Value> mapped(const List& list, const std::string& name, const Map& map) {
    if (!list.sweep) {
      std::vector<Value> items;
      for (const Value& item : *list.items) {
        const std::optional<Value> kept = mapped(item, name, map);
        if (!kept) return std::nullopt;
        items.push_back(*kept);
      }
      return Value::of(List{std::move(items)});
    }
    const ir::Clause each = generatorOf(*list.sweep);
    bool isShown = false;
    const Value element = context_.under(each, [&] {
      const std::optional<Value> kept =
          mapped(values_.at(*list.sweep, terms_.ref(*each.binder)), name, map);
      isShown = kept.has_value();
      return kept.value_or(Value{each.expr});
    });
    if (!isShown) return std::nullopt;
    return Value::of(
        List{.sweep = Sweep{*each.binder, list.sweep->low, list.sweep->high, element}});
  }

  ir::Clause generatorOf(const Sweep& sweep) {
    return terms_.generator(terms_.model[sweep.binder].name, sweep.low, sweep.high);
  }

  /// Whether `term` can be computed from the shown variables, with nothing undefined on the way.
  bool isReadable(ExprId term) const {
    return !anyNode(terms_.model, term, [&](const ir::Expr& part) {
      const auto* ref = part.as<ir::Ref>();
      return part.as(Op::Require) != nullptr || part.as(Op::IsDefined) != nullptr ||
             (ref != nullptr && terms_.model[ref->decl].existential);
    });
  }

  /// A new variable that equals `term`.
  ExprId copy(ExprId term, const std::string& name) {
    terms_.span = terms_.model[term].span;
    const ir::TypeId type = terms_.typeOf(term);
    const ExprId cell = context_.newVariable(name, type);
    ExprId constraint = terms_.operation(type == ir::boolType ? Op::Iff : Op::Equal, {cell, term});
    for (const ir::Clause& clause : std::views::reverse(context_.clauses)) {
      constraint = terms_.wherever(clause, constraint);
    }
    constraints_.push_back(constraint);
    return cell;
  }

  /// The array whose cells `list` gives as they are.
  std::optional<ExprId> wholeArray(ExprId list) const {
    const ir::Model& model = terms_.model;
    ir::Clauses loops;
    for (; model[list].as(ir::Reduction::List) != nullptr;
         list = model[list].as<ir::Fold>()->body) {
      loops.push_back(model[list].as<ir::Fold>()->clauses.front());
    }
    const ir::Operation* cell = model[list].as(Op::Index);
    const auto* array = cell != nullptr ? model[cell->operands[0]].as<ir::Ref>() : nullptr;
    if (array == nullptr || model[array->decl].dimensions.size() != loops.size()) return {};
    for (std::size_t i = 0; i < loops.size(); ++i) {
      if (cell->operands[i + 1] != terms_.ref(*loops[i].binder) ||
          model[array->decl].dimensions[i].set != loops[i].expr) {
        return std::nullopt;
      }
    }
    return cell->operands[0];
  }

  ExprId expressionOf(const Value& value) {
    if (const auto* list = value.get<List>()) {
      const Sweep sweep = values_.sweepOf(*list);
      const ir::Clause each = generatorOf(sweep);
      return terms_.fold(ir::Reduction::List, each,
                         expressionOf(values_.at(sweep, terms_.ref(*each.binder))));
    }
    if (value.get<Record>() == nullptr) return values_.scalar(value);
    ir::Type type{ir::TypeKind::Tuple};
    ir::Operation tuple{Op::TupleOf};
    for (const auto& [key, content] : value.get<Record>()->fields) {
      tuple.operands.push_back(expressionOf(content));
      type.parts.push_back(terms_.typeOf(tuple.operands.back()));
      type.fieldNames.push_back(key);
    }
    if (tuple.operands.empty()) throw Error(terms_.span, "these records have no field in common");
    return terms_.build().typed(std::move(tuple), terms_.model.types.intern(std::move(type)));
  }

  Terms& terms_;
  Values& values_;
  Context& context_;
  /// The variables of which every cell is shown.
  std::set<DeclId> whole_;
  std::vector<ExprId> constraints_;
};

}  // namespace

std::vector<ExprId> addView(Interpreter& interpreter) {
  return View(interpreter).add(interpreter.outermost);
}

}  // namespace calque::frontends::casper

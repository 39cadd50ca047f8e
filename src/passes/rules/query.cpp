#include "passes/rules/query.hpp"

#include <algorithm>

#include "support/vectors.hpp"

namespace calque::passes::rules {
namespace {

using ir::DeclId;
using ir::ExprId;
using ir::Op;
using Terms = std::vector<Term>;

Term constant(Symbol value) { return {Term::Kind::Constant, value}; }

class Compiler {
 public:
  Compiler(const ir::Model& model, SymbolTable& symbols, const ir::Rule& rule, std::size_t item)
      : model_(model), symbols_(symbols), task_{.item = item, .span = rule.span} {
    body(rule.body, task_.query);
  }

  void derive(Task::Kind kind, ExprId head) {
    task_.kind = kind;
    task_.record = recordOf(head);
    addLeaves(head, model_[head].type, task_.outputs);
  }

  void choose(const ir::Choice& choice, const ir::Element& element) {
    // An undefined bound drops the whole instance.
    for (const std::optional<ExprId>& limit : {choice.atLeast, choice.atMost}) {
      if (limit) simple(term(*limit), task_.query);
    }
    body(element.body, task_.query);
    derive(Task::Kind::Choose, element.terms.front());
  }

  void denyCount(const ir::Choice& choice, Op op, ExprId bound) {
    for (const std::optional<ExprId>& limit : {choice.atLeast, choice.atMost}) {
      if (limit != bound && limit) simple(term(*limit), task_.query);
    }
    ir::Aggregate count{ir::Aggregation::Count, choice.elements, op, bound};
    for (ir::Element& each : count.elements) each.body.push_back({ir::Atom{each.terms.front()}});
    add(count, task_.query);
  }

  void pay(const ir::Penalty& penalty) {
    task_.kind = Task::Kind::Pay;
    task_.outputs = {term(penalty.cost), term(penalty.level)};
    for (const ExprId each : penalty.identity) addLeaves(each, model_[each].type, task_.outputs);
  }

  Task task() && { return std::move(task_); }

 private:
  ir::RecordId recordOf(ExprId term) const { return model_.types.recordOf(model_[term].type); }
  bool isRecord(ir::TypeId type) const { return model_.types.is(type, ir::TypeKind::Record); }
  Term newSlot() { return {Term::Kind::Slot, static_cast<Int>(task_.slotCount++)}; }

  /// A variable of a record type has a slot for each leaf.
  Term fresh(ir::TypeId type) {
    if (!isRecord(type)) return newSlot();
    const ir::RecordId id = model_.types.recordOf(type);
    Term record{Term::Kind::Pack, static_cast<Int>(id)};
    for (const ir::Attribute& attribute : model_.records[id].attributes) {
      record.operands.push_back(fresh(attribute.type));
    }
    return record;
  }

  Term term(ExprId id) {
    const ir::Expr& expr = model_[ir::withoutCasts(model_, id)];
    if (const auto* literal = expr.as<ir::Literal>()) {
      return constant(symbols_.intern(literal->value));
    }
    if (const auto* variable = expr.as<ir::Ref>()) {
      const auto [known, isNew] = variables_.try_emplace(variable->decl);
      if (isNew) known->second = fresh(expr.type);
      return known->second;
    }
    if (const auto* record = expr.as<ir::Construct>()) {
      return {
          Term::Kind::Pack, static_cast<Int>(record->constructor), {}, terms(record->arguments)};
    }
    const auto& operation = std::get<ir::Operation>(expr.node);
    return {Term::Kind::Operation, 0, operation.op, terms(operation.operands)};
  }

  Terms terms(const std::vector<ExprId>& ids) {
    Terms all;
    all.reserve(ids.size());
    for (const ExprId id : ids) all.push_back(term(id));
    return all;
  }

  void flatten(Term value, ir::TypeId type, Terms& leaves) const {
    if (!isRecord(type)) return leaves.push_back(std::move(value));
    const auto& attributes = model_.records[model_.types.recordOf(type)].attributes;
    for (std::size_t i = 0; i < attributes.size(); ++i) {
      flatten(std::move(value.operands[i]), attributes[i].type, leaves);
    }
  }

  void addLeaves(ExprId id, ir::TypeId type, Terms& leaves) { flatten(term(id), type, leaves); }

  /// Says that the parts of `whole` are those of `record`, so that it can bind them.
  static void unpack(const Term& whole, const Term& record, Query& query) {
    for (std::size_t i = 0; record.kind == Term::Kind::Pack && i < record.operands.size(); ++i) {
      const Term part{Term::Kind::Part, record.number, {}, {whole, constant(static_cast<Int>(i))}};
      if (record.operands[i].isSlot()) query.tests.push_back({Op::Equal, record.operands[i], part});
      unpack(part, record.operands[i], query);
    }
  }

  /// `value` as a constant or a slot.
  Term simple(Term value, Query& query) {
    if (value.kind == Term::Kind::Constant || value.isSlot()) return value;
    Term slot = newSlot();
    unpack(slot, value, query);
    query.tests.push_back({Op::Equal, slot, std::move(value)});
    return slot;
  }

  void body(const ir::Body& premises, Query& query) {
    for (const ir::Premise& premise : premises) {
      std::visit([&](const auto& each) { add(each, query); }, premise.content);
    }
  }

  void add(const ir::Atom& atom, Query& query) {
    const std::size_t firstNew = task_.slotCount;
    Pattern pattern{recordOf(atom.term)};
    addLeaves(atom.term, model_[atom.term].type, pattern.leaves);
    Terms open;
    for (Term& leaf : pattern.leaves) {
      if (leaf.isSlot() && leaf.slot() >= firstNew) open.push_back(leaf);
      leaf = simple(std::move(leaf), query);
    }
    if (!atom.negated) return query.present.push_back(std::move(pattern));
    if (open.empty()) return query.absent.push_back(std::move(pattern));
    Total none{ir::Aggregation::Count, {}, Op::LessEqual, constant(0)};
    for (const Term& leaf : pattern.leaves) {
      const auto isIt = [&](const Term& each) { return each.number == leaf.number; };
      if (leaf.isSlot() && std::none_of(open.begin(), open.end(), isIt)) {
        none.inputs.push_back(leaf.slot());
      }
    }
    none.branches.push_back({std::move(open), {.present = {std::move(pattern)}}});
    query.totals.push_back(std::move(none));
  }

  void add(const ir::Comparison& comparison, Query& query) {
    Term left = term(comparison.left);
    Term right = term(comparison.right);
    if (comparison.op == Op::Equal) unpack(right, left, query);
    query.tests.push_back({comparison.op, std::move(left), std::move(right)});
  }

  static void addSlots(const Term& term, std::set<std::size_t>& slots) {
    if (term.isSlot()) slots.insert(term.slot());
    for (const Term& operand : term.operands) addSlots(operand, slots);
  }

  void add(const ir::Aggregate& aggregate, Query& query) {
    std::set<std::size_t> inputs;
    ir::forEachTerm(ir::Rule{ir::Choice{aggregate.elements}}, [&](ExprId each) {
      for (const DeclId variable : model_[each].freeLocals) {
        if (variables_.contains(variable)) addSlots(variables_.at(variable), inputs);
      }
    });
    Total total{aggregate.function, {}, aggregate.op, {}, {inputs.begin(), inputs.end()}};
    for (const ir::Element& element : aggregate.elements) {
      const std::map<DeclId, Term> outer = variables_;
      Branch& branch = total.branches.emplace_back();
      body(element.body, branch.query);
      branch.tuple = terms(element.terms);
      variables_ = outer;
    }
    total.bound = simple(term(aggregate.bound), query);
    query.totals.push_back(std::move(total));
  }

  const ir::Model& model_;
  SymbolTable& symbols_;
  Task task_;
  /// Those that are bound so far.
  std::map<DeclId, Term> variables_;
};

void addTasks(const Compiler& afterBody, const ir::Rule& rule, std::vector<Task>& tasks) {
  const auto add = [&](const auto& finish) {
    Compiler compiler = afterBody;
    finish(compiler);
    tasks.push_back(std::move(compiler).task());
  };
  if (const auto* derivation = std::get_if<ir::Derivation>(&rule.head)) {
    return add([&](Compiler& each) { each.derive(Task::Kind::Derive, derivation->term); });
  }
  if (const auto* penalty = std::get_if<ir::Penalty>(&rule.head)) {
    return add([&](Compiler& each) { each.pay(*penalty); });
  }
  const auto* choice = std::get_if<ir::Choice>(&rule.head);
  if (choice == nullptr) return add([](Compiler&) {});
  for (const ir::Element& element : choice->elements) {
    add([&](Compiler& each) { each.choose(*choice, element); });
  }
  const auto deny = [&](Op op, std::optional<ExprId> bound) {
    if (bound) add([&](Compiler& each) { each.denyCount(*choice, op, *bound); });
  };
  if (choice->atLeast == choice->atMost) return deny(Op::NotEqual, choice->atLeast);
  deny(Op::Less, choice->atLeast);
  deny(Op::Greater, choice->atMost);
}

}  // namespace

std::vector<Task> tasksOf(const ir::Model& model, SymbolTable& symbols) {
  std::vector<Task> tasks;
  for (std::size_t item = 0; item < model.items.size(); ++item) {
    if (const auto* rule = std::get_if<ir::Rule>(&model.items[item].content)) {
      addTasks(Compiler(model, symbols, *rule, item), *rule, tasks);
    }
  }
  return tasks;
}

bool invents(const Task& task) {
  const auto isCopied = [&](const Term& output) {
    const auto isIt = [&](const Term& leaf) {
      return leaf.isSlot() && leaf.slot() == output.slot();
    };
    const auto hasIt = [&](const Pattern& pattern) {
      return std::any_of(pattern.leaves.begin(), pattern.leaves.end(), isIt);
    };
    return output.kind == Term::Kind::Constant ||
           (output.isSlot() &&
            std::any_of(task.query.present.begin(), task.query.present.end(), hasIt));
  };
  return !std::all_of(task.outputs.begin(), task.outputs.end(), isCopied);
}

std::vector<Layer> layersOf(const ir::Model& model, const std::vector<Task>& tasks) {
  std::vector<std::vector<const Task*>> byHead(model.records.size());
  for (const Task& task : tasks) {
    if (task.hasHead()) byHead[indexOf(task.record)].push_back(&task);
  }
  std::vector<Layer> layers;
  for (ir::Stratum& stratum : ir::strataOf(model)) {
    Layer& layer = layers.emplace_back(Layer{std::move(stratum)});
    for (const ir::RecordId record : layer.stratum.records) {
      layer.tasks = joined(std::move(layer.tasks), byHead[indexOf(record)]);
    }
  }
  return layers;
}

void forEachLeaf(const ir::Model& model, const ir::Value& value, ir::TypeId type,
                 const std::function<void(const ir::Value&)>& visit) {
  if (!model.types.is(type, ir::TypeKind::Record)) return visit(value);
  const auto& attributes = model.records[model.types.recordOf(type)].attributes;
  for (std::size_t i = 0; i < attributes.size(); ++i) {
    forEachLeaf(model, value.items()[i + 1], attributes[i].type, visit);
  }
}

std::size_t leafCount(const ir::Model& model, ir::TypeId type) {
  if (!model.types.is(type, ir::TypeKind::Record)) return 1;
  std::size_t count = 0;
  for (const ir::Attribute& attribute : model.records[model.types.recordOf(type)].attributes) {
    count += leafCount(model, attribute.type);
  }
  return count;
}

bool reads(const Total& total, const std::function<bool(ir::RecordId)>& test) {
  const auto matches = [&](const Pattern& pattern) { return test(pattern.record); };
  return std::any_of(total.branches.begin(), total.branches.end(), [&](const Branch& branch) {
    const Query& query = branch.query;
    return std::any_of(query.present.begin(), query.present.end(), matches) ||
           std::any_of(query.absent.begin(), query.absent.end(), matches) ||
           std::any_of(query.totals.begin(), query.totals.end(),
                       [&](const Total& inner) { return reads(inner, test); });
  });
}

}  // namespace calque::passes::rules

#include "passes/rules/grounder.hpp"

#include <algorithm>

#include "passes/rules/instances.hpp"

namespace calque::passes::rules {
namespace {

using ir::RecordId;

class Grounder {
 public:
  Grounder(const ir::Model& model, bool emits) : model_(model), emits_(emits) {
    for (const ir::Record& record : model.records) {
      const ir::TypeId type = model.types.element(model[record.relation].type);
      Relation& relation = program_.relations.emplace_back(leafCount(model, type));
      program_.add({Family::Kind::Atoms});
      for (const ir::Value& fact : record.facts.items()) {
        Symbols leaves;
        forEachLeaf(model, fact, type, [&](const ir::Value& leaf) {
          leaves.push_back(program_.symbols.intern(leaf));
        });
        relation.add(leaves, true);
      }
    }
  }

  void run() {
    const std::vector<Task> tasks = tasksOf(model_, program_.symbols);
    for (const Layer& layer : layersOf(model_, tasks)) groundStratum(layer.stratum, layer.tasks);
    for (const Task& task : tasks) {
      if (task.kind == Task::Kind::Deny) deny(task);
      if (task.kind == Task::Kind::Pay) pay(task);
    }
  }

  GroundProgram program() && { return std::move(program_); }
  /// Whether it is at a fixpoint that need not exist.
  bool mayNeverEnd() const { return mayNeverEnd_; }

 private:
  Relation& relationOf(RecordId record) { return program_.relations[indexOf(record)]; }

  /// A recursive stratum first finds its atoms, since a body may negate one that comes later.
  void groundStratum(const ir::Stratum& stratum, const std::vector<const Task*>& tasks) {
    if (stratum.isRecursive) {
      findAtoms(stratum, tasks);
      for (const RecordId record : stratum.records) relationOf(record).isComplete = true;
    }
    for (const Task* task : tasks) {
      if (stratum.isRecursive && (!emits_ || relationOf(task->record).hasOnlyFacts())) continue;
      Instances(*task, program_, budget_, emits_)
          .forEach({}, [&](const Symbols& head, std::span<const Literal> body) {
            const std::uint32_t row = addAtom(*task, head, body);
            if (emits_) addBody(*task, row, body);
          });
    }
    for (const RecordId record : stratum.records) {
      relationOf(record).isComplete = true;
      program_.families[indexOf(record)].rows.resize(emits_ ? relationOf(record).rows().size() : 0);
    }
  }

  std::uint32_t addAtom(const Task& task, const Symbols& head, std::span<const Literal> body) {
    Relation& relation = relationOf(task.record);
    const std::uint32_t before = relation.rows().size();
    const bool isFact = task.kind == Task::Kind::Derive && body.empty() && !relation.isComplete;
    const std::uint32_t row = relation.add(head, isFact);
    if (row == before) budget_.spendRecord(head.size());
    return row;
  }

  void addBody(const Task& task, std::uint32_t row, std::span<const Literal> body) {
    if (relationOf(task.record).isFact(row)) return;
    budget_.spendLiterals(body.size() + 1);
    Family& atoms = program_.families[indexOf(task.record)];
    atoms.items.insert(task.item);
    if (row >= atoms.rows.size()) atoms.rows.resize(row + 1);
    atoms.rows[row].push_back({{body.begin(), body.end()}, 1, task.kind == Task::Kind::Choose});
  }

  /// Semi-naive: after the first round, a task runs only on what the round before has added.
  void findAtoms(const ir::Stratum& stratum, const std::vector<const Task*>& tasks) {
    std::deque<Instances> instances;
    for (const Task* task : tasks) instances.emplace_back(*task, program_, budget_, false);
    mayNeverEnd_ = std::any_of(tasks.begin(), tasks.end(), [&](const Task* task) {
      return invents(*task) && !startsOfRounds(*task).empty();
    });
    std::map<RecordId, Instances::News> news;
    const auto run = [&](std::size_t i, Instances::News from) {
      instances[i].forEach(from, [&](const Symbols& head, std::span<const Literal> body) {
        addAtom(*tasks[i], head, body);
      });
    };
    std::vector<std::pair<std::size_t, const Pattern*>> recurring;
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      run(i, {});
      for (const Pattern* start : startsOfRounds(*tasks[i])) recurring.emplace_back(i, start);
    }
    while (advance(stratum, news)) {
      for (const auto& [i, start] : recurring) {
        Instances::News from = start == nullptr ? Instances::News{} : news[start->record];
        from.pattern = start;
        run(i, from);
      }
    }
    mayNeverEnd_ = false;
  }

  /// The patterns that may match new rows. Null stands for running in full, as a task must whose
  /// aggregate grows.
  std::vector<const Pattern*> startsOfRounds(const Task& task) {
    const auto grows = [&](RecordId record) { return !relationOf(record).isComplete; };
    for (const Total& total : task.query.totals) {
      const bool onlyFails = total.function == ir::Aggregation::Count &&
                             (total.op == ir::Op::Less || total.op == ir::Op::LessEqual);
      if (!onlyFails && reads(total, grows)) return {nullptr};
    }
    std::vector<const Pattern*> starts;
    for (const Pattern& pattern : task.query.present) {
      if (grows(pattern.record)) starts.push_back(&pattern);
    }
    return starts;
  }

  /// Whether the last round has added an atom.
  bool advance(const ir::Stratum& stratum, std::map<RecordId, Instances::News>& news) {
    bool grew = false;
    for (const RecordId record : stratum.records) {
      Instances::News& added = news[record];
      added = {nullptr, added.end, relationOf(record).rows().size()};
      grew = grew || added.begin < added.end;
    }
    return grew;
  }

  void deny(const Task& task) {
    Instances(task, program_, budget_, emits_)
        .forEach({}, [&](const Symbols& /*outputs*/, std::span<const Literal> body) {
          if (!emits_) return;
          budget_.spendLiterals(body.size() + 1);
          program_.denials[task.item].push_back({{body.begin(), body.end()}});
        });
  }

  void pay(const Task& task) {
    std::map<Int, Gathering> byLevel;
    Instances(task, program_, budget_, emits_)
        .forEach({}, [&](const Symbols& outputs, std::span<const Literal> body) {
          if (!emits_ || !isInteger(outputs[0]) || !isInteger(outputs[1]) || outputs[0] == 0)
            return;
          budget_.spendLiterals(body.size() + 1);
          byLevel.try_emplace(outputs[1], outputs.size()).first->second.add(outputs, body);
        });
    Totals totals(program_, budget_, task.item, emits_);
    for (auto& [level, payments] : byLevel) {
      Cost& cost = program_.costs[level];
      Rows rows;
      for (Gathering::Entry& each : totals.instanceOf(std::move(payments)).entries) {
        if (each.conditions.front().empty()) {
          cost.certain += each.value;
        } else {
          rows.push_back({std::move(each.conditions.front()), each.value});
        }
      }
      if (!rows.empty()) cost.sums.push_back(totals.addSum(std::move(rows)));
    }
  }

  const ir::Model& model_;
  bool emits_;
  GroundProgram program_;
  Budget budget_;
  bool mayNeverEnd_ = false;
};

}  // namespace

GroundProgram ground(const ir::Model& model) {
  Grounder grounder(model, true);
  grounder.run();
  return std::move(grounder).program();
}

std::optional<Diagnostic> rehearse(const ir::Model& model) {
  Grounder grounder(model, false);
  try {
    grounder.run();
  } catch (const TooLarge& fault) {
    if (grounder.mayNeverEnd()) throw;
    return fault.diagnostic();
  }
  return std::nullopt;
}

}  // namespace calque::passes::rules

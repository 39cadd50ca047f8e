#include "passes/rules/encoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ir/program.hpp"
#include "passes/rules/atoms.hpp"
#include "passes/rules/costs.hpp"
#include "passes/rules/formulas.hpp"
#include "passes/rules/loops.hpp"
#include "passes/rules/partitions.hpp"
#include "support/vectors.hpp"

namespace calque::passes::rules {
namespace {

using ir::DeclId;
using ir::Op;
using ir::RecordId;
using ir::Reduction;
using Bodies = Formulas::Bodies;

template <class Test>
bool anyRow(const Family& family, const Test& test) {
  return std::any_of(family.rows.begin(), family.rows.end(),
                     [&](const Rows& rows) { return std::any_of(rows.begin(), rows.end(), test); });
}

bool isChoice(const Row& row) { return row.isChoice; }

bool loops(const Row& row) {
  return std::any_of(row.literals.begin(), row.literals.end(),
                     [](const Literal& each) { return each.loops; });
}

std::vector<std::string> familyNames(const ir::Model& model, const GroundProgram& program) {
  std::vector<std::string> names;
  for (const ir::Record& record : model.records) names.push_back(record.name);
  std::map<Family::Kind, int> counts;
  for (std::size_t id = names.size(); id < program.families.size(); ++id) {
    const Family::Kind kind = program.families[id].kind;
    const char* stem = kind == Family::Kind::Sums     ? "total"
                       : kind == Family::Kind::Limits ? "test"
                                                      : "tuple";
    names.push_back(fmt::format("{}{}", stem, ++counts[kind]));
  }
  return names;
}

class Encoder {
 public:
  Encoder(ir::Model& model, GroundProgram program, bool picksByInteger)
      : model_(model),
        program_(std::move(program)),
        values_(renumberAtoms(model, program_)),
        partitions_(picksByInteger ? takePartitions(program_) : std::map<FamilyId, Partition>()),
        never_(static_cast<Int>(markLoops(model, program_)) + 1),
        shown_(ir::shownRecordsOf(model)),
        hidesChoices_(ir::hidesChoices(model)),
        writer_(model),
        formulas_(
            program_, writer_, familyNames(model, program_),
            [this](FamilyId record) { return atoms_.at(record); },
            [this](FamilyId record, ExprId atom) { return writer_.at(ranks_.at(record), atom); }) {
    for (std::size_t item = 0; item < model.items.size(); ++item) {
      if (const auto* declaration = std::get_if<ir::Declaration>(&model.items[item].content)) {
        itemOf_.emplace(declaration->decl, item);
      }
    }
  }

  void run() {
    for (const ir::Stratum& stratum : ir::strataOf(model_)) encodeStratum(stratum);
    std::size_t count = 0;
    for (const auto& [item, rows] : program_.denials) {
      if (!rows.empty()) deny(item, fmt::format("rule{}", ++count), rows);
    }
    if (model_.costsByLevel) encodeCosts(program_, writer_, formulas_);
    for (std::size_t i = 0; i < shown_.size(); ++i) model_.view[i].value = view(shown_[i]);
    model_.items = writer_.takeItems();
  }

 private:
  ir::Builder build() const { return writer_.build(); }
  const ir::Record& recordOf(FamilyId id) const { return model_.records[RecordId{id}]; }

  bool isShown(FamilyId id) const {
    return std::find(shown_.begin(), shown_.end(), RecordId{id}) != shown_.end();
  }

  void beginRecord(FamilyId id, const std::set<std::size_t>& rules, const std::string& remark) {
    const DeclId relation = recordOf(id).relation;
    writer_.moveTo(model_[relation].span);
    const std::vector<std::string> declared = sourceOf(model_, {itemOf_.at(relation)});
    writer_.beginParagraph(joined(joined(declared, sourceOf(model_, rules)), {remark}));
  }

  ir::Decl freeVariable(FamilyId id, std::string name, ir::TypeId type) const {
    return {.name = std::move(name),
            .role = ir::Role::Variable,
            .type = type,
            .introduced = !anyRow(program_.families[id], isChoice),
            .existential = hidesChoices_ && !isShown(id)};
  }

  void encodeStratum(const ir::Stratum& stratum) {
    std::vector<FamilyId> free;
    for (const RecordId record : stratum.records) {
      const auto id = static_cast<FamilyId>(record);
      const Family& atoms = program_.families[id];
      if (atoms.size() == 0) continue;
      // Where some choices are hidden, what is shown has to be labelled before them.
      if (partitions_.contains(id)) {
        declareGroups(id, partitions_.at(id));
      } else if (stratum.isRecursive || anyRow(atoms, isChoice) || (hidesChoices_ && isShown(id))) {
        declareFree(id);
        free.push_back(id);
      } else {
        define(id);
      }
    }
    for (const FamilyId id : free) complete(id);
  }

  std::string legend(FamilyId id) const {
    return fmt::format("{} has a cell for each record that may be true, in ascending order.",
                       recordOf(id).name);
  }

  void addDefined(FamilyId id, const std::function<ExprId(ExprId)>& definition) {
    atoms_[id] = writer_.addArray(
        {.name = recordOf(id).name, .role = ir::Role::Variable, .type = ir::boolType},
        program_.families[id].size(), definition);
  }

  void define(FamilyId id) {
    beginRecord(id, program_.families[id].items, legend(id));
    addDefined(id, [&](ExprId atom) { return formulas_.anyRow(id, atom); });
  }

  void declareGroups(FamilyId id, const Partition& groups) {
    const std::string& name = recordOf(id).name;
    beginRecord(id, program_.families[id].items,
                legend(id) + fmt::format(" {}_choice picks one of each group.", name));
    std::vector<Int> groupOf(program_.families[id].size());
    std::vector<Int> optionOf(groupOf.size());
    std::vector<Int> sizes;
    for (const std::vector<std::uint32_t>& group : groups) {
      sizes.push_back(0);
      for (const std::uint32_t atom : group) {
        groupOf[atom] = std::ssize(sizes);
        optionOf[atom] = ++sizes.back();
      }
    }
    ir::Decl decl = freeVariable(id, name + "_choice", ir::intType);
    const Int largest = *std::max_element(sizes.begin(), sizes.end());
    decl.domain = ir::ElementOf{writer_.upTo(static_cast<std::size_t>(largest))};
    const DeclId choice = writer_.addArray(decl, groups.size());
    if (std::count(sizes.begin(), sizes.end(), largest) < std::ssize(sizes)) {
      const Column size = writer_.addColumn(name + "_options", sizes);
      forall(groups.size(), [&](ExprId group) {
        return build().operation(Op::LessEqual,
                                 {writer_.at(choice, group), writer_.at(size, group)});
      });
    }
    const Column group = writer_.addColumn(name + "_group", groupOf);
    const Column option = writer_.addColumn(name + "_option", optionOf);
    addDefined(id, [&](ExprId atom) {
      return build().operation(
          Op::Equal, {writer_.at(choice, writer_.at(group, atom)), writer_.at(option, atom)});
    });
  }

  /// A guess that needs no constraint is quoted with its variables.
  bool isUnconditional(FamilyId id) const {
    const std::vector<Rows>& atoms = program_.families[id].rows;
    return std::all_of(atoms.begin(), atoms.end(), [](const Rows& rows) {
      return rows.size() == 1 && rows.front().isChoice && rows.front().literals.empty();
    });
  }

  void declareFree(FamilyId id) {
    const Family& atoms = program_.families[id];
    const std::string& name = recordOf(id).name;
    beginRecord(id, isUnconditional(id) ? atoms.items : std::set<std::size_t>{}, legend(id));
    atoms_[id] = writer_.addArray(freeVariable(id, name, ir::boolType), atoms.size());
    if (anyRow(atoms, loops)) {
      ir::Decl ranks = freeVariable(id, name + "_rank", ir::intType);
      ranks.introduced = true;
      ranks.existential = hidesChoices_;
      ranks.domain = ir::ElementOf{writer_.upTo(static_cast<std::size_t>(never_))};
      ranks_[id] = writer_.addArray(ranks, atoms.size());
    }
  }

  void forall(std::size_t size, const std::function<ExprId(ExprId)>& body) {
    writer_.addConstraint(writer_.over(Reduction::Forall, "i", writer_.upTo(size), body));
  }

  /// An atom holds if a body forces it, and only if one allows it.
  void complete(FamilyId id) {
    const Family& atoms = program_.families[id];
    const auto holds = [&](ExprId atom) { return writer_.at(atoms_.at(id), atom); };
    writer_.moveTo(model_[recordOf(id).relation].span);
    writer_.beginParagraph(sourceOf(model_, atoms.items));
    if (anyRow(atoms, isChoice)) {
      forall(atoms.size(), [&](ExprId atom) {
        return writer_.implication(formulas_.anyRow(id, atom, Bodies::Forcing), holds(atom));
      });
      forall(atoms.size(), [&](ExprId atom) {
        return writer_.implication(holds(atom), formulas_.anyRow(id, atom));
      });
    } else {
      forall(atoms.size(), [&](ExprId atom) {
        return build().operation(Op::Iff, {holds(atom), formulas_.anyRow(id, atom)});
      });
    }
    if (ranks_.contains(id)) rank(id);
  }

  /// The least rank that will do is the only one allowed, so ranks multiply no solution.
  void rank(FamilyId id) {
    const std::size_t size = program_.families[id].size();
    const auto holds = [&](ExprId atom) { return writer_.at(atoms_.at(id), atom); };
    const auto rankOf = [&](ExprId atom) { return writer_.at(ranks_.at(id), atom); };
    const auto compared = [&](ExprId atom, Op op, Int bound) {
      return build().operation(op, {rankOf(atom), build().integer(bound)});
    };
    writer_.beginParagraph({fmt::format(
        "No loop supports itself: {}_rank is the first step that derives a record, or {} if none "
        "does.",
        recordOf(id).name, never_)});
    forall(size, [&](ExprId atom) {
      return build().operation(Op::Iff, {holds(atom), compared(atom, Op::Less, never_)});
    });
    forall(size, [&](ExprId atom) {
      return writer_.implication(holds(atom),
                                 formulas_.anyRow(id, atom, Bodies::All, rankOf(atom)));
    });
    forall(size, [&](ExprId atom) {
      const ExprId earlier = writer_.sum({rankOf(atom), build().integer(-1)});
      return writer_.implication(
          writer_.junction(Op::And, {holds(atom), compared(atom, Op::Greater, 1)}),
          writer_.negation(formulas_.anyRow(id, atom, Bodies::All, earlier)));
    });
  }

  void deny(std::size_t item, const std::string& name, const Rows& rows) {
    writer_.moveTo(std::get<ir::Rule>(model_.items[item].content).span);
    writer_.beginParagraph(sourceOf(model_, {item}));
    for (const ExprId formula : formulas_.noRow(name, rows)) writer_.addConstraint(formula);
  }

  /// Picks from a list of the uncertain atoms, followed by the facts.
  ExprId view(RecordId record) {
    const auto id = static_cast<FamilyId>(record);
    writer_.moveTo(model_[recordOf(id).relation].span);
    const AtomValues& values = values_[id];
    std::vector<ir::Value> cells = joined(values.uncertain, values.facts);
    const DeclId index = build().local("i", ir::intType);
    const ExprId place = build().ref(index);
    ir::Clauses clauses{ir::Clause::generator(index, writer_.upTo(cells.size()))};
    if (!values.uncertain.empty()) {
      ExprId holds = writer_.at(atoms_.at(id), place);
      if (!values.facts.empty()) {
        const ExprId last = build().integer(std::ssize(values.uncertain));
        const ExprId isFact = build().operation(Op::Greater, {place, last});
        holds = build().operation(Op::If, {isFact, build().boolean(true), holds});
      }
      clauses.push_back(ir::Clause::filter(holds));
    }
    const ExprId list = build().literal(
        ir::Value::array({{ir::Value::range(1, std::ssize(cells))}, std::move(cells)}),
        model_.types.array(1, model_.types.record(record)));
    return build().fold(Reduction::Collect, std::move(clauses),
                        build().operation(Op::Index, {list, place}));
  }

  ir::Model& model_;
  GroundProgram program_;
  std::vector<AtomValues> values_;
  std::map<FamilyId, Partition> partitions_;
  /// The rank of a false atom.
  Int never_;
  std::vector<RecordId> shown_;
  bool hidesChoices_;
  Writer writer_;
  Formulas formulas_;
  std::map<DeclId, std::size_t> itemOf_;
  std::map<FamilyId, DeclId> atoms_;
  std::map<FamilyId, DeclId> ranks_;
};

}  // namespace

void encode(ir::Model& model, GroundProgram program, bool picksByInteger) {
  Encoder(model, std::move(program), picksByInteger).run();
}

}  // namespace calque::passes::rules

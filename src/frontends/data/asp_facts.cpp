#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/asp_terms.hpp"
#include "frontends/data/fact_readers.hpp"
#include "ir/program.hpp"
#include "ir/record_weight.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::frontends::data {
namespace {

using Values = std::vector<ir::Value>;

class AspFactReader {
 public:
  AspFactReader(const Sources& sources, Facts& facts)
      : sources_(sources), facts_(facts), passesOn_(!ir::verbatimsOf(facts.model()).empty()) {}

  void read(const AspTerm& fact) {
    if (const std::optional<ir::RecordId> id = facts_.withPredicate(fact.text)) {
      const std::string& name = facts_.model().records[*id].name;
      Values found;
      addRecords(*id, name, fact, found);
      if (!found.empty()) expanded_ += (found.size() - 1) * weightOf(*id);
      for (ir::Value& each : found) facts_.add(std::move(each));
    } else if (passesOn_) {
      facts_.addVerbatim(std::string(sources_.text(fact.span)));
    } else if (ignored_.insert(fact.text).second) {
      facts_.diagnostics().warning(
          fact.span, fmt::format("no record has the predicate '{}', so its facts are ignored{}",
                                 fact.text, facts_.hintOn(fact.text)));
    }
  }

 private:
  std::size_t weightOf(ir::RecordId id) const {
    return ir::weightOfRecord(facts_.model().records[id].attributes.size());
  }

  void requireRoom(std::size_t count, Span span, std::size_t weight = 1) const {
    if (count <= 1 || expanded_ + count * weight <= limits().grounding) return;
    throw Error(span, fmt::format("the intervals and pools of this file make more than {} facts; "
                                  "--max-grounding raises the limit",
                                  limits().grounding));
  }

  void addRecords(ir::RecordId id, const std::string& path, const AspTerm& term, Values& found) {
    const std::vector<Slot> slots = facts_.slotsOf(id, path);
    if (term.pool.empty()) throw wrongArity(slots, 0, term);
    for (const std::vector<AspTerm>& arguments : term.pool) {
      if (arguments.size() != slots.size()) throw wrongArity(slots, arguments.size(), term);
      std::vector<Values> choices(slots.size());
      std::size_t count = 1;
      // The work is done even if an empty interval leaves no fact.
      std::size_t listed = 0;
      for (std::size_t i = 0; i < slots.size(); ++i) {
        addValues(slots[i], arguments[i], choices[i]);
        count *= choices[i].size();
        if (choices[i].size() > 1) listed += choices[i].size();
        requireRoom(found.size() + std::max(count, listed), term.span, weightOf(id));
      }
      if (count == 0) expanded_ += listed;
      for (std::size_t number = 0; number < count; ++number) {
        found.push_back(combination(id, choices, number));
      }
    }
  }

  static ir::Value combination(ir::RecordId id, const std::vector<Values>& choices,
                               std::size_t number) {
    Values parts(choices.size() + 1, tagOf(id));
    for (std::size_t i = choices.size(); i > 0; --i) {
      parts[i] = choices[i - 1][number % choices[i - 1].size()];
      number /= choices[i - 1].size();
    }
    return ir::Value::tuple(std::move(parts));
  }

  static Error wrongArity(const std::vector<Slot>& slots, std::size_t given, const AspTerm& term) {
    std::vector<std::string> paths;
    paths.reserve(slots.size());
    for (const Slot& slot : slots) paths.push_back(slot.path);
    return {term.span, fmt::format("'{}' has {} argument{}, but needs {}: {}", term.text, given,
                                   given == 1 ? "" : "s", slots.size(), join(paths, ", "))};
  }

  void addValues(const Slot& slot, const AspTerm& term, Values& found) {
    if (term.kind == AspTerm::Kind::Integers) {
      for (const Int end : {term.low, term.high}) facts_.integer(slot, end, term.span);
      if (term.low > term.high) return;
      requireRoom(found.size() + static_cast<std::size_t>(term.high - term.low + 1), term.span);
      for (Int each = term.low; each <= term.high; ++each)
        found.push_back(ir::Value::integer(each));
    } else if (term.pool.empty()) {
      found.push_back(facts_.string(slot, term.text, term.span));
    } else if (term.text.empty()) {
      for (const std::vector<AspTerm>& bracketed : term.pool) {
        if (bracketed.size() > 1) throw facts_.mismatch(slot, "a tuple", term.span);
        addValues(slot, bracketed.front(), found);
      }
    } else {
      const std::optional<ir::RecordId> id = facts_.withPredicate(term.text);
      if (!id || (slot.type() != ir::anyType && facts_.recordIn(slot) != id)) {
        throw facts_.mismatch(slot, "the term " + term.text + "(...)", term.span);
      }
      addRecords(*id, slot.path, term, found);
    }
  }

  const Sources& sources_;
  Facts& facts_;
  bool passesOn_;
  std::set<std::string> ignored_;
  std::size_t expanded_ = 0;
};

}  // namespace

void readAspFacts(const Sources& sources, FileId file, Facts& facts) {
  AspScanner scanner(sources[file].text, file);
  AspFactReader reader(sources, facts);
  while (const std::optional<AspTerm> fact = scanner.nextFact()) reader.read(*fact);
}

}  // namespace calque::frontends::data

#pragma once

#include <map>

#include "frontends/data/patterns.hpp"
#include "ir/model.hpp"
#include "support/diagnostics.hpp"

namespace calque::frontends::data {

/// A place for a value in a fact.
struct Slot {
  const ir::Attribute* attribute;
  /// `Edge.first.id`.
  std::string path;

  ir::TypeId type() const { return attribute->type; }
};

/// Checks and collects the facts that the readers find. A fault throws `Error`.
class Facts {
 public:
  Facts(ir::Model& model, Diagnostics& diagnostics);

  const ir::Model& model() const { return model_; }
  Diagnostics& diagnostics() const { return diagnostics_; }

  std::optional<ir::RecordId> named(std::string_view name) const;
  std::optional<ir::RecordId> withPredicate(std::string_view predicate) const;
  /// `; did you mean 'Edge'?`, or nothing.
  std::string hintOn(std::string_view name) const;
  /// The attributes of `record`, in a value at `path`.
  std::vector<Slot> slotsOf(ir::RecordId record, const std::string& path) const;
  /// The record that `slot` holds, if it has such a type.
  std::optional<ir::RecordId> recordIn(const Slot& slot) const;

  ir::Value integer(const Slot& slot, Int value, Span span) const;
  ir::Value string(const Slot& slot, std::string text, Span span);
  /// That `slot` cannot hold what `found` describes.
  Error mismatch(const Slot& slot, const std::string& found, Span span) const;

  /// `fact` starts with the id of its record.
  void add(ir::Value fact);
  void addVerbatim(std::string fact) { model_.verbatimFacts.push_back(std::move(fact)); }
  /// Hands the facts to the model.
  void store();

 private:
  ir::Model& model_;
  Diagnostics& diagnostics_;
  Patterns patterns_;
  std::map<std::string_view, ir::RecordId> byName_;
  std::map<std::string_view, ir::RecordId> byPredicate_;
  std::vector<std::vector<ir::Value>> facts_;
};

/// The start of a record's value.
inline ir::Value tagOf(ir::RecordId record) { return ir::Value::integer(static_cast<Int>(record)); }

}  // namespace calque::frontends::data

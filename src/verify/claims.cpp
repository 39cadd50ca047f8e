#include "verify/claims.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/json.hpp"
#include "ir/program.hpp"
#include "solve/json.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"
#include "verify/shown_values.hpp"

namespace calque::verifying {
namespace {

namespace data = frontends::data;

bool mayBeLeftOut(const ir::Model& model, const ir::Shown& shown) {
  const auto* ref = model[shown.value].as<ir::Ref>();
  return ref == nullptr || !model[ref->decl].isFree() || ir::hasRules(model);
}

/// A cost in the layout of `solve`, whatever tool has saved the document since.
std::string rewritten(const data::Datum& cost) {
  if (const auto* number = cost.as<Int>()) return std::to_string(*number);
  if (const auto* real = cost.as<double>()) return fmt::format("{}", *real);
  if (const auto* truth = cost.as<bool>()) return *truth ? "true" : "false";
  if (const auto* name = cost.as<std::string>()) return solving::jsonString(*name);
  if (const auto* list = cost.as<data::List>()) {
    std::vector<std::string> parts;
    for (const data::Datum& each : *list) parts.push_back(rewritten(each));
    return "[" + join(parts, ", ") + "]";
  }
  const data::Datum* level = memberOf(cost, "level");
  const data::Datum* total = memberOf(cost, "cost");
  if (level == nullptr || total == nullptr) throw Error(cost.span, "this is no cost");
  return fmt::format(R"({{"level": {}, "cost": {}}})", rewritten(*level), rewritten(*total));
}

/// The view shows each field of a record, or of an array of them, by itself.
void claimFields(const ir::Model& model, const std::string& name, ir::TypeId type,
                 const ir::Value& value, Claim& claim) {
  const auto shown = std::ranges::find(model.view, name, &ir::Shown::name);
  if (shown != model.view.end()) {
    claim[static_cast<std::size_t>(shown - model.view.begin())] = value;
    return;
  }
  const ir::Type& record =
      model[model.types.is(type, ir::TypeKind::Array) ? model.types.element(type) : type];
  for (std::size_t i = 0; record.kind == ir::TypeKind::Tuple && i < record.parts.size(); ++i) {
    const bool isArray = value.kind() == ir::Value::Kind::Array;
    ir::ArrayValue column = isArray ? value.asArray() : ir::ArrayValue();
    for (ir::Value& cell : column.cells) cell = ir::Value(cell.items()[i]);
    const std::string field =
        record.fieldNames.empty() ? std::to_string(i + 1) : record.fieldNames[i];
    claimFields(model, name + "." + field, record.parts[i],
                isArray ? ir::Value::array(std::move(column)) : value.items()[i], claim);
  }
}

Claimed claimIn(const ir::Model& model, const data::Datum& datum) {
  if (datum.as<data::Object>() == nullptr) {
    throw Error(datum.span, R"(a solution is an object from name to value, as in {"x": 3})");
  }
  const std::vector<ir::Shown> known = joined(model.sourceView, model.view);
  Claimed claimed{Claim(model.view.size()), datum.span};
  for (const data::Entry& entry : *datum.as<data::Object>()) {
    if (const auto shown = std::ranges::find(known, entry.key, &ir::Shown::name);
        shown != known.end()) {
      claimFields(model, shown->name, model[shown->value].type,
                  readShown(model, *shown, entry.value), claimed.claim);
    } else if (entry.key == "_objective") {
      claimed.objective = rewritten(entry.value);
    } else if (!data::isRemark(entry.key)) {
      std::vector<std::string> names;
      names.reserve(known.size());
      for (const ir::Shown& each : known) names.push_back(each.name);
      throw Error(entry.keySpan, fmt::format("a solution of this model has no '{}'{}", entry.key,
                                             didYouMean(entry.key, names)));
    }
  }
  for (std::size_t i = 0; i < model.view.size(); ++i) {
    if (claimed.claim[i] || mayBeLeftOut(model, model.view[i])) continue;
    throw Error(datum.span, "this solution has no value for '" + model.view[i].name + "'");
  }
  return claimed;
}

}  // namespace

std::vector<Claimed> readClaims(const ir::Model& model, const Sources& sources, FileId file) {
  const data::Datum whole =
      data::readJson(sources, {file, 0, static_cast<std::uint32_t>(sources[file].text.size())});
  const data::Datum* solutions = memberOf(whole, "solutions");
  const bool isVariable = std::any_of(model.view.begin(), model.view.end(),
                                      [](const auto& shown) { return shown.name == "solutions"; });
  const data::Datum* status = memberOf(whole, "status");
  if (solutions == nullptr ||
      (isVariable && (status == nullptr || status->as<std::string>() == nullptr))) {
    return {claimIn(model, whole)};
  }
  if (solutions->as<data::List>() == nullptr || solutions->as<data::List>()->empty()) {
    throw Error(solutions->span, "this document has no solution to check");
  }
  const data::Datum* objective = memberOf(whole, "objective");
  std::vector<Claimed> claims;
  for (const data::Datum& each : *solutions->as<data::List>()) {
    claims.push_back(claimIn(model, each));
    if (objective != nullptr) claims.back().objective = rewritten(*objective);
  }
  return claims;
}

Verdict judge(const ir::Model& model, const Claimed& claimed,
              const std::function<bool()>& shouldStop) {
  Verdict verdict;
  std::string otherCost;
  const auto onSolution = [&](const solving::Lifted& solution) {
    const std::string cost = solving::costsAsJson(model, solution);
    if (claimed.objective.empty() || claimed.objective == cost) {
      verdict.solution = solution;
    }
    otherCost = cost.empty() ? "nothing" : cost;
    return !verdict.solution;
  };
  std::vector<Diagnostic> faults = findSolutions(model, {&claimed.claim, onSolution, shouldStop});
  if (verdict.solution) return verdict;
  if (!otherCost.empty()) {
    faults = {{.span = claimed.span,
               .message = fmt::format("this solution costs {}, but its objective is given as {}",
                                      otherCost, claimed.objective)}};
  }
  if (faults.empty()) faults = {{.span = claimed.span, .message = "this is no solution"}};
  verdict.faults = std::move(faults);
  return verdict;
}

}  // namespace calque::verifying

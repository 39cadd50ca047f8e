#include "backends/minizinc/symbols.hpp"

#include <fmt/core.h>

#include <iterator>
#include <sstream>

#include "ir/notation.hpp"
#include "support/text.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

std::string legal(const std::string& name) {
  const std::string ascii = asciiIdentifier(name);
  const bool isInternal = ascii.starts_with("mzn_") || ascii.starts_with("X_INTRODUCED");
  return isInternal ? "my_" + ascii : ascii;
}

bool comesFromData(const Model& model, const Enumeration& enumeration) {
  return model[enumeration.all].role == Role::Parameter;
}

}  // namespace

const std::set<std::string>& reservedNames() {
  static std::istringstream words(
      "ann annotation any array bool case constraint default diff div else elseif endif enum false "
      "float function if in include infinity int intersect let list maximize minimize mod not of "
      "op "
      "opt output par predicate record satisfy set solve string subset superset symdiff test then "
      "true tuple type union var variant_record where xor show show_cond "
      "activity_max activity_min activity_size_max activity_size_min add_to_output afc_max afc_min "
      "afc_size_max afc_size_min annotated_expression anti_first_fail array_check_form bounds "
      "bounds_propagation cache_result complete ctx_mix ctx_neg ctx_pos ctx_root debug_mode "
      "dom_w_deg domain "
      "domain_change_constraint domain_propagation empty_annotation first_fail impact indomain "
      "indomain_interval indomain_max indomain_median indomain_middle indomain_min indomain_random "
      "indomain_reverse_split indomain_split indomain_split_random input_order is_defined_var "
      "is_reverse_map largest max_regret maybe_partial most_constrained no_cse no_output "
      "occurrence "
      "outdomain_max outdomain_median outdomain_min outdomain_random output_only output_var "
      "promise_commutative promise_ctx_antitone promise_ctx_monotone promise_total random "
      "restart_none smallest "
      "value_propagation var_is_introduced");
  static const std::set<std::string> names{std::istream_iterator<std::string>(words), {}};
  return names;
}

Symbols::Symbols(const Model& model) : model_(model), pool_(reservedNames()) {
  // The source's names come first, so that an introduced one gives way.
  for (const bool introduced : {false, true}) {
    for (const DeclId decl : model.declarations()) {
      if (model[decl].introduced == introduced) decls_[decl] = pool_.take(legal(model[decl].name));
    }
  }
  for (const bool fromData : {false, true}) {
    for (std::size_t index = 0; index < model.enumerations.size(); ++index) {
      const auto id = static_cast<EnumId>(index);
      const Enumeration& enumeration = model.enumerations[id];
      if (comesFromData(model, enumeration) == fromData) nameMembers(id);
      if (!fromData && (comesFromData(model, enumeration) || !showsAsInSource(id))) {
        tables_[id] = pool_.take(of(enumeration.all) + "_names");
      }
    }
    if (fromData) break;
    if (!model.objectives.empty()) objective_ = pool_.take("objective");
    programPool_ = pool_;
  }
}

void Symbols::nameMembers(EnumId id) {
  const Enumeration& enumeration = model_.enumerations[id];
  std::vector<std::string>& names = members_[id];
  for (const Value& member : enumeration.members) {
    const bool isLabel = member.kind() == Value::Kind::Int;
    names.push_back(pool_.take(legal(
        isLabel ? fmt::format("{}_{}", of(enumeration.all), member.asInt()) : member.asString())));
  }
}

bool Symbols::showsAsInSource(EnumId id) const {
  const std::vector<Value>& spelt = model_.enumerations[id].members;
  for (std::size_t i = 0; i < spelt.size(); ++i) {
    if (members(id)[i] != memberInSource(model_, spelt[i])) return false;
  }
  return true;
}

const std::string* Symbols::spellingTable(EnumId id) const {
  const auto table = tables_.find(id);
  return table == tables_.end() ? nullptr : &table->second;
}

const std::string& Symbols::ofEnumeration(TypeId type) const {
  return of(model_.enumerations[model_.types.enumOf(type)].all);
}

std::string Symbols::newName(const std::string& wanted) { return programPool_.take(legal(wanted)); }

const std::string& Symbols::bind(DeclId binder) {
  hidden_[binder].push_back(decls_[binder]);
  return decls_[binder] = programPool_.take(legal(model_[binder].name));
}

void Symbols::unbind(DeclId binder) {
  programPool_.release(decls_.at(binder));
  decls_[binder] = hidden_[binder].back();
  hidden_[binder].pop_back();
}

std::string stringLiteral(const std::string& text) {
  std::string literal = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') literal += '\\';
    if (byte == '\n') {
      literal += "\\n";
    } else if (static_cast<unsigned char>(byte) < ' ') {
      literal += fmt::format("\\x{:02x}", byte);
    } else {
      literal += byte;
    }
  }
  return literal + "\"";
}

}  // namespace calque::backends::minizinc

#include "backends/prolog/data.hpp"

#include <algorithm>

#include "backends/prolog/capacity.hpp"
#include "backends/prolog/facts.hpp"
#include "backends/prolog/text.hpp"
#include "backends/prolog/view.hpp"
#include "ir/notation.hpp"
#include "ir/parameters.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

Datum spellings(const Model& model, const Dialect& dialect, const Enumeration& enumeration) {
  Datum names;
  for (const Value& member : enumeration.members) {
    const bool isString = member.kind() == Value::Kind::String;
    if (dialect.is(System::Gnu) && isString && member.asString().find('\0') != std::string::npos) {
      throw Error(model[enumeration.all].span,
                  "GNU Prolog cannot hold a name with a null character");
    }
    names.items.push_back(Datum::of(member));
  }
  return names;
}

Datum quotedNames(const Model& model) {
  std::set<std::string> seen;
  Datum entries;
  for (const EnumId id : enumerationsShown(model)) {
    for (const Value& member : model.enumerations[id].members) {
      if (member.kind() != Value::Kind::String) continue;
      const std::string& name = member.asString();
      const std::string written = memberInSource(model, member);
      if (written == name || !seen.insert(name).second) continue;
      entries.items.push_back({"written(" + atomText(name) + ", " + atomText(written) + ")"});
    }
  }
  return entries;
}

}  // namespace

bool needsVectorMax(const Model& model, const Dialect& dialect) {
  return dialect.is(System::Gnu) &&
         (hasParameters(model) || gnuVectorMax(model) > gnuDefaultVectorMax);
}

std::string valueText(const Model& model, const Dialect& dialect, const Naming& naming, DeclId decl,
                      Purpose purpose) {
  std::string text = factText(dialect, naming.predicate(decl), Datum::of(*model[decl].value));
  if (purpose == Purpose::Solve) return text;
  for (const EnumId id : enumerationsShown(model)) {
    const Enumeration& enumeration = model.enumerations[id];
    if (enumeration.all != decl) continue;
    text += factText(dialect, naming.spellings(decl), spellings(model, dialect, enumeration));
  }
  return text;
}

std::string dataText(const Model& model, const Dialect& dialect, const Naming& naming,
                     Purpose purpose) {
  std::string text;
  for (const DeclId decl : model.declarations()) {
    if (model[decl].role == Role::Parameter)
      text += valueText(model, dialect, naming, decl, purpose);
  }
  if (purpose != Purpose::Solve && mayShowQuotedNames(model)) {
    text += "% The names that the model writes in quotes.\n" +
            factText(dialect, "quoted_names", quotedNames(model));
  }
  if (needsVectorMax(model, dialect)) {
    text +=
        "% A domain with a hole silently loses the values above this, which suits this data "
        "only.\n" +
        factText(dialect, "vector_max", {std::to_string(gnuVectorMax(model))});
  }
  return text;
}

}  // namespace calque::backends::prolog

#include "frontends/frontend.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontends/casper/lower/program.hpp"
#include "frontends/data/inputs.hpp"
#include "support/text.hpp"

namespace calque::frontends {
namespace casper {
namespace {

/// Reports each entry that is no parameter, and the parameters that have none.
bool checkNames(const Shape& parameters, const data::Object& entries, Diagnostics& diagnostics) {
  std::vector<std::string> names;
  std::vector<std::string> missing;
  Span first;
  for (const Shape& parameter : parameters.parts) {
    names.push_back(parameter.name);
    const auto isOwn = [&](const data::Entry& entry) { return entry.key == parameter.name; };
    if (std::any_of(entries.begin(), entries.end(), isOwn)) continue;
    if (missing.empty()) first = parameter.span;
    missing.push_back("'" + parameter.name + "'");
  }
  for (const data::Entry& entry : entries) {
    const bool isKnown = std::find(names.begin(), names.end(), entry.key) != names.end();
    if (isKnown || data::isRemark(entry.key) || syntax::isFull(diagnostics)) continue;
    diagnostics.error(entry.keySpan, fmt::format("the model has no parameter '{}'{}", entry.key,
                                                 didYouMean(entry.key, names)));
  }
  if (!missing.empty()) diagnostics.error(first, data::missingValues(missing));
  return !diagnostics.hasErrors();
}

/// The model is lowered with its data, which says what the uses leave open and what to unroll.
std::optional<ir::Model> read(const Request& request, Diagnostics& diagnostics) {
  const std::optional<Modules> modules = readModules(request.sources, request.file, diagnostics);
  if (!modules) return std::nullopt;
  const Typing typing = inferTypes(*modules);
  const Recursions recursions = checkTermination(*modules);

  DataInputs& inputs = request.data;
  std::optional<data::Object> entries;
  if (!inputs.files.empty() || !inputs.definitions.empty() || inputs.required) {
    entries = data::readInputs(request.sources, inputs, diagnostics);
    if (!entries || !checkNames(typing.parameters, *entries, diagnostics)) return std::nullopt;
  }
  inputs.isBound = true;

  ir::Model model;
  model.semantics = request.semantics;
  model.hasData = entries || typing.parameters.parts.empty();
  Interpreter interpreter(request.sources, *modules, typing, recursions, model);
  std::vector<Span> spans = assemble(interpreter, interpreter.run(entries ? &*entries : nullptr));
  for (Span& span : spans) {
    if (span.file != request.file) span = {request.file};
  }
  syntax::attachComments(request.sources, modules->program().comments, spans, {}, model);
  return model;
}

}  // namespace
}  // namespace casper

const Frontend& casperFrontend() {
  static const Frontend frontend{"casper", {".csp", ".casper"}, casper::read};
  return frontend;
}

}  // namespace calque::frontends

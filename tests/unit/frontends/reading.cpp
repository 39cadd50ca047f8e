#include "reading.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "frontends/data/bind.hpp"
#include "frontends/minizinc/formula.hpp"
#include "ir/notation.hpp"
#include "ir/validate.hpp"
#include "ir/verifier.hpp"
#include "support/text.hpp"

namespace calque::frontends::test {

Reading::Reading(const Frontend& frontend, const std::string& text, const Data& data) {
  Sources sources;
  Diagnostics diagnostics;
  DataInputs inputs;
  model = frontend.read({sources, sources.add("model", text), {}, inputs}, diagnostics);
  if (model) {
    for (const std::string& each : data.files) {
      inputs.files.push_back(sources.add(data.fileName, each));
    }
    for (const std::string& each : data.definitions) {
      inputs.definitions.push_back(sources.add("-D", each));
    }
    bindData(*model, sources, inputs, minizinc::valueOfFormula, diagnostics);
    const std::vector<std::string> breaches = ir::verify(*model);
    if (!breaches.empty()) throw std::logic_error(join(breaches, "\n"));
  }
  std::vector<std::string> lines;
  for (const Diagnostic& each : diagnostics.all()) {
    if (each.severity != Severity::Error) continue;
    const Position position = sources.position(each.span);
    lines.push_back(fmt::format("{}:{} {}", position.line, position.column, each.message));
  }
  errors = join(lines, "\n");
}

bool Reading::holds(ir::Semantics semantics) {
  if (!errors.empty()) throw std::runtime_error(errors);
  model->semantics = semantics;
  return ir::isSolution(*model, {});
}

const ir::Decl& Reading::decl(const std::string& name) const {
  if (!errors.empty()) throw std::runtime_error(errors);
  for (const ir::DeclId id : model->declarations()) {
    if ((*model)[id].name == name) return (*model)[id];
  }
  throw std::runtime_error("no declaration of " + name);
}

std::string Reading::valueOf(const std::string& name) const {
  const ir::Decl& found = decl(name);
  return ir::inSourceNotation(*model, found.value.value(), found.type);
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace calque::frontends::test

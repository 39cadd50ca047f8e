// The public functions that need no solver.
#include <fmt/core.h>

#include "calque/calque.hpp"
#include "driver/compilation.hpp"
#include "driver/tables.hpp"
#include "ir/dump.hpp"
#include "ir/program.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

namespace calque {
namespace {

using backends::Purpose;
using driver::Compilation;

std::string outputNameFor(const TranslateOptions& options, const backends::Backend& backend,
                          Purpose purpose) {
  if (!options.outputName.empty()) return baseName(options.outputName);
  return purpose == Purpose::Data ? fmt::format("data{}", backend.dataSuffix)
                                  : fmt::format("out{}", backend.programSuffix);
}

Translation print(const Problem& problem, const TranslateOptions& options, Purpose purpose) {
  Translation result;
  result.report = driver::compile(problem, options.common, [&](Compilation& compilation) {
    const backends::Backend& backend =
        driver::targetFor(options.common.target, options.outputName, purpose).backend;
    std::optional<ir::Model> model = compilation.read(purpose == Purpose::Data);
    if (!model) return;
    if (purpose == Purpose::Data && ir::hasRules(*model) &&
        !backend.accepts.contains(ir::Feature::Rules)) {
      throw Error({},
                  fmt::format("for the target {}, rules are grounded over their data, which has "
                              "no file of its own; give it to 'translate'",
                              backend.name));
    }
    if (purpose == Purpose::Data && compilation.dataInModel()) {
      throw Error(*compilation.dataInModel(),
                  "this is no value of a parameter but a part of the model, so it has no place in "
                  "a file of data; give it to 'translate'");
    }
    if (purpose == Purpose::Data) compilation.printDataAlone();
    compilation.lower(*model, backend);
    for (ir::Shown& shown : model->view) shown.value = shown.printed.value_or(shown.value);
    std::string text = backend.print(
        *model, {purpose, compilation.sourceName(), outputNameFor(options, backend, purpose)});
    if (purpose == Purpose::Program) compilation.warnOfOpenDomains(*model);
    compilation.finishStep(fmt::format("print {}", backend.name));
    result.text = std::move(text);
  });
  return result;
}

}  // namespace

std::string_view version() { return CALQUE_VERSION; }

Limits defaultLimits() {
  const SizeLimits all;
  return {all.fileSize, all.nesting, all.includeDepth, all.expansion, all.grounding};
}

std::vector<LanguageInfo> languages() {
  std::vector<LanguageInfo> infos;
  for (const frontends::Frontend* frontend : driver::allFrontends()) {
    infos.push_back(
        {std::string(frontend->name), {frontend->suffixes.begin(), frontend->suffixes.end()}});
  }
  return infos;
}

std::vector<TargetInfo> targets() {
  std::vector<TargetInfo> infos;
  for (const driver::Target& target : driver::allTargets()) {
    infos.push_back({std::string(target.backend.name), std::string(target.backend.programSuffix),
                     std::string(target.backend.dataSuffix), std::string(target.solver.program)});
  }
  return infos;
}

std::vector<std::string> passNames() {
  std::vector<std::string> names;
  for (const passes::Pass* pass : driver::allPasses()) names.emplace_back(pass->name);
  return names;
}

Report check(const Problem& problem, const Options& options) {
  if (!options.target.empty()) return translate(problem, {options}).report;
  return driver::compile(problem, options,
                         [](Compilation& compilation) { compilation.read(false); });
}

Translation translate(const Problem& problem, const TranslateOptions& options) {
  return print(problem, options, Purpose::Program);
}

Translation translateData(const Problem& problem, const TranslateOptions& options) {
  return print(problem, options, Purpose::Data);
}

Translation dumpIr(const Problem& problem, std::string_view pass, const TranslateOptions& options) {
  Translation result;
  result.report = driver::compile(problem, options.common, [&](Compilation& compilation) {
    const passes::Pass* last = pass == "input" ? nullptr : &driver::passNamed(pass);
    const driver::Target* target =
        last == nullptr
            ? nullptr
            : &driver::targetFor(options.common.target, options.outputName, Purpose::Data);
    std::optional<ir::Model> model = compilation.read(false);
    if (!model) return;
    if (target != nullptr) compilation.runPasses(*model, target->backend, last);
    result.text = ir::dump(*model);
  });
  return result;
}

}  // namespace calque

// The public functions that read a model and need no solver.
#include <fmt/core.h>

#include "calque/calque.hpp"
#include "driver/compilation.hpp"
#include "driver/tables.hpp"
#include "ir/dump.hpp"
#include "ir/printed_view.hpp"
#include "ir/program.hpp"
#include "support/files.hpp"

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

void warnOfForeignSuffix(const std::string& outputName, const backends::Backend& backend,
                         Compilation& compilation) {
  const backends::Backend* implied = driver::backendOfName(outputName, Purpose::Data);
  if (implied == nullptr || implied->programSuffix == backend.programSuffix) return;
  compilation.add({Severity::Warning,
                   {},
                   fmt::format("'{}' is named as a file for {}, but the target is {}, whose "
                               "programs end in {}",
                               outputName, implied->name, backend.name, backend.programSuffix)});
}

Translation print(const Problem& problem, const TranslateOptions& options, Purpose purpose) {
  Translation result;
  result.report = driver::compile(problem, options.common, [&](Compilation& compilation) {
    const backends::Backend& backend =
        driver::backendFor(options.common.target, options.outputName, purpose);
    // What no solver reads shows the model as it is, with its data in place.
    const bool isForPeople = driver::solverOf(backend) == nullptr;
    if (isForPeople && purpose == Purpose::Data) {
      throw driver::BadRequest(fmt::format(
          "the target {} has no files of data; give the data to 'translate'", backend.name));
    }
    warnOfForeignSuffix(options.outputName, backend, compilation);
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
    if (!isForPeople) compilation.lower(*model, backend);
    ir::usePrintedView(*model);
    std::string text = backend.print(
        *model, {purpose, compilation.sourceName(), outputNameFor(options, backend, purpose)});
    if (purpose == Purpose::Program && !isForPeople) compilation.warnOfOpenDomains(*model);
    compilation.finishStep(fmt::format("print {}", backend.name));
    result.text = std::move(text);
  });
  return result;
}

}  // namespace

Report check(const Problem& problem, const Options& options) {
  if (!options.target.empty()) return translate(problem, {options}).report;
  return driver::compile(problem, options, [&](Compilation& compilation) {
    compilation.read(false);
    if (problem.modelling.explain) {
      compilation.add(
          {Severity::Warning, {}, "the choices depend on the target, so --explain needs --to"});
    }
  });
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
    const backends::Backend* backend =
        last == nullptr
            ? nullptr
            : &driver::backendFor(options.common.target, options.outputName, Purpose::Data);
    std::optional<ir::Model> model = compilation.read(false);
    if (!model) return;
    if (backend != nullptr) compilation.runPasses(*model, *backend, last);
    result.text = ir::dump(*model);
  });
  return result;
}

}  // namespace calque

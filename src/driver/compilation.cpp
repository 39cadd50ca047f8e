#include "driver/compilation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "driver/stack.hpp"
#include "driver/tables.hpp"
#include "frontends/data/bind.hpp"
#include "frontends/data/hints.hpp"
#include "frontends/minizinc/formula.hpp"
#include "ir/bounds/limits.hpp"
#include "ir/program.hpp"
#include "ir/verifier.hpp"
#include "passes/rules/rules.hpp"
#include "solve/failure.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::driver {
namespace {

ir::Semantics semanticsOf(Undefined undefined) {
  switch (undefined) {
    case Undefined::Relational: return ir::Semantics::Relational;
    case Undefined::Kleene: return ir::Semantics::Kleene;
    case Undefined::Strict: return ir::Semantics::Strict;
  }
  throw BadRequest("there is no such semantics of undefinedness");
}

passes::Viewpoint viewpointOf(Representation representation) {
  switch (representation) {
    case Representation::Array: return passes::Viewpoint::Array;
    case Representation::Matrix: return passes::Viewpoint::Matrix;
    case Representation::Sets: return passes::Viewpoint::Sets;
    case Representation::Dual: return passes::Viewpoint::Dual;
  }
  throw BadRequest("there is no such representation");
}

Message::Level levelOf(Severity severity) {
  switch (severity) {
    case Severity::Error: break;
    case Severity::Warning: return Message::Level::Warning;
    case Severity::Note: return Message::Level::Note;
  }
  return Message::Level::Error;
}

Message messageOf(const Diagnostic& diagnostic, const Sources& sources) {
  Message message{.level = levelOf(diagnostic.severity),
                  .text = diagnostic.message,
                  .rendered = render(diagnostic, sources)};
  if (diagnostic.span.file != FileId::None) {
    const Position position = sources.position(diagnostic.span);
    message.file = sources[diagnostic.span.file].name;
    message.line = position.line;
    message.column = position.column;
    const Span span = diagnostic.span;
    const Position end = sources.position({span.file, std::max(span.begin, span.end)});
    message.endLine = end.line;
    message.endColumn = end.column;
  }
  return message;
}

bool isNeeded(const passes::Pass& pass, const ir::Features& accepted) {
  return pass.removes.empty() ||
         !std::includes(accepted.begin(), accepted.end(), pass.removes.begin(), pass.removes.end());
}

ir::IntegerLimits integerLimitsOf(const backends::Backend& backend) {
  return {backend.name, backend.largestVariableValue, backend.largestFixedValue};
}

void noteRelianceOnData(ir::Model& model) {
  std::vector<std::string>& comments = model.leadingComments;
  if (!comments.empty()) comments.insert(comments.begin(), "");
  comments.insert(
      comments.begin(),
      "This program is simplified for its data. For other data, translate the model again.");
}

void adopt(const Limits& chosen) {
  // The stack must hold so many levels, and a span so many bytes.
  constexpr std::size_t deepest = 10'000;
  constexpr std::size_t largest = 4'000'000'000;
  if (std::max(chosen.nesting, chosen.includeDepth) > deepest) {
    throw BadRequest(fmt::format("a limit on depth cannot be above {}", deepest));
  }
  if (std::max({chosen.fileSize, chosen.expansion, chosen.grounding}) > largest) {
    throw BadRequest(fmt::format("a limit on size cannot be above {}", largest));
  }
  limits() = {chosen.fileSize, chosen.nesting, chosen.includeDepth, chosen.expansion,
              chosen.grounding};
}

/// Whether `backend` can print the functions, lets and arrays of `model` as they are. Only the
/// passes after expansion know the other semantics, and give bounds to variables.
bool keepsUnexpanded(const ir::Model& model, const backends::Backend& backend, bool hasBounds) {
  if (!model.needsExpansion || !backend.accepts.contains(ir::Feature::Unexpanded)) return false;
  const std::map<ir::Feature, Span> features = ir::featuresOf(model);
  const bool needsBounds = hasBounds && features.contains(ir::Feature::UnboundedVariables) &&
                           !features.contains(ir::Feature::Floats);
  return model.semantics == ir::Semantics::Relational && !needsBounds;
}

void requireModelFirst(const Problem& problem) {
  if (!isDataName(problem.model.name)) return;
  for (const Input& input : problem.data) {
    if (frontendOfName(input.name) == nullptr) continue;
    throw BadRequest(fmt::format("the model comes before its data: give '{}' first, then '{}'",
                                 input.name, problem.model.name));
  }
}

/// Reports the exception that is being handled.
Outcome reportFault(Compilation& compilation) {
  const auto report = [&](Outcome outcome, std::string message) {
    compilation.add({Severity::Error, {}, std::move(message)});
    return outcome;
  };
  try {
    throw;
  } catch (const Error& error) {
    compilation.add(error.diagnostic());
    return Outcome::BadInput;
  } catch (const BadRequest& error) {
    return report(Outcome::BadRequest, error.what());
  } catch (const solving::SolverFailure& error) {
    return report(Outcome::SolverFailed, error.what());
  } catch (const std::bad_alloc&) {
    return report(Outcome::InternalError, "out of memory");
  } catch (const std::exception& error) {
    return report(
        Outcome::InternalError,
        fmt::format("internal error, a fault in calque and not in the model: {}", error.what()));
  }
}

}  // namespace

std::vector<FileId> Compilation::load(const std::vector<Input>& inputs) {
  std::vector<FileId> files;
  for (const Input& input : inputs) {
    try {
      files.push_back(sources_.add(input.name, input.text ? *input.text : readFile(input.name)));
      if (sources_[files.back()].assumedCodePage) {
        diagnostics_.warning({}, "'" + input.name + "' is not UTF-8; read as Windows-1252");
      }
    } catch (const Error& error) {
      diagnostics_.add(error.diagnostic());
    }
  }
  return files;
}

std::optional<ir::Model> Compilation::read(bool needsData) {
  requireModelFirst(problem_);
  const frontends::Frontend& frontend = frontendFor(problem_.language, problem_.model.name);
  if (problem_.intBounds && problem_.intBounds->low > problem_.intBounds->high) {
    throw BadRequest("the lower bound of --int-bounds is above the upper bound");
  }
  const std::vector<FileId> modelFiles = load({problem_.model});
  frontends::DataInputs data{.files = load(problem_.data), .required = needsData};
  for (const std::string& definition : problem_.definitions) {
    data.definitions.push_back(sources_.add(frontends::data::definitionFileName, definition));
  }
  if (hasErrors()) return std::nullopt;

  std::optional<ir::Model> model = frontend.read(
      {sources_, modelFiles.front(), problem_.includePaths, data, semanticsOf(problem_.undefined)},
      diagnostics_);
  if (!model || hasErrors()) return std::nullopt;
  model->semantics = semanticsOf(problem_.undefined);
  finishStep("read the model");
  dataInModel_ = data.partOfModel;
  frontends::bindData(*model, sources_, data, frontends::minizinc::valueOfFormula, diagnostics_);
  if (hasErrors()) return std::nullopt;
  if (needsData) warnOfEmptyInputs(*model);
  verify(*model, {}, "after reading");
  finishStep("bind the data");
  return model;
}

void Compilation::verify(const ir::Model& model, const ir::Features& absent,
                         const std::string& when) const {
  if (!options_.verifyPasses) return;
  std::vector<std::string> breaches = ir::verify(model);
  for (const auto& [feature, span] : ir::featuresOf(model)) {
    if (absent.contains(feature)) {
      breaches.push_back(fmt::format("the model has {}", ir::nameOf(feature)));
    }
  }
  if (!breaches.empty()) throw std::logic_error(when + ": " + join(breaches, "; "));
}

void Compilation::runPass(const passes::Pass& pass, ir::Model& model,
                          const passes::PassOptions& options) {
  const std::string step = fmt::format("pass {}", pass.name);
  verify(model, pass.needsAbsent, "before " + step);
  pass.run(model, options);
  // A pass may leave what the target accepts.
  ir::Features removed = pass.removes;
  for (const ir::Feature feature : options.accepted) removed.erase(feature);
  verify(model, removed, "after " + step);
  finishStep(step);
}

bool Compilation::remodels() const {
  return problem_.modelling.breakSymmetry || !problem_.modelling.representations.empty();
}

passes::PassOptions Compilation::passOptionsFor(const ir::Model& model,
                                                const backends::Backend& backend) {
  passes::PassOptions options{.accepted = backend.accepts,
                              .natives = backend.natives,
                              .integerLimits = integerLimitsOf(backend),
                              .hasIntegers = backend.hasIntegers,
                              .groundsValues = backend.groundsValues,
                              .breaksSymmetry = problem_.modelling.breakSymmetry};
  if (const auto& bounds = problem_.intBounds) {
    options.intBounds = ir::Interval{bounds->low, bounds->high};
  }
  for (const auto& [name, representation] : problem_.modelling.representations)
    options.viewpoints[name] = viewpointOf(representation);
  if (problem_.modelling.explain) {
    options.explain = [this](Span span, const std::string& text) { diagnostics_.note(span, text); };
  }
  // Inlined library code is full of guards that only the values can settle.
  if (model.needsExpansion)
    options.known = model.hasData && !printsDataAlone_ ? ir::Stage::Data : ir::Stage::Constant;
  if (remodels() || !keepsUnexpanded(model, backend, options.intBounds.has_value()))
    options.accepted.erase(ir::Feature::Unexpanded);
  return options;
}

void Compilation::runPasses(ir::Model& model, const backends::Backend& backend,
                            const passes::Pass* last) {
  const passes::PassOptions options = passOptionsFor(model, backend);
  const bool staysUnexpanded = options.accepted.contains(ir::Feature::Unexpanded);
  // Rules are printed as they are, or else grounded straight into the core.
  const bool hasRules = ir::hasRules(model);
  for (const passes::Pass* pass : allPasses()) {
    if (staysUnexpanded && pass->needsAbsent.contains(ir::Feature::Unexpanded)) break;
    const bool applies = pass->removes.contains(ir::Feature::Rules) == hasRules;
    if (applies && isNeeded(*pass, options.accepted)) runPass(*pass, model, options);
    if (pass == last) break;
  }
  if (model.reliesOnData) noteRelianceOnData(model);
}

void Compilation::lower(ir::Model& model, const backends::Backend& backend) {
  if (ir::hasRules(model) && remodels())
    throw BadRequest("--represent and --break-symmetry do not apply to a model of rules");
  if (ir::hasRules(model) && backend.accepts.contains(ir::Feature::Rules)) {
    passes::checkGrounding(model, diagnostics_);
    return finishStep("check the grounding");
  }
  warnOfEmptyInputs(model);
  runPasses(model, backend);
  if (model.needsExpansion) return;
  for (const auto& [feature, span] : ir::featuresOf(model)) {
    if (backend.accepts.contains(feature)) continue;
    throw Error(span,
                fmt::format("the target {} cannot express {}", backend.name, ir::nameOf(feature)));
  }
  ir::checkRanges(model, integerLimitsOf(backend));
  finishStep("check the ranges");
}

void Compilation::warnOfEmptyInputs(const ir::Model& model) {
  if (model.hasData || !ir::hasRules(model) || !ir::verbatimsOf(model).empty()) return;
  diagnostics_.warning({}, fmt::format("no data is given, so these inputs are taken as empty: {}",
                                       join(ir::inputsOf(model), ", ")));
}

void Compilation::warnOfOpenDomains(const ir::Model& model) {
  // It is printed as the source has it.
  if (model.needsExpansion) return;
  // The data may yet give bounds.
  if (!model.hasData) return;
  const std::map<ir::Feature, Span> features = ir::featuresOf(model);
  if (const auto open = features.find(ir::Feature::UnboundedVariables); open != features.end()) {
    diagnostics_.warning(open->second,
                         "this variable is unbounded, and the solver searches only its own range "
                         "of integers; --int-bounds LO..HI gives it bounds");
  }
}

void Compilation::finishStep(std::string_view step) {
  const auto now = std::chrono::steady_clock::now();
  if (options_.onStep) options_.onStep(step, now - stepStart_);
  stepStart_ = now;
}

const std::vector<Message>& Compilation::publish() {
  while (published_.size() < diagnostics_.all().size()) {
    published_.push_back(messageOf(diagnostics_.all()[published_.size()], sources_));
    if (options_.onMessage) options_.onMessage(published_.back());
  }
  return published_;
}

std::string Compilation::sourceName() const { return baseName(problem_.model.name); }

Report compile(const Problem& problem, const Options& options,
               const std::function<void(Compilation&)>& work) {
  Compilation compilation(problem, options);
  Outcome outcome = Outcome::Done;
  try {
    onLargeStack([&] {
      adopt(problem.limits);
      work(compilation);
    });
    if (compilation.hasErrors()) outcome = Outcome::BadInput;
  } catch (const std::exception&) {
    outcome = reportFault(compilation);
  }
  return {outcome, compilation.publish()};
}

}  // namespace calque::driver

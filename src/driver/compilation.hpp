#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "backends/backend.hpp"
#include "calque/calque.hpp"
#include "passes/pass.hpp"
#include "support/diagnostics.hpp"

namespace calque::driver {

/// The steps from a problem to a model that a back end can print, with the texts and messages that
/// they share. A step may throw `Error`; a breach of calque's own rules is a `std::logic_error`.
class Compilation {
 public:
  Compilation(const Problem& problem, const Options& options)
      : problem_(problem), options_(options) {}

  /// The front end's model with the data bound, or nothing after an error.
  std::optional<ir::Model> read(bool needsData);
  /// Those that can be read; the others are reported.
  std::vector<FileId> load(const std::vector<Input>& inputs);
  const Sources& sources() const { return sources_; }
  /// The passes must then treat the model as they would without its data.
  void printDataAlone() { printsDataAlone_ = true; }
  /// Runs the passes that `backend` needs, up to `last` if that is given.
  void runPasses(ir::Model& model, const backends::Backend& backend,
                 const passes::Pass* last = nullptr);
  /// Runs all passes, and makes sure that `backend` can print the result.
  void lower(ir::Model& model, const backends::Backend& backend);
  /// About a lowered model, once its target is settled.
  void warnOfOpenDomains(const ir::Model& model);

  /// Tells the caller how long it took since the step before.
  void finishStep(std::string_view step);
  /// Adds a message for the next `publish`.
  void add(Diagnostic diagnostic) { diagnostics_.add(std::move(diagnostic)); }
  /// Hands the new messages to the caller, and gives all so far.
  const std::vector<Message>& publish();
  bool hasErrors() const { return diagnostics_.hasErrors(); }
  /// The model's file name without its folders.
  std::string sourceName() const;
  /// After `read`: where the data gives something that cannot be kept apart from the model.
  std::optional<Span> dataInModel() const { return dataInModel_; }

 private:
  void warnOfEmptyInputs(const ir::Model& model);
  /// Whether the user asks for choices that only the passes after expansion make.
  bool remodels() const;
  passes::PassOptions passOptionsFor(const ir::Model& model, const backends::Backend& backend);

  void runPass(const passes::Pass& pass, ir::Model& model, const passes::PassOptions& options);
  void verify(const ir::Model& model, const ir::Features& absent, const std::string& when) const;

  const Problem& problem_;
  const Options& options_;
  Sources sources_;
  Diagnostics diagnostics_;
  std::vector<Message> published_;
  std::optional<Span> dataInModel_;
  bool printsDataAlone_ = false;
  std::chrono::steady_clock::time_point stepStart_ = std::chrono::steady_clock::now();
};

/// Runs `work` on a large stack, and turns whatever goes wrong into the report.
Report compile(const Problem& problem, const Options& options,
               const std::function<void(Compilation&)>& work);

}  // namespace calque::driver

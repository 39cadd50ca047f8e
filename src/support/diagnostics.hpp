#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <vector>

#include "support/source.hpp"

namespace calque {

enum class Severity : std::uint8_t { Error, Warning, Note };

struct Diagnostic {
  Severity severity = Severity::Error;
  Span span;
  std::string message;
};

/// A fault in the model or its data after which the stage that found it cannot go on.
class Error : public std::exception {
 public:
  Error(Span span, std::string message) : diagnostic_{Severity::Error, span, std::move(message)} {}
  const Diagnostic& diagnostic() const { return diagnostic_; }
  const char* what() const noexcept override { return diagnostic_.message.c_str(); }

 private:
  Diagnostic diagnostic_;
};

/// Collects the diagnostics of one run, each once.
class Diagnostics {
 public:
  void add(Diagnostic diagnostic);
  void error(Span span, std::string message) { add({Severity::Error, span, std::move(message)}); }
  void warning(Span span, std::string message) {
    add({Severity::Warning, span, std::move(message)});
  }
  /// Elaborates on the diagnostic before it.
  void note(Span span, std::string message) { add({Severity::Note, span, std::move(message)}); }

  bool hasErrors() const;
  const std::vector<Diagnostic>& all() const { return all_; }

 private:
  std::vector<Diagnostic> all_;
};

/// `FILE:LINE:COLUMN: error: MESSAGE`, then the line with a caret under the span.
std::string render(const Diagnostic& diagnostic, const Sources& sources);

}  // namespace calque

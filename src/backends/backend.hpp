#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

#include "ir/features.hpp"
#include "ir/model.hpp"

namespace calque::backends {

enum class Purpose : std::uint8_t {
  /// The program, with the model's data if it has any, showing solutions in the source's terms.
  Program,
  /// The values of the parameters alone.
  Data,
  /// The program with its data, for `solve`: it shows the free variables as plain integers.
  Solve,
};

struct PrintOptions {
  Purpose purpose = Purpose::Program;
  /// File names without folders, for the opening comment and the command in it.
  std::string sourceName;
  std::string outputName;
};

struct Backend {
  /// As `--to` spells it.
  std::string_view name;
  std::string_view programSuffix;
  std::string_view dataSuffix;
  ir::Features accepts;
  /// The largest absolute value that the target holds in a term with and without variables.
  Int largestVariableValue;
  Int largestFixedValue;

  /// Throws `Error` at a construct that the target cannot express.
  std::string (*print)(const ir::Model& model, const PrintOptions& options);
  /// Else a pass that has the choice makes Booleans.
  bool hasIntegers = true;
  /// The standard predicates that it prints as constraints of its own (see `ir/calls.hpp`), and
  /// `int_search` if it follows `Model::phases` cell by cell.
  std::set<std::string> natives;
  /// The solver needs an atom for each value of each term.
  bool groundsValues = false;
};

const Backend& minizincBackend();
const Backend& aspBackend();
const Backend& sicstusBackend();
const Backend& swiBackend();
const Backend& gnuBackend();
const Backend& dimacsBackend();
/// A document for people, and not for a solver. It prints a model as it was read, before any pass.
const Backend& latexBackend();

}  // namespace calque::backends

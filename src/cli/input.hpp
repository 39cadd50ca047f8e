#pragma once

#include "calque/calque.hpp"

namespace calque::cli {

// Each throws `Failure`.

/// Fails if the command line names a collection.
void requireOneModel(const Problem& problem);

/// Reads the input that is named `-`, if there is one.
void readStandardInput(Problem& problem, std::optional<Input>& solution);

/// Fails if `output` is one of the files of `problem`, under whatever name.
void protectInputs(const Problem& problem, const std::string& output);

}  // namespace calque::cli

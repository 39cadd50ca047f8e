#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"

namespace calque::cli {

/// One model of a collection.
struct Job {
  Input model;
  std::vector<Input> data;
  std::string output;
  /// Why it cannot be done, if that is known beforehand.
  std::string obstacle;
};

bool isFolder(const std::string& path);

/// Whether the suffix of `path` is that of a source language.
bool isModelName(const std::string& path);

/// The models that the command line names, and those in its folders in the order of their names.
/// Throws `Failure`.
std::vector<Job> jobsOf(const Arguments& arguments);

}  // namespace calque::cli

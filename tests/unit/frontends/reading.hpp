#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontends/frontend.hpp"

namespace calque::frontends::test {

struct Data {
  /// Each is the text of a JSON file.
  std::vector<std::string> files;
  std::vector<std::string> definitions;
  std::string fileName = "data.json";
};

/// A model that has been read and bound to its data, and that the verifier accepts.
struct Reading {
  Reading(const Frontend& frontend, const std::string& text, const Data& data = {});

  /// Whether the constraints hold. The model has no variables.
  bool holds(ir::Semantics semantics = ir::Semantics::Relational);
  const ir::Decl& decl(const std::string& name) const;
  /// In the source's notation.
  std::string valueOf(const std::string& name) const;

  std::optional<ir::Model> model;
  /// A line `LINE:COLUMN MESSAGE` for each error.
  std::string errors;
};

std::string repeated(const std::string& text, std::size_t times);

}  // namespace calque::frontends::test

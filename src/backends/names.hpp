#pragma once

#include <map>
#include <set>
#include <string>

namespace calque::backends {

/// Hands out each spelling of one namespace once.
class NamePool {
 public:
  NamePool() = default;
  explicit NamePool(std::set<std::string> reserved) : taken_(std::move(reserved)) {}

  /// `wanted` if it is free, else `wanted` with the least number from 2 that makes it so.
  std::string take(const std::string& wanted);
  void release(const std::string& name);
  bool isTaken(const std::string& name) const { return taken_.contains(name); }

 private:
  std::set<std::string> taken_;
  /// For a wanted name: a number below which none is free.
  std::map<std::string, int> nextNumbers_;
};

/// A name of the source as a variable of a logic program: `spare_cap` becomes `SpareCap`.
std::string variableName(const std::string& name);

/// An identifier for a function of the source, which may be an operator: `+` becomes `plus`.
std::string functionWord(const std::string& name);

/// The words of `text`, which spaces separate.
std::set<std::string> wordSet(const char* text);

}  // namespace calque::backends

#pragma once

#include <string>
#include <unordered_map>
#include <vector>

namespace calque::frontends::syntax {

/// The identifiers that are visible, and what each means. A later one hides an earlier one.
template <class Symbol>
class Scope {
 public:
  /// Takes back, at the end of its life, what was declared during it.
  class Block {
   public:
    explicit Block(Scope& scope) : scope_(scope), size_(scope.names_.size()) {}
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    ~Block() {
      for (; scope_.names_.size() > size_; scope_.names_.pop_back()) {
        scope_.symbols_[scope_.names_.back()].pop_back();
      }
    }

   private:
    Scope& scope_;
    std::size_t size_;
  };

  void declare(const std::string& name, Symbol symbol) {
    symbols_[name].push_back(std::move(symbol));
    names_.push_back(name);
  }

  const Symbol* find(const std::string& name) const {
    const auto found = symbols_.find(name);
    return found == symbols_.end() || found->second.empty() ? nullptr : &found->second.back();
  }

  /// In the order of declaration.
  const std::vector<std::string>& names() const { return names_; }

 private:
  std::unordered_map<std::string, std::vector<Symbol>> symbols_;
  std::vector<std::string> names_;
};

}  // namespace calque::frontends::syntax

#pragma once

#include <cstdint>
#include <deque>
#include <utility>

namespace calque::ir {

enum class TypeId : std::uint32_t {};
enum class ExprId : std::uint32_t {};
enum class DeclId : std::uint32_t {};
enum class EnumId : std::uint32_t {};
enum class UnionId : std::uint32_t {};
enum class ExtensionId : std::uint32_t {};
enum class RecordId : std::uint32_t {};
enum class FunctionId : std::uint32_t {};

template <class Id>
constexpr std::size_t indexOf(Id id) {
  return static_cast<std::size_t>(id);
}

/// Owns the objects that an `Id` stands for. References to them stay valid as it grows.
template <class Id, class Object>
class Arena {
 public:
  Id add(Object object) {
    objects_.push_back(std::move(object));
    return static_cast<Id>(objects_.size() - 1);
  }
  Object& operator[](Id id) { return objects_[indexOf(id)]; }
  const Object& operator[](Id id) const { return objects_[indexOf(id)]; }
  std::size_t size() const { return objects_.size(); }
  auto begin() const { return objects_.begin(); }
  auto end() const { return objects_.end(); }

 private:
  std::deque<Object> objects_;
};

}  // namespace calque::ir

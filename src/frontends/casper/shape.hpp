#pragma once

#include <cstdint>
#include <list>
#include <string>

#include "support/source.hpp"

namespace calque::frontends::casper {

/// What is known of the type of a parameter, or of a part of one.
struct Shape {
  enum class Form : std::uint8_t {
    Open,
    Scalar,  // a string or an integer, which is only compared or shown
    String,
    Integer,
    Boolean,
    List,
    Record,
  };

  /// Of the parameter or field.
  std::string name;
  /// Its first use.
  Span span;
  Form form = Form::Open;
  /// The element of a list, or the fields of a record.
  std::list<Shape> parts;
  /// For a list in each row of a table: their lengths differ too much for padding.
  bool isPacked = false;

  /// The field `key`, or the element if `key` is empty. It is added if it is new.
  Shape& part(const std::string& key, Span use) {
    for (Shape& each : parts) {
      if (each.name == key) return each;
    }
    return parts.emplace_back(Shape{key, use});
  }
};

}  // namespace calque::frontends::casper

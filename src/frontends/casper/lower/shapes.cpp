#include "frontends/casper/lower/shapes.hpp"

#include <algorithm>
#include <cmath>

namespace calque::frontends::casper {

using data::Datum;
using Form = Shape::Form;

namespace {

/// The elements of all the lists among `cells`, or the field `name` of all the records.
Cells partsOf(const Cells& cells, const std::string& name) {
  Cells parts;
  for (const Datum* cell : cells) {
    if (const Datum* field = fieldOf(*cell, name)) parts.push_back(field);
    if (cell->as<data::List>() == nullptr || !name.empty()) continue;
    for (const Datum& element : *cell->as<data::List>()) parts.push_back(&element);
  }
  return parts;
}

}  // namespace

std::optional<Int> integerIn(const Datum& datum) {
  // Spreadsheets write 3 as 3.0, and a double holds every integer up to here.
  constexpr double exact = 9'007'199'254'740'992.0;
  if (const auto* number = datum.as<Int>()) return *number;
  if (const auto* truth = datum.as<bool>()) return *truth ? 1 : 0;
  const auto* real = datum.as<double>();
  if (real == nullptr || std::floor(*real) != *real || std::abs(*real) >= exact) return {};
  return static_cast<Int>(*real);
}

const Datum* fieldOf(const Datum& datum, const std::string& name) {
  const auto* entries = datum.as<data::Object>();
  for (std::size_t i = 0; entries != nullptr && i < entries->size(); ++i) {
    if ((*entries)[i].key == name) return &(*entries)[i].value;
  }
  return nullptr;
}

Form formOfDatum(const Datum& datum) {
  if (integerIn(datum)) return Form::Integer;
  if (datum.as<std::string>() != nullptr) return Form::String;
  if (datum.as<data::List>() != nullptr) return Form::List;
  return datum.as<data::Object>() != nullptr ? Form::Record : Form::Open;
}

bool complete(Shape& shape, const Cells& cells) {
  if (shape.form == Form::Open && !cells.empty()) {
    const Form form = formOfDatum(*cells.front());
    const auto differs = [&](const Datum* cell) { return formOfDatum(*cell) != form; };
    const bool fits = form != Form::Open && std::none_of(cells.begin(), cells.end(), differs);
    // Nothing reads a value that stays open, so a faulty one is left out.
    shape.form = fits ? form : Form::Record;
    if (!fits) return false;
    if (form == Form::List) shape.part("", shape.span);
    if (form == Form::Record) {
      for (const data::Entry& entry : *cells.front()->as<data::Object>()) {
        if (partsOf(cells, entry.key).size() == cells.size()) shape.part(entry.key, shape.span);
      }
    }
  }
  bool fits = true;
  for (Shape& part : shape.parts) fits = complete(part, partsOf(cells, part.name)) && fits;
  return fits;
}

void keepOpen(Shape& completed, const Shape& written) {
  if (written.form == Form::Open && completed.form < Form::List) completed.form = Form::Scalar;
  auto part = completed.parts.begin();
  for (const Shape& each : written.parts) keepOpen(*part++, each);
}

}  // namespace calque::frontends::casper

#include "frontends/casper/sbml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <set>

#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace calque::frontends::casper {
namespace {

/// Without a namespace prefix.
std::string_view localName(const pugi::xml_node& element) {
  const std::string_view name = element.name();
  return name.substr(name.rfind(':') + 1);
}

std::vector<pugi::xml_node> childrenOf(const pugi::xml_node& parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node& child : parent.children()) {
    if (localName(child) == name) found.push_back(child);
  }
  return found;
}

/// The elements `item` in the `list` of `parent`.
std::vector<pugi::xml_node> listed(const pugi::xml_node& parent, std::string_view list,
                                   std::string_view item) {
  const std::vector<pugi::xml_node> lists = childrenOf(parent, list);
  return lists.empty() ? lists : childrenOf(lists.front(), item);
}

/// XML Schema allows blanks around a value.
std::string attributeOf(const pugi::xml_node& element, const char* name) {
  std::string value = element.attribute(name).value();
  value.erase(value.find_last_not_of(' ') + 1);
  return value.erase(0, value.find_first_not_of(' '));
}

class NetReader {
 public:
  NetReader(const Sources& sources, FileId file) : text_(sources[file].text), file_(file) {}

  data::Datum read() {
    pugi::xml_document document;
    const pugi::xml_parse_result result =
        document.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result) {
      throw Error(at(result.offset), fmt::format("malformed XML: {}", result.description()));
    }
    const pugi::xml_node root = document.document_element();
    if (localName(root) != "sbml") throw Error(at(root), "this is no SBML file: expected <sbml>");
    level_ = attributeOf(root, "level");
    if (level_ != "2" && level_ != "3") {
      throw Error(at(root), "only SBML Level 2 and Level 3 can be read");
    }
    const std::vector<pugi::xml_node> models = childrenOf(root, "model");
    if (models.empty()) throw Error(at(root), "this SBML file has no <model>");

    for (const pugi::xml_node& each : listed(models[0], "listOfSpecies", "species")) addPlace(each);
    for (const pugi::xml_node& each : listed(models[0], "listOfReactions", "reaction")) {
      addReaction(each);
    }
    return {
        data::Object{{"places", {}, datumOf(places_)}, {"transitions", {}, datumOf(transitions_)}}};
  }

 private:
  struct Node {
    std::string name;
    std::set<Int> predecessors;
    std::set<Int> successors;
  };

  Span at(std::ptrdiff_t offset) const {
    const std::ptrdiff_t last = std::max<std::ptrdiff_t>(std::ssize(text_) - 1, 0);
    const auto begin = static_cast<std::uint32_t>(std::clamp<std::ptrdiff_t>(offset, 0, last));
    return {file_, begin, begin};
  }

  Span at(const pugi::xml_node& element) const { return at(element.offset_debug()); }

  std::string required(const pugi::xml_node& element, const char* attribute) const {
    std::string value = attributeOf(element, attribute);
    if (!value.empty()) return value;
    throw Error(at(element), fmt::format("this <{}> has no '{}'", localName(element), attribute));
  }

  void addPlace(const pugi::xml_node& species) {
    const std::string id = required(species, "id");
    if (!indices_.emplace(id, std::ssize(places_)).second) {
      throw Error(at(species), "there is already a species '" + id + "'");
    }
    places_.push_back({id});
  }

  std::set<Int> speciesIn(const pugi::xml_node& reaction, std::string_view list,
                          std::string_view item) const {
    std::set<Int> found;
    for (const pugi::xml_node& reference : listed(reaction, list, item)) {
      const std::string id = required(reference, "species");
      if (!indices_.contains(id)) throw Error(at(reference), "there is no species '" + id + "'");
      found.insert(indices_.at(id));
    }
    return found;
  }

  bool isReversible(const pugi::xml_node& reaction) const {
    const std::string value = attributeOf(reaction, "reversible");
    if (value.empty()) return level_ == "2";
    if (value == "true" || value == "1") return true;
    if (value == "false" || value == "0") return false;
    throw Error(at(reaction), "'reversible' must be true or false, not '" + value + "'");
  }

  void addReaction(const pugi::xml_node& reaction) {
    const std::string id = required(reaction, "id");
    std::set<Int> inputs = speciesIn(reaction, "listOfModifiers", "modifierSpeciesReference");
    std::set<Int> outputs = inputs;
    inputs.merge(speciesIn(reaction, "listOfReactants", "speciesReference"));
    outputs.merge(speciesIn(reaction, "listOfProducts", "speciesReference"));
    addTransition({id, inputs, outputs});
    if (isReversible(reaction)) addTransition({id + "_reverse", outputs, inputs});
  }

  void addTransition(Node transition) {
    const Int index = std::ssize(transitions_);
    for (const Int place : transition.predecessors) {
      places_[static_cast<std::size_t>(place)].successors.insert(index);
    }
    for (const Int place : transition.successors) {
      places_[static_cast<std::size_t>(place)].predecessors.insert(index);
    }
    transitions_.push_back(std::move(transition));
  }

  static data::Datum datumOf(const std::set<Int>& indices) {
    data::List list;
    for (const Int index : indices) list.emplace_back().content = index;
    return {std::move(list)};
  }

  static data::Datum datumOf(const std::vector<Node>& nodes) {
    data::List list;
    for (const Node& node : nodes) {
      list.push_back({data::Object{{"name", {}, {node.name}},
                                   {"predecessors", {}, datumOf(node.predecessors)},
                                   {"successors", {}, datumOf(node.successors)}}});
    }
    return {std::move(list)};
  }

  const std::string& text_;
  FileId file_;
  std::string level_;
  std::map<std::string, Int> indices_;
  std::vector<Node> places_;
  std::vector<Node> transitions_;
};

}  // namespace

Shape netShape(Span span) {
  const auto listOf = [&](const std::string& name, const Shape& element) {
    return Shape{name, span, Shape::Form::List, {element}, element.form == Shape::Form::Integer};
  };
  const Shape index{"", span, Shape::Form::Integer};
  const Shape name{"name", span, Shape::Form::String};
  const Shape node{"",
                   span,
                   Shape::Form::Record,
                   {name, listOf("predecessors", index), listOf("successors", index)}};
  return {"", span, Shape::Form::Record, {listOf("places", node), listOf("transitions", node)}};
}

data::Datum readSbml(const Sources& sources, FileId file) {
  return NetReader(sources, file).read();
}

}  // namespace calque::frontends::casper

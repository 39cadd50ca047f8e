#include "solve/atoms.hpp"

#include "ir/program.hpp"
#include "solve/failure.hpp"
#include "support/ascii.hpp"

namespace calque::solving {
namespace {

/// The length of the term that starts `text`: up to a space, comma or bracket that is not its own.
std::size_t lengthOfTerm(std::string_view text) {
  int depth = 0;
  bool isQuoted = false;
  for (std::size_t place = 0; place < text.size(); ++place) {
    const char character = text[place];
    if (character == '\\') ++place;
    if (character == '"') isQuoted = !isQuoted;
    if (isQuoted) continue;
    if (depth == 0 && (character == ' ' || character == ',' || character == ')')) return place;
    depth += character == '(' ? 1 : character == ')' ? -1 : 0;
  }
  return text.size();
}

/// The terms of `text`, which one character separates.
std::vector<std::string_view> termsOf(std::string_view text) {
  std::vector<std::string_view> terms;
  while (!text.empty()) {
    terms.push_back(text.substr(0, lengthOfTerm(text)));
    text.remove_prefix(std::min(terms.back().size() + 1, text.size()));
  }
  return terms;
}

std::vector<std::string_view> argumentsOf(std::string_view term) {
  const std::size_t opening = term.find('(');
  if (opening == std::string_view::npos) return {};
  return termsOf(term.substr(opening + 1, term.size() - opening - 2));
}

std::string stringIn(std::string_view quoted) {
  std::string text;
  for (std::size_t place = 1; place + 1 < quoted.size(); ++place) {
    const bool isEscaped = quoted[place] == '\\';
    if (isEscaped) ++place;
    text += isEscaped && quoted[place] == 'n' ? '\n' : quoted[place];
  }
  return text;
}

class AnswerSetReader {
 public:
  explicit AnswerSetReader(const ir::Model& model) : model_(model) {
    for (std::size_t index = 0; index < model.records.size(); ++index) {
      const auto id = static_cast<ir::RecordId>(index);
      records_.emplace(model.records[id].predicate, id);
    }
    for (const ir::RecordId shown : ir::shownRecordsOf(model)) atoms_.try_emplace(shown);
  }

  ir::Assignment read(std::string_view text) && {
    for (const std::string_view term : termsOf(text)) add(term);
    ir::Assignment answer;
    for (auto& [record, atoms] : atoms_) {
      answer.emplace(model_.records[record].relation, ir::Value::set(std::move(atoms)));
    }
    if (model_.costsByLevel) {
      answer.emplace(std::get<ir::Ref>(model_[*model_.costsByLevel].node).decl, costs());
    }
    return answer;
  }

 private:
  std::optional<ir::RecordId> recordOf(std::string_view term, std::size_t arity) const {
    const auto found = records_.find(term.substr(0, term.find('(')));
    if (found == records_.end() || model_.records[found->second].attributes.size() != arity) {
      return std::nullopt;
    }
    return found->second;
  }

  void add(std::string_view term) {
    const std::vector<std::string_view> arguments = argumentsOf(term);
    if (term.starts_with("(\"paid\",") && arguments.size() == 4) {
      totals_[value(arguments[2], ir::intType).asInt()] += value(arguments[1], ir::intType).asInt();
    } else if (const auto record = recordOf(term, arguments.size());
               record && atoms_.contains(*record)) {
      atoms_[*record].push_back(value(term, ir::anyType));
    }
  }

  ir::Value value(std::string_view term, ir::TypeId type) const {
    const auto fits = [&](ir::TypeId found) { return type == found || type == ir::anyType; };
    if (const std::optional<Int> number = ascii::integerIn(term)) {
      if (fits(ir::intType)) return ir::Value::integer(*number);
    } else if (term.starts_with('"') || term.find_first_of("(#") == std::string_view::npos) {
      if (fits(ir::stringType)) {
        return ir::Value::string(term.starts_with('"') ? stringIn(term) : std::string(term));
      }
    } else {
      const std::vector<std::string_view> arguments = argumentsOf(term);
      const std::optional<ir::RecordId> id = recordOf(term, arguments.size());
      if (id && fits(model_.types.element(model_[model_.records[*id].relation].type))) {
        return record(*id, arguments);
      }
    }
    throw BadAnswer("a record holds a value of the wrong type");
  }

  ir::Value record(ir::RecordId id, const std::vector<std::string_view>& arguments) const {
    std::vector<ir::Value> parts{ir::Value::integer(static_cast<Int>(id))};
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      parts.push_back(value(arguments[i], model_.records[id].attributes[i].type));
    }
    return ir::Value::tuple(std::move(parts));
  }

  ir::Value costs() {
    std::erase_if(totals_, [](const auto& each) { return each.second == 0; });
    for (const Int level : ir::constantLevelsOf(model_)) totals_.try_emplace(level);
    std::vector<ir::Value> pairs;
    pairs.reserve(totals_.size());
    for (const auto& [level, total] : totals_) {
      pairs.push_back(ir::Value::tuple({ir::Value::integer(level), ir::Value::integer(total)}));
    }
    return ir::Value::set(std::move(pairs));
  }

  const ir::Model& model_;
  std::map<std::string_view, ir::RecordId> records_;
  std::map<ir::RecordId, std::vector<ir::Value>> atoms_;
  std::map<Int, Int> totals_;
};

}  // namespace

ir::Assignment readAnswerSet(const ir::Model& model, std::string_view text) {
  return AnswerSetReader(model).read(text);
}

}  // namespace calque::solving

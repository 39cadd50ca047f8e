#include "backends/asp/listing.hpp"

#include <utility>

#include "backends/asp/text.hpp"
#include "backends/comments.hpp"
#include "support/text.hpp"

namespace calque::backends::asp {
namespace {

std::string signatureOf(const Predicate& predicate) {
  return predicate.name + "/" + std::to_string(predicate.arity);
}

}  // namespace

void Listing::add(Rule rule) {
  const std::string text = statementText(rule);
  if (!written_.insert(text).second) return;
  coverage_.addRule(rule);
  const Atom* head = rule.head ? positiveAtom(*rule.head) : nullptr;
  if (head != nullptr && rule.body.empty()) {
    addFact(*head->predicate, text);
  } else {
    addLine(text);
  }
}

void Listing::addFact(const Predicate& predicate, const std::vector<std::string>& arguments) {
  coverage_.addFact(predicate, arguments);
  addFact(predicate, applied(predicate.name, arguments) + ".");
}

void Listing::show(const Predicate& predicate) {
  coverage_.addUse({&predicate, std::vector(predicate.arity, Term{Term::Kind::Anonymous})});
  addLine("#show " + signatureOf(predicate) + ".");
}

void Listing::declare(const Predicate& predicate) {
  coverage_.addAll(predicate);
  addLine("#defined " + signatureOf(predicate) + ".");
}

void Listing::declareUncovered() {
  for (const Predicate* predicate : coverage_.uncovered()) declare(*predicate);
}

std::string Listing::take() {
  written_.clear();
  lastPredicate_ = nullptr;
  return std::exchange(text_, {});
}

void Listing::addLine(const std::string& line) {
  text_ += line + "\n";
  lastPredicate_ = nullptr;
}

void Listing::addComment(const std::string& text) {
  text_ += commentBlock({text});
  lastPredicate_ = nullptr;
}

void Listing::addFact(const Predicate& predicate, const std::string& text) {
  const std::size_t width = characterCount(text);
  if (lastPredicate_ == &predicate && lastWidth_ + 1 + width <= std::size_t{lineWidth}) {
    text_.back() = ' ';
    lastWidth_ += 1 + width;
  } else {
    lastWidth_ = width;
  }
  addLine(text);
  lastPredicate_ = &predicate;
}

}  // namespace calque::backends::asp

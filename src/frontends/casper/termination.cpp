#include "frontends/casper/termination.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "support/vectors.hpp"

namespace calque::frontends::casper {
namespace {

using ir::Op;

bool mentions(const Tree& tree, const std::string& name) {
  if (tree.kind == Kind::Name) return tree.text == name;
  if (binds(tree) && tree[0].text == name) return tree.kind != Kind::Let && mentions(tree[1], name);
  const auto isName = [&](const Tree& each) { return mentions(each, name); };
  if (tree.kind != Kind::Function) {
    return std::any_of(tree.children.begin(), tree.children.end(), isName);
  }
  return std::none_of(tree.children.begin(), tree.children.end() - 1, isName) &&
         isName(tree.back());
}

/// Looks for a reason why one definition ends.
class TerminationProof {
 public:
  explicit TerminationProof(const Tree& let) : name_(let[0]), value_(let[1]) {}

  Recursion find() {
    const bool isFunction = value_.kind == Kind::Function;
    const Binding* scope = self_ = bind(nullptr, name_.text);
    for (std::size_t i = 0; isFunction && i + 1 < value_.children.size(); ++i) {
      parameters_.push_back(scope = bind(scope, value_[i].text));
    }
    visit({isFunction ? &value_.back() : &value_, scope}, {});

    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      recursion_.changes.push_back(std::any_of(calls_.begin(), calls_.end(), [&](const Site& call) {
        return bindingOf(child(call.call, i + 1)) != parameters_[i];
      }));
    }
    for (std::size_t i = 0; i < parameters_.size() && !recursion_.counter; ++i) {
      recursion_.counter = counterAt(i);
    }
    if (recursion_.counter || someDomainShrinks()) return recursion_;
    throw Error(name_.span,
                fmt::format("the recursion of '{}' may not end: no argument counts towards a bound "
                            "that guards the call, and no domain shrinks before it; a guard must "
                            "be an inequality, as in 'if n <= 0'",
                            name_.text));
  }

 private:
  /// A name that is bound within the definition.
  struct Binding {
    const Binding* outer;
    std::string name;
    /// Of a `let`.
    const Tree* value;
  };

  struct Term {
    const Tree* tree;
    const Binding* scope;
    const Tree* operator->() const { return tree; }
  };

  struct Fact {
    Op op;
    Term left;
    Term right;
    const Tree* comparison;
  };

  /// What is known on the way to a place.
  struct Path {
    std::vector<Fact> guards;
    std::vector<Term> shrunk;
  };

  struct Site {
    Term call;
    Path path;
  };

  const Binding* bind(const Binding* outer, const std::string& name, const Tree* value = nullptr) {
    return &bindings_.emplace_back(Binding{outer, name, value});
  }

  Term child(Term term, std::size_t place) {
    const Tree& tree = *term.tree;
    const Binding* scope = term.scope;
    if (binds(tree) && place == 2) {
      scope = bind(scope, tree[0].text, tree.kind == Kind::Let ? &tree[1] : nullptr);
    }
    for (std::size_t i = 0; tree.kind == Kind::Function && i < place; ++i) {
      scope = bind(scope, tree[i].text);
    }
    return {&tree[place], scope};
  }

  Term last(Term term) { return child(term, term->children.size() - 1); }

  static const Binding* lookUp(Term name) {
    const Binding* binding = name->kind == Kind::Name ? name.scope : nullptr;
    while (binding != nullptr && binding->name != name->text) binding = binding->outer;
    return binding;
  }

  /// `term`, or what it stands for by `let`s.
  Term seen(Term term) {
    if (term->kind == Kind::Let) return seen(last(term));
    const Binding* binding = lookUp(term);
    if (binding == nullptr || binding->value == nullptr) return term;
    return seen({binding->value, bind(binding->outer, binding->name)});
  }

  const Binding* bindingOf(Term term) { return lookUp(seen(term)); }

  bool isSame(Term first, Term second) {
    const Term a = seen(first);
    const Term b = seen(second);
    bool same = a->kind == b->kind && a->op == b->op && a->text == b->text &&
                a->number == b->number && a->children.size() == b->children.size() &&
                lookUp(a) == lookUp(b);
    for (std::size_t i = 0; same && i < a->children.size(); ++i) {
      same = a.tree == b.tree || isSame(child(a, i), child(b, i));
    }
    return same;
  }

  /// Whether `term` has one value in all calls. It may read the names that it binds itself.
  bool isUnchanged(Term term) { return isUnchanged(term, bindings_.size()); }

  bool isUnchanged(Term written, std::size_t firstOwn) {
    const Term term = seen(written);
    if (term->kind == Kind::Bound || term->kind == Kind::Fresh) return false;
    if (const Binding* binding = lookUp(term)) {
      const auto parameter = std::find(parameters_.begin(), parameters_.end(), binding);
      if (parameter != parameters_.end()) {
        return !recursion_.changes[static_cast<std::size_t>(parameter - parameters_.begin())];
      }
      return std::any_of(bindings_.begin() + static_cast<std::ptrdiff_t>(firstOwn), bindings_.end(),
                         [&](const Binding& own) { return &own == binding; });
    }
    for (std::size_t i = firstOperand(*term.tree); i < term->children.size(); ++i) {
      if (!isUnchanged(child(term, i), firstOwn)) return false;
    }
    return true;
  }

  static std::size_t firstOperand(const Tree& tree) {
    return tree.kind == Kind::Function ? tree.children.size() - 1 : binds(tree) ? 1 : 0;
  }

  /// The comparisons that hold, each both ways round, if `written` has the value `truth`.
  std::vector<Fact> factsOf(Term written, bool truth) {
    const Term term = seen(written);
    if (term->kind == Kind::Not) return factsOf(last(term), !truth);
    std::vector<Fact> facts;
    const std::size_t count = term->children.size();
    if (term->kind == Kind::Junction && (term->op == Op::And) == truth) {
      for (std::size_t i = 0; i < count; ++i) facts = joined(facts, factsOf(child(term, i), truth));
    } else if (term->kind == Kind::Comparison && (truth || count == 3)) {
      for (std::size_t i = 1; i < count; i += 2) {
        const Op op = truth ? term->children[i].op : negated(term->children[i].op);
        facts.push_back({op, child(term, i - 1), child(term, i + 1), term.tree});
        facts.push_back({mirrored(op), facts.back().right, facts.back().left, term.tree});
      }
    }
    return facts;
  }

  bool isBound(Term written, Op bound, Term x) {
    const Term term = seen(written);
    return term->kind == Kind::Bound && term->op == bound && isSame(last(term), x);
  }

  bool areBounds(Term low, Term high, Term x) {
    return isBound(low, Op::CurrentMin, x) && isBound(high, Op::CurrentMax, x);
  }

  bool isMiddle(Term written, Term x) {
    const Term half = seen(written);
    if (half->op != Op::FloorDivide || literalOf(last(half)) != 2) return false;
    const Term sum = seen(child(half, 0));
    return sum->kind == Kind::Arithmetic && sum->op == Op::Add &&
           (areBounds(child(sum, 0), last(sum), x) || areBounds(last(sum), child(sum, 0), x));
  }

  bool shrinks(const Fact& posted, const Path& path) {
    const Term x = posted.left;
    const bool differs = posted.op == Op::NotEqual;
    if ((differs || posted.op == Op::Greater) && isBound(posted.right, Op::CurrentMin, x))
      return true;
    if ((differs || posted.op == Op::Less) && isBound(posted.right, Op::CurrentMax, x)) return true;
    const auto isOpen = [&](const Fact& guard) {
      return (guard.op == Op::Less || guard.op == Op::NotEqual) &&
             areBounds(guard.left, guard.right, x);
    };
    return (posted.op == Op::LessEqual || posted.op == Op::Greater) && isMiddle(posted.right, x) &&
           std::any_of(path.guards.begin(), path.guards.end(), isOpen);
  }

  std::vector<Term> common(std::vector<Term> these, const std::vector<Term>& those) {
    std::erase_if(these, [&](Term x) {
      return std::none_of(those.begin(), those.end(), [&](Term y) { return isSame(x, y); });
    });
    return these;
  }

  /// The terms whose domains shrink on every way through the search `written`.
  std::vector<Term> shrunkBy(Term written, const Path& path) {
    const Term term = seen(written);
    if (term->kind == Kind::Once) return shrunkBy(last(term), path);
    if (term->kind == Kind::If) {
      return common(shrunkBy(child(term, 1), path), shrunkBy(last(term), path));
    }
    std::vector<Term> shrunk;
    if (term->kind != Kind::Junction) {
      for (const Fact& fact : factsOf(term, true)) {
        if (shrinks(fact, path)) shrunk.push_back(fact.left);
      }
      return shrunk;
    }
    Path inner = path;
    for (std::size_t i = 0; i < term->children.size(); ++i) {
      const std::vector<Term> here = shrunkBy(child(term, i), inner);
      shrunk = i == 0 || term->op == Op::And ? joined(shrunk, here) : common(shrunk, here);
      inner.guards = joined(inner.guards, factsOf(child(term, i), term->op == Op::And));
    }
    return shrunk;
  }

  /// Finds the calls. The value of a `let` counts where its name is used.
  void visit(Term written, Path path) {
    const Term term = seen(written);
    const bool isCall = term->kind == Kind::Call && lookUp(child(term, 0)) == self_;
    if (lookUp(term) == self_ && value_.kind == Kind::Function) {
      throw Error(term->span, "within its own definition, '" + name_.text + "' may only be called");
    }
    if (lookUp(term) == self_ || (isCall && term->children.size() == parameters_.size() + 1)) {
      calls_.push_back({term, path});
    }
    const std::vector<Fact> outer = path.guards;
    for (std::size_t i = isCall ? 1 : firstOperand(*term.tree); i < term->children.size(); ++i) {
      const Term operand = child(term, i);
      if (term->kind == Kind::If && i > 0) {
        path.guards = joined(outer, factsOf(child(term, 0), i == 1));
      }
      visit(operand, path);
      if (term->kind != Kind::Junction && term->kind != Kind::Implication) continue;
      const bool isSequence = term->kind == Kind::Junction && term->op == Op::And;
      if (isSequence) path.shrunk = joined(path.shrunk, shrunkBy(operand, path));
      path.guards =
          joined(path.guards, factsOf(operand, isSequence || term->kind == Kind::Implication));
    }
  }

  std::optional<Int> literalOf(Term written) {
    const Term term = seen(written);
    return term->kind == Kind::Integer ? std::optional(term->number) : std::nullopt;
  }

  /// Whether `guard` limits how often a counter can take a step by `op`.
  bool limits(const Fact& guard, Op op) {
    const bool isLower = guard.op == Op::Greater || guard.op == Op::GreaterEqual;
    if (op == Op::FloorDivide) {
      return isLower && literalOf(guard.right).value_or(-1) >= (guard.op == Op::Greater ? 0 : 1);
    }
    const bool isUpper = guard.op == Op::Less || guard.op == Op::LessEqual;
    return (op == Op::Add ? isUpper : isLower) && isUnchanged(guard.right);
  }

  std::optional<Counter> counterAt(std::size_t place) {
    Counter counter{place};
    for (const Site& site : calls_) {
      const Term next = seen(child(site.call, place + 1));
      const Op op = next->op;
      if (next->kind != Kind::Arithmetic ||
          (op != Op::Add && op != Op::Subtract && op != Op::FloorDivide)) {
        return std::nullopt;
      }
      const std::size_t own = op == Op::Add && literalOf(child(next, 0)) ? 1 : 0;
      const Int step = literalOf(child(next, 1 - own)).value_or(0);
      const auto guard =
          std::find_if(site.path.guards.begin(), site.path.guards.end(), [&](const Fact& fact) {
            return bindingOf(fact.left) == parameters_[place] && limits(fact, op);
          });
      const bool turns = !counter.guards.empty() && counter.ascends != (op == Op::Add);
      if (bindingOf(child(next, own)) != parameters_[place] || turns ||
          step < (op == Op::FloorDivide ? 2 : 1) || guard == site.path.guards.end()) {
        return std::nullopt;
      }
      counter.ascends = op == Op::Add;
      // A quotient stays above 0, however large its bound is.
      const Int reach = op == Op::FloorDivide ? *literalOf(guard->right) : step;
      counter.stride = std::max(counter.stride, reach);
      counter.guards.insert(guard->comparison);
    }
    return counter;
  }

  bool someDomainShrinks() {
    if (calls_.empty()) return true;
    std::vector<Term> shrunk = calls_.front().path.shrunk;
    for (const Site& site : calls_) shrunk = common(shrunk, site.path.shrunk);
    return std::any_of(shrunk.begin(), shrunk.end(), [&](Term x) { return isUnchanged(x); });
  }

  const Tree& name_;
  const Tree& value_;
  std::deque<Binding> bindings_;
  const Binding* self_ = nullptr;
  std::vector<const Binding*> parameters_;
  std::vector<Site> calls_;
  Recursion recursion_;
};

void addRecursions(const Tree& tree, Recursions& found) {
  if (tree.kind == Kind::Let && mentions(tree[1], tree[0].text)) {
    found[&tree[1]] = TerminationProof(tree).find();
  }
  for (const Tree& child : tree.children) addRecursions(child, found);
}

}  // namespace

Recursions checkTermination(const Modules& modules) {
  Recursions found;
  for (const Syntax& file : modules.files) addRecursions(file.tree, found);
  return found;
}

}  // namespace calque::frontends::casper

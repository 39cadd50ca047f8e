#include "frontends/casper/typing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontends/casper/flow.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace calque::frontends::casper {

struct TypedName {
  const TypedName* outer;
  std::string name;
  Slot* slot;
};

namespace {

class Inference {
 public:
  explicit Inference(const Modules& modules) : modules_(modules) {}

  Typing run() && {
    for (const Syntax& file : modules_.files) files_[&file.tree] = infer(file.tree, {});
    // This may add to the functions.
    for (std::size_t next = 0; next < functions_.size();) {
      const Type& function = *functions_[next++];
      if (called_.contains(&function) || modules_.isStandard(*function.tree)) continue;
      std::vector<Slot*> arguments(function.tree->children.size() - 1);
      for (Slot*& argument : arguments) argument = flow_.slot();
      call(function, arguments, {}, function.tree->span);
    }
    flow_.finish();
    checkProgram(modules_.program().tree);
    typing_.booleans = flow_.booleans();
    for (const Slot* slot : outermost_) typing_.admitsVariables.push_back(admitsVariables(*slot));
    return std::move(typing_);
  }

 private:
  /// One call of a function. A call within it of the same function shares its type.
  struct Instance {
    const Instance* caller;
    const Type* function;
    std::vector<Slot*> parameters;
    Slot* result;
    std::size_t depth;
  };

  struct Place {
    const TypedName* scope = nullptr;
    const Instance* instance = nullptr;
    /// Where the model called a standard module, whose faults are shown there.
    Span site;
  };

  Span spanOf(const Tree& tree, const Place& place) const {
    return modules_.isStandard(tree) ? place.site : tree.span;
  }

  Place with(Place place, const std::string& name, Slot* slot) {
    place.scope = &names_.emplace_back(TypedName{place.scope, name, slot});
    return place;
  }

  void checkProgram(const Tree& program) {
    const Tree* last = &program;
    while (last->kind == Kind::Let) last = &last->back();
    Slot* result = files_.at(&program);
    const auto isGoal = [](const Type* type) { return type->sort == Sort::Goal; };
    if (std::any_of(result->types.begin(), result->types.end(), isGoal)) return;
    throw Error(last->span, "a program must be a goal, such as solve({constraints: ...})");
  }

  Slot* need(const Tree& tree, Need wanted, const Place& place) {
    Slot* slot = infer(tree, place);
    flow_.require(slot, wanted, spanOf(tree, place));
    return slot;
  }

  Slot* elementOf(const Tree& list, const Place& place) {
    return flow_.part(infer(list, place), "", spanOf(list, place));
  }

  /// Adds `sort` to `result` if `operand` has decision variables.
  void varyWith(Slot* operand, Slot* result, Sort sort) {
    Flow::watch(operand, [=, this](const Type& type) {
      if (type.sort == Sort::VarBool || type.sort == Sort::VarInt || type.sort == Sort::Goal ||
          type.sort == Sort::Fresh) {
        flow_.add(result, sort);
      }
    });
  }

  Slot* arithmetic(std::span<const Tree> operands, const Place& place) {
    Slot* result = flow_.slot(Sort::Int);
    for (const Tree& operand : operands) {
      varyWith(need(operand, Need::Number, place), result, Sort::VarInt);
    }
    return result;
  }

  /// A search goes on into the operands of a connective that is `open`.
  Slot* connective(std::span<const Tree> operands, bool open, const Place& place) {
    Slot* result = flow_.slot(Sort::Bool);
    for (const Tree& operand : operands) {
      Slot* slot = need(operand, Need::Formula, place);
      varyWith(slot, result, Sort::VarBool);
      Flow::watch(slot, [=](const Type& type) {
        if (open && (type.sort == Sort::Goal || type.sort == Sort::Implication)) {
          Flow::add(result, type);
        }
      });
    }
    return result;
  }

  Slot* comparison(const Tree& tree, const Place& place) {
    Slot* result = flow_.slot(Sort::Bool);
    Slot* left = nullptr;
    for (std::size_t i = 0; i < tree.children.size(); i += 2) {
      Slot* right = need(tree[i], Need::Comparable, place);
      varyWith(right, result, Sort::VarBool);
      if (left != nullptr) {
        const Span span = spanOf(tree[i - 1], place);
        Slot* both = flow_.joint(span);
        if (tree[i - 1].op != ir::Op::Equal && tree[i - 1].op != ir::Op::NotEqual) {
          flow_.require(both, Need::Number, span);
        }
        Flow::connect(left, both);
        Flow::connect(right, both);
      }
      left = right;
    }
    return result;
  }

  Slot* name(const Tree& tree, const Place& place) const {
    if (tree.number != 0) return outermost_[static_cast<std::size_t>(tree.number - 1)];
    for (const TypedName* each = place.scope; each != nullptr; each = each->outer) {
      if (each->name == tree.text) return each->slot;
    }
    std::vector<std::string> names;
    for (const TypedName* each = place.scope; each != nullptr; each = each->outer) {
      names.push_back(each->name);
    }
    throw Error(tree.span,
                fmt::format("'{}' is not defined{}", tree.text, didYouMean(tree.text, names)));
  }

  Slot* let(const Tree& tree, const Place& place) {
    Slot* value = flow_.slot();
    if (tree[0].number != 0) outermost_.push_back(value);
    const Place inner = with(place, tree[0].text, value);
    Flow::connect(infer(tree[1], inner), value);
    return infer(tree[2], inner);
  }

  /// The call of `function` within which `inner` is written, or else from which it is reached.
  const Instance* enclosing(const Type& function, const Instance* inner) const {
    for (const Instance* each = inner; each != nullptr; each = makers_.at(each->function)) {
      if (each->function == &function) return each;
    }
    while (inner != nullptr && inner->function != &function) inner = inner->caller;
    return inner;
  }

  Slot* call(const Type& function, const std::vector<Slot*>& arguments, const Place& from,
             Span span) {
    const Tree& tree = *function.tree;
    if (arguments.size() != tree.children.size() - 1) {
      throw Error(span,
                  fmt::format("this function takes {}, not {}",
                              syntax::argumentCount(tree.children.size() - 1), arguments.size()));
    }
    const Instance* instance = enclosing(function, from.instance);
    if (instance == nullptr) instance = instantiate(function, from, span);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      Flow::connect(arguments[i], instance->parameters[i]);
    }
    return instance->result;
  }

  const Instance* instantiate(const Type& function, const Place& from, Span span) {
    const Tree& tree = *function.tree;
    const std::size_t depth = from.instance == nullptr ? 0 : from.instance->depth + 1;
    if (depth > limits().nesting) throw syntax::tooDeep(span);
    if (instances_.size() > limits().expansion / slotsOfCall) {
      throw Error(span, "the calls of '" + tree.text + "' are too many; see --max-expansion");
    }
    called_.insert(&function);
    Instance& instance =
        instances_.emplace_back(Instance{from.instance, &function, {}, flow_.slot(), depth});
    Place place{function.scope, &instance, span};
    for (std::size_t i = 0; i + 1 < tree.children.size(); ++i) {
      instance.parameters.push_back(flow_.slot());
      place = with(place, tree[i].text, instance.parameters.back());
    }
    Flow::connect(infer(tree.back(), place), instance.result);
    return &instance;
  }

  Slot* application(const Tree& tree, const Place& place) {
    Slot* callee = infer(tree[0], place);
    std::vector<Slot*> arguments;
    for (std::size_t i = 1; i < tree.children.size(); ++i) {
      arguments.push_back(infer(tree[i], place));
    }
    Slot* result = flow_.slot();
    const Span span = spanOf(tree, place);
    Flow::watch(callee, [=, this](const Type& type) {
      if (type.sort != Sort::Function) {
        throw Error(span, "expected a function, found " + describe(type));
      }
      Flow::connect(call(type, arguments, place, span), result);
    });
    return result;
  }

  static void forbidImplications(Slot* search) {
    Flow::watch(search, [](const Type& type) {
      if (type.sort != Sort::Implication) return;
      throw Error(type.tree->span, "a search cannot run '=>'; write not(a) \\/ b for a choice");
    });
  }

  Slot* solve(const Tree& tree, const Place& place) {
    const Span span = spanOf(tree[0], place);
    Slot* operand = infer(tree[0], place);
    Flow::watch(operand, [=, this, &tree](const Type& type) {
      const bool isPartOfGoal = type.sort <= Sort::Implication && type.sort != Sort::Int;
      if (type.sort != Sort::Record && !isPartOfGoal) {
        throw Error(span, "solve takes a goal or a record, not " + describe(type));
      }
      for (const auto& [field, content] : type.parts) {
        const auto entry = std::find_if(tree[0].children.begin(), tree[0].children.end(),
                                        [key = field](const Tree& e) { return e.text == key; });
        const bool isWritten = tree[0].kind == Kind::Record && entry != tree[0].children.end();
        if (field != "constraints" && field != "search") {
          throw Error(
              isWritten ? entry->span : span,
              "solve takes only the fields 'constraints' and 'search', not '" + field + "'");
        }
        flow_.require(content, Need::Formula, isWritten ? entry->back().span : span);
        if (field == "search") forbidImplications(content);
      }
    });
    return flow_.slot(Sort::Goal);
  }

  Slot* net() {
    Slot* indices = flow_.listOf(flow_.slot(Sort::Int));
    Slot* nodes = flow_.listOf(flow_.slot({Sort::Record,
                                           nullptr,
                                           {{"name", flow_.slot(Sort::String)},
                                            {"predecessors", indices},
                                            {"successors", indices}}}));
    return flow_.slot({Sort::Record, nullptr, {{"places", nodes}, {"transitions", nodes}}});
  }

  Slot* builtin(const Tree& tree, const Place& place) {
    const auto which = static_cast<Builtin>(tree.number);
    if (which == Builtin::Load) {
      need(tree[0], Need::String, place);
      return net();
    }
    need(tree[0], Need::Formula, place);
    if (which == Builtin::Rectangles) return flow_.slot(Sort::VarBool);
    if (tree.children.size() > 1) need(tree[1], Need::Number, place);
    return flow_.slot(which <= Builtin::Bisection ? Sort::VarBool : Sort::Goal);
  }

  Slot* alternatives(std::span<const Tree> trees, Span span, const Place& place) {
    Slot* result = flow_.joint(span);
    for (const Tree& each : trees) Flow::connect(infer(each, place), result);
    return result;
  }

  Slot* infer(const Tree& tree, const Place& place) {
    const std::span<const Tree> children = tree.children;
    const Span span = spanOf(tree, place);
    switch (tree.kind) {
      case Kind::Integer: return flow_.slot(tree.number > 1 ? Sort::Int : Sort::Bool);
      case Kind::Comparator:
      case Kind::Truth: return flow_.slot(Sort::Bool);
      case Kind::String: return flow_.slot(Sort::String);
      case Kind::Name: return name(tree, place);
      case Kind::Fresh: return flow_.slot({Sort::Fresh, &tree});
      case Kind::Parameter: return flow_.given(typing_.parameters.part(tree.text, span));
      case Kind::Import: return files_.at(modules_.imported.at(&tree));
      case Kind::Arithmetic: return arithmetic(children, place);
      case Kind::Comparison: return comparison(tree, place);
      case Kind::Not: return connective(children, false, place);
      case Kind::Junction: return connective(children, true, place);
      case Kind::Implication: {
        Slot* result = connective(children, false, place);
        Flow::connect(flow_.slot({Sort::Implication, &tree}), result);
        return result;
      }
      case Kind::Range:
        for (const Tree& end : children) need(end, Need::FixedNumber, place);
        return flow_.listOf(flow_.slot(Sort::Int));
      case Kind::Among:
        need(tree[0], Need::Number, place);
        flow_.require(elementOf(tree[1], place), Need::FixedNumber, spanOf(tree[1], place));
        return flow_.slot(Sort::VarBool);
      case Kind::Assignment:
        need(tree[0], Need::Ref, place);
        need(tree[1], Need::FixedNumber, place);
        return flow_.slot(Sort::VarBool);
      case Kind::Index: need(tree[1], Need::FixedNumber, place); return elementOf(tree[0], place);
      case Kind::Field: return flow_.part(infer(tree[0], place), tree.text, span);
      case Kind::Call: return application(tree, place);
      case Kind::Let: return let(tree, place);
      case Kind::Function: {
        Slot* result = flow_.slot({.sort = Sort::Function, .tree = &tree, .scope = place.scope});
        functions_.push_back(result->types.front());
        makers_[functions_.back()] = place.instance;
        return result;
      }
      case Kind::Fold:
      case Kind::Comprehension: {
        const Place inner = with(place, tree[0].text, elementOf(tree[1], place));
        if (tree.kind == Kind::Comprehension) return flow_.listOf(infer(tree[2], inner));
        const bool isLogical = tree.op == ir::Op::And || tree.op == ir::Op::Or;
        return isLogical ? connective(children.last(1), true, inner)
                         : arithmetic(children.last(1), inner);
      }
      case Kind::If:
        need(tree[0], Need::Condition, place);
        return alternatives(children.last(2), span, place);
      case Kind::List: return flow_.listOf(alternatives(children, span, place));
      case Kind::Record: {
        Type record{Sort::Record};
        for (const Tree& entry : children) record.parts[entry.text] = infer(entry, place);
        return flow_.slot(std::move(record));
      }
      case Kind::Entry: return infer(tree[0], place);
      case Kind::Length: elementOf(tree[0], place); return flow_.slot(Sort::Int);
      case Kind::Bound: need(tree[0], Need::Number, place); return flow_.slot(Sort::Int);
      case Kind::Once: {
        Slot* result = connective(children, true, place);
        forbidImplications(result);
        flow_.add(result, Sort::VarBool);
        return result;
      }
      case Kind::Reference: need(tree[0], Need::FixedNumber, place); return flow_.slot(Sort::Ref);
      case Kind::Solve: return solve(tree, place);
      case Kind::Builtin: break;
    }
    return builtin(tree, place);
  }

  /// About how much checking one call takes, in steps of expansion.
  static constexpr std::size_t slotsOfCall = 200;

  const Modules& modules_;
  Flow flow_;
  Typing typing_;
  std::map<const Tree*, Slot*> files_;
  std::vector<Slot*> outermost_;
  std::deque<TypedName> names_;
  std::deque<Instance> instances_;
  std::vector<const Type*> functions_;
  /// For each function, the call in which its definition was checked.
  std::map<const Type*, const Instance*> makers_;
  std::set<const Type*> called_;
};

}  // namespace

Typing inferTypes(const Modules& modules) { return Inference(modules).run(); }

}  // namespace calque::frontends::casper

// MiniZinc models over a few extended and union types, whose shapes the seed chooses too.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"

namespace calque::testing {
namespace {

class RandomTypes {
 public:
  explicit RandomTypes(std::uint32_t seed) : dice_(seed) {}

  RandomModel model() {
    source_ = "int: n;\n";
    declareTypes();
    declareFunctions();
    declareNames();
    const std::string condition = formula(3);
    source_ += text({"constraint ", dice_.oneIn(2) ? "b <-> " : "", condition, ";\n"});
    if (dice_.oneIn(5)) {
      source_ +=
          "constraint let { var term(1): w } in " +
          with(Sort::Term, "w", [&] { return text({"w != ", term(1), " /\\ ", formula(1)}); }) +
          ";\n";
    }
    if (dice_.oneIn(5)) {
      source_ += text({"solve ", dice_.word({"minimize ", "maximize "}),
                       dice_.word({"x", "size(t)", "max(x, y)"}), ";\n"});
    }
    return {source_, R"({"n": 2})"};
  }

 private:
  enum class Sort : std::uint8_t { Number, Num, Wide, Truth, Mark, Term };
  struct Constructor {
    std::string name;
    std::vector<Sort> arguments;
  };

  void declareTypes() {
    numConstants_ = dice_.pick<std::vector<std::string>>({{"low"}, {"high"}, {"low", "high"}});
    const Sort payload = dice_.oneIn(2) ? Sort::Number : Sort::Num;
    constructors_ = dice_.pick<std::vector<Constructor>>(
        {{{"nil", {}}, {"on", {payload, Sort::Term}}},
         {{"tip", {payload}}, {"fork", {Sort::Term, Sort::Term}}},
         {{"nil", {}}, {"fork", {Sort::Term, Sort::Term}}, {"tip", {Sort::Number}}},
         {{"wrap", {Sort::Mark}}, {"on", {Sort::Term, Sort::Truth}}, {"nil", {}}},
         {{"tip", {Sort::Truth}}, {"on", {Sort::Number, Sort::Term}}}});
    source_ += text({"extended num = ", numConstants_.front() == "low" ? "[low] ++ " : "",
                     dice_.word({"(1..2)", "(1..n)", "Base"}),
                     numConstants_.back() == "high" ? " ++ [high]" : "",
                     ";\nset of int: Base = ", dice_.word({"{1, 3}", "0..1", "{1}"}),
                     ";\nextended wide = ", dice_.word({"[far] ++ num", "num ++ [far]"}),
                     ";\nextended truth = ", dice_.word({"[maybe] ++ bool", "bool ++ [maybe]"}),
                     ";\nenum mark = { none, some(1..n) };\nenum term = { "});
    const std::map<Sort, std::string> names{{Sort::Number, dice_.word({"1..2", "1..n", "Base"})},
                                            {Sort::Num, "num"},
                                            {Sort::Truth, "truth"},
                                            {Sort::Mark, "mark"},
                                            {Sort::Term, "term"}};
    for (const Constructor& each : constructors_) {
      source_ += applied(each, [&](Sort sort) { return names.at(sort); });
      source_ += &each == &constructors_.back() ? " };\n" : ", ";
    }
  }

  void declareFunctions() {
    if (dice_.oneIn(2)) {
      source_ += fmt::format(
          "function var num: '+'(var num: p, var num: q) = let {{ var num: r,\n"
          "  constraint (sv([p, q]) /\\ r = p + q - 1) \\/ (not sv([p, q]) /\\ r = {}) }} in r;\n",
          dice_.pick(numConstants_));
    }
    if (dice_.oneIn(2)) {
      source_ +=
          "function var truth: '/\\'(var truth: p, var truth: q) =\n"
          "  if p = false \\/ q = false then false elseif sv([p, q]) then true else maybe endif;\n";
    }
    std::string sizes;
    std::string tests;
    for (const Constructor& each : constructors_) {
      const auto outer = names_;
      std::string sum = "1";
      std::string below = "true";
      const std::string head = applied(each, [&](Sort sort) {
        std::string name = bound(sort);
        if (sort != Sort::Term) return name;
        sum += " + size(" + name + ")";
        below += text({dice_.word({" /\\ ", " /\\ not ", " xor "}), "good(", name, ", j)"});
        return name;
      });
      names_[Sort::Number].emplace_back("j");
      sizes += text({"  ", head, " --> r = ", sum, ";\n"});
      tests +=
          text({"  ", head, " --> (", below, dice_.word({") /\\ ", ") \\/ "}), atom(0), ";\n"});
      names_ = outer;
    }
    source_ += "function var int: size(var term: e) = let { var 1..4: r, constraint case e of\n" +
               sizes + "endcase } in r;\npredicate good(var term: e, var int: j) = case e of\n" +
               tests + "endcase;\n" +
               "function var term: either(var bool: c, var term: p, var term: q) =\n"
               "  if c then p else q endif;\n";
  }

  /// Three of the names are variables, beside `b`. The others get values.
  void declareNames() {
    struct Name {
      Sort sort;
      std::string name;
      std::string type;
      std::string value;
    };
    const Constructor& last = constructors_.back();
    const std::string deep = applied(last, [&](Sort sort) { return least(sort); });
    std::vector<Name> all{{Sort::Term, "t", dice_.word({"term(2)", "term(n)"}), deep},
                          {Sort::Term, "u", "term(1)", least(Sort::Term)},
                          {Sort::Mark, "m", "mark", dice_.word({"none", "some(2)"})},
                          {Sort::Num, "x", "num", dice_.pick(numConstants_)},
                          {Sort::Wide, "y", "wide", dice_.word({"far", "1"})},
                          {Sort::Truth, "v", "truth", dice_.word({"maybe", "true"})},
                          {Sort::Number, "k", "0..2", "2"}};
    const std::vector<std::size_t> chosen{dice_.oneIn(3) ? 1U : 0U, dice_.placeIn(all),
                                          dice_.placeIn(all)};
    for (std::size_t i = 0; i < all.size(); ++i) {
      const bool isVariable = std::find(chosen.begin(), chosen.end(), i) != chosen.end();
      source_ += isVariable ? text({"var ", all[i].type, ": ", all[i].name, ";\n"})
                            : text({all[i].type, ": ", all[i].name, " = ", all[i].value, ";\n"});
      names_[all[i].sort].push_back(all[i].name);
    }
    source_ += "var bool: b;\n";
    mayCall_ = true;
  }

  /// A value of level 1 at most.
  std::string least(Sort sort) {
    if (sort == Sort::Truth) return "true";
    if (sort == Sort::Mark) return "none";
    if (sort != Sort::Term) return "1";
    return applied(constructors_.front(), [&](Sort inner) { return least(inner); });
  }

  template <class Argument>
  static std::string applied(const Constructor& constructor, const Argument& argument) {
    std::string call = constructor.name;
    for (const Sort& sort : constructor.arguments)
      call += text({&sort == constructor.arguments.data() ? "(" : ", ", argument(sort)});
    return constructor.arguments.empty() ? call : call + ")";
  }

  std::string bound(Sort sort) {
    return names_[sort].emplace_back("a" + std::to_string(nameCount_++));
  }

  template <class Body>
  std::string with(Sort sort, const std::string& name, const Body& body) {
    names_[sort].push_back(name);
    std::string result = body();
    names_[sort].pop_back();
    return result;
  }

  std::string leaf(Sort sort) {
    if (!names_[sort].empty() && !dice_.oneIn(4)) return dice_.pick(names_[sort]);
    switch (sort) {
      case Sort::Number: return dice_.word({"0", "1", "1", "2", "3", "n"});
      case Sort::Num: return dice_.pick(numConstants_);
      case Sort::Wide: return "far";
      case Sort::Truth: return "maybe";
      default: return least(sort);
    }
  }

  std::string value(Sort sort, int depth) {
    if (depth <= 0) return leaf(sort);
    const auto same = [&] { return value(sort, depth - 1); };
    const auto integer = [&] { return value(Sort::Number, depth - 1); };
    switch (dice_.below(8)) {
      case 0: return text({"if ", atom(0), " then ", same(), " else ", same(), " endif"});
      case 1: return text({"[", same(), ", ", same(), "][", integer(), "]"});
      case 2:
      case 3: return leaf(sort);
      default: break;
    }
    switch (sort) {
      case Sort::Number:
        if (dice_.oneIn(3)) return text({"(", value(Sort::Num, depth - 1), " * 1)"});
        if (mayCall_ && dice_.oneIn(2)) return "size(" + term(depth - 1) + ")";
        return text({"(", same(), dice_.word({" + ", " - ", " div "}), same(), ")"});
      case Sort::Num:
      case Sort::Wide:
        if (dice_.oneIn(3)) return sort == Sort::Num ? integer() : value(Sort::Num, depth - 1);
        if (dice_.oneIn(2)) return text({"(", same(), " + ", same(), ")"});
        return text({dice_.word({"min(", "max("}), same(), ", ", same(), ")"});
      case Sort::Truth: return dice_.oneIn(3) ? atom(0) : text({"(", same(), " /\\ ", same(), ")"});
      case Sort::Mark: return "some(" + integer() + ")";
      case Sort::Term: break;
    }
    if (mayCall_ && dice_.oneIn(5))
      return text({"either(", atom(0), ", ", same(), ", ", same(), ")"});
    return applied(dice_.pick(constructors_), [&](Sort inner) { return value(inner, depth - 1); });
  }

  std::string term(int depth) { return value(Sort::Term, depth); }

  std::string pattern(Sort sort, int depth) {
    if (sort == Sort::Term && depth > 0) {
      return applied(dice_.pick(constructors_),
                     [&](Sort inner) { return pattern(inner, depth - dice_.between(1, 2)); });
    }
    if (dice_.oneIn(4)) return "_";
    if (sort == Sort::Term || !dice_.oneIn(3)) return bound(sort);
    if (sort == Sort::Mark)
      return dice_.oneIn(2) ? "none" : "some(" + pattern(Sort::Number, 0) + ")";
    if (sort == Sort::Truth) return dice_.word({"maybe", "false"});
    return sort == Sort::Num && dice_.oneIn(2) ? dice_.pick(numConstants_) : "1";
  }

  std::string cases(int depth) {
    const auto sort = dice_.pick<Sort>({Sort::Term, Sort::Term, Sort::Term, Sort::Mark});
    std::string whole = "case " + value(sort, dice_.below(2)) + " of ";
    for (int count = dice_.between(1, 3); count > 0; --count) {
      const auto outer = names_;
      whole += text({pattern(sort, 2), " --> ", formula(depth - 1), "; "});
      names_ = outer;
    }
    return whole + "endcase";
  }

  std::string atom(int depth) {
    const auto ordered = [&] {
      return value(dice_.pick<Sort>({Sort::Number, Sort::Num, Sort::Num, Sort::Wide}), depth);
    };
    const auto compared = [&](Sort sort) {
      return text({"(", value(sort, depth), dice_.word({" = ", " != "}), value(sort, depth), ")"});
    };
    switch (dice_.below(mayCall_ ? 10 : 8)) {
      case 0:
      case 1: return compared(Sort::Term);
      case 2: return compared(dice_.oneIn(2) ? Sort::Mark : Sort::Truth);
      case 3: return "sv([" + ordered() + "])";
      case 4: return text({"(", ordered(), " in ", dice_.word({"0..1", "{1, far}", "num"}), ")"});
      case 8:
      case 9: return text({"good(", term(depth), ", ", value(Sort::Number, 0), ")"});
      default:
        return text({"(", ordered(), dice_.word({" = ", " != ", " < ", " >= "}), ordered(), ")"});
    }
  }

  std::string formula(int depth) {
    if (depth <= 0) return atom(dice_.below(3));
    const auto sub = [&] { return formula(depth - dice_.between(1, 2)); };
    const std::string name = "a" + std::to_string(nameCount_++);
    switch (dice_.below(9)) {
      case 0: return "(not " + sub() + ")";
      case 1:
      case 2:
      case 3: return cases(depth);
      case 4:
        return text({"(let { var term", dice_.word({"", "(1)", "(2)"}), ": ", name, " = ", term(1),
                     " } in ", with(Sort::Term, name, sub), ")"});
      case 5:
        return text({dice_.word({"forall(", "exists("}), name, " in num)(",
                     with(Sort::Num, name, sub), ")"});
      default:
        return text({"(", sub(), dice_.word({" /\\ ", " \\/ ", " -> ", " xor "}), sub(), ")"});
    }
  }

  Dice dice_;
  std::string source_;
  std::vector<std::string> numConstants_;
  std::vector<Constructor> constructors_;
  /// Those in scope.
  std::map<Sort, std::vector<std::string>> names_;
  int nameCount_ = 0;
  /// Not within the functions, where a call might not descend.
  bool mayCall_ = false;
};

}  // namespace

RandomModel randomTypesModel(std::uint32_t seed) { return RandomTypes(seed).model(); }

}  // namespace calque::testing

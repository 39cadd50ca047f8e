// Standard MiniZinc. Consecutive seeds go through every form in every context; the rest is chance.
#include <algorithm>
#include <map>

#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"
#include "property/generators/minizinc_forms.hpp"
#include "support/vectors.hpp"

namespace calque::testing {
namespace {

enum class Context : std::uint8_t { Root, Negated, Reified, Number, Repeated };
constexpr std::size_t contextCount = 5;

class RandomMinizinc {
 public:
  explicit RandomMinizinc(std::uint32_t seed) : dice_(seed) {}

  RandomModel model(const Form& form, Context context) {
    std::string items = itemsFor(form, context);
    if (dice_.oneIn(4)) items += "constraint " + filled("$B", 1) + ";\n";
    items += dice_.oneIn(12)
                 ? filled(dice_.oneIn(2) ? "solve minimize $I;\n" : "solve maximize $I;\n", 1)
                 : "solve satisfy;\n";
    const std::string rest = declarations_ + items;
    return {definitionsFor(rest) + rest};
  }

 private:
  struct Type {
    std::string text;
    int size;
  };

  static std::string definitionsFor(const std::string& rest) {
    static const std::vector<std::pair<std::vector<std::string>, std::string>> byName{
        {{"Colour", "green", "blue"}, "enum Colour = {red, green, blue};\n"},
        {{"tails"},
         "array[1..3] of int: tails = [1, 2, 3];\narray[1..3] of int: heads = [2, 3, 1];\n"},
        {{"is_near"}, "predicate is_near(var int: a, var int: b) = not (abs(a - b) > 1);\n"},
        {{"is_small"}, "predicate is_small(var 0..2: a) = a != 1;\n"},
        {{"tally"}, "function var int: tally(var int: a, var int: b) = sum([a > 0, b > a]);\n"},
        {{"if_positive"},
         "function var int: if_positive(var int: a, var int: b) =\n"
         "  let { constraint (a > 0 /\\ b > 0) \\/ a = 2 } in a;\n"},
        {{"twice"}, "function var int: twice(var int: a) = a + a;\n"}};
    std::string definitions = "include \"globals.mzn\";\n";
    for (const auto& [names, definition] : byName) {
      const auto isUsed = [&](const std::string& name) { return rest.find(name) < rest.size(); };
      if (std::any_of(names.begin(), names.end(), isUsed)) definitions += definition;
    }
    return definitions;
  }

  std::string itemsFor(const Form& form, Context context) {
    static const std::map<Form::Sort, std::pair<std::string, std::string>> typesAndRivals{
        {Form::Sort::Integer, {"int", " $= $I"}},
        {Form::Sort::Set, {"set of 0..3", " = $S"}},
        {Form::Sort::Option, {"opt int", " = $O"}},
        {Form::Sort::Member, {"Colour", " $= $E"}}};
    std::string formula = "(" + filled(form.text, 1) + ")";
    if (const auto term = typesAndRivals.find(form.sort); term != typesAndRivals.end()) {
      const auto& [type, rival] = term->second;
      if (context == Context::Root && form.sort == Form::Sort::Integer && dice_.oneIn(2))
        return filled("constraint $I <= ", 0) + formula + " /\\ " + formula +
               filled(" <= $I;\n", 0);
      if (context == Context::Root) return "var " + type + ": result = " + formula + ";\n";
      formula = "(" + formula + filled(rival, 0) + ")";
    }
    if (form.sort == Form::Sort::Positive && context != Context::Root) {
      return "constraint " + formula + filled(" \\/ $B;\n", 0);
    }
    const auto around = [&](const std::vector<std::string>& patterns) {
      std::string item = filled(dice_.pick(patterns), 0);
      while (item.find('@') != std::string::npos) item.replace(item.find('@'), 1, formula);
      return item + ";\n";
    };
    switch (context) {
      case Context::Root: break;
      case Context::Negated: return around({"constraint not @", "constraint @ -> $B"});
      case Context::Reified:
        return around({"var bool: truth = @", "constraint $b <-> @", "constraint @ \\/ $B"});
      case Context::Number:
        return around({"var 0..3: number = 2 * bool2int(@) + $B", "constraint sum([@, $B]) = 1"});
      case Context::Repeated:
        // A solver, or a pass, may take what it made of the one for the other.
        return around({"constraint ($B -> @) /\\ (@ \\/ $B)", "constraint (@ \\/ $B) /\\ (@ -> $B)",
                       "constraint $b <-> if $B then @ else @ /\\ $B endif"});
    }
    return around({"constraint @"});
  }

  std::string filled(const std::string& pattern, int depth) {
    std::string whole;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      whole += pattern[at] == '$' ? hole(pattern[++at], depth) : pattern.substr(at, 1);
    }
    return whole;
  }

  std::string hole(char kind, int depth) {
    static const std::map<char, Form::Sort> sorts{{'B', Form::Sort::Formula},
                                                  {'I', Form::Sort::Integer},
                                                  {'S', Form::Sort::Set},
                                                  {'O', Form::Sort::Option},
                                                  {'E', Form::Sort::Member}};
    if (depth > 0 && sorts.contains(kind) && dice_.oneIn(3)) {
      const bool isPartial = kind != 'B' && dice_.oneIn(2);
      std::vector<Form> forms = isPartial ? minizincPartialTerms() : minizincOperators();
      std::erase_if(forms, [&](const Form& form) { return form.sort != sorts.at(kind); });
      return "(" + filled(dice_.pick(forms).text, depth - 1) + ")";
    }
    switch (kind) {
      case '=': return dice_.word({"=", "=", "!=", "<", "<=", ">", ">="});
      case 'K': return dice_.word({"0", "1", "2", "2", "3", "(-1)", "(-2)"});
      case 'C': return dice_.word({"1..2", "0..1", "{0, 2}", "{-1, 1, 3}", "2..2", "1..0"});
      case 'B': return dice_.oneIn(2) ? hole('b', 0) : filled("($i $= $K)", 0);
      case 'I': return hole(dice_.oneIn(6) ? 'K' : 'i', 0);
      case 'L': return filled("[$I, $i, $i]", depth);
      case 'A': return array(depth);
      default: return variable(kind);
    }
  }

  std::string array(int depth) {
    const std::string indices = dice_.word({"1..3", "1..3", "0..2", "2..4"});
    const Type cell = typeFor('i');
    const int size = cell.size * cell.size * cell.size;
    if (dice_.oneIn(2) && assignments_ * size <= mostAssignments) {
      return declared('a', {"array[" + indices + "] of " + cell.text, size});
    }
    const std::string list = hole('L', depth);
    return indices == "1..3" ? list : "array1d(" + indices + ", " + list + ")";
  }

  Type typeFor(char kind) {
    switch (kind) {
      case 'b': return {"var bool", 2};
      case 'N': return dice_.pick<Type>({{"var 0..2", 3}, {"var 0..2", 3}, {"var 1..2", 2}});
      case 'P': return dice_.pick<Type>({{"var 1..3", 3}, {"var 1..3", 3}, {"var 0..3", 4}});
      case 'S': return dice_.pick<Type>({{"var set of 1..2", 4}, {"var set of {0, 1, 3}", 8}});
      case 'O': return dice_.pick<Type>({{"var opt 0..1", 3}, {"var opt 1..2", 3}});
      case 'E': return {"var Colour", 3};
      case 'Q': return {"var opt Colour", 4};
      default:
        return dice_.pick<Type>({{"var -1..1", 3},
                                 {"var 0..2", 3},
                                 {"var 1..3", 3},
                                 {"var {-3, 0, 2}", 3},
                                 {"var -2..2", 5},
                                 {"var 1..2", 2}});
    }
  }

  /// A new one while there is room, then an old one, then a constant.
  std::string variable(char kind) {
    static const std::map<char, std::string> constants{
        {'b', "true"}, {'S', "{1, 2}"}, {'E', "green"}, {'Q', "green"}};
    const Type type = typeFor(kind);
    const std::vector<std::string>& old = names_[kind];
    if (assignments_ * type.size <= mostAssignments && (old.empty() || !dice_.oneIn(8))) {
      return declared(kind, type);
    }
    if (!old.empty()) return dice_.pick(old);
    if (kind == 'O') return declared(kind, {"var opt 1..1", 2});
    return constants.contains(kind) ? constants.at(kind) : "1";
  }

  std::string declared(char kind, const Type& type) {
    std::vector<std::string>& names = names_[kind];
    names.push_back(kind + std::to_string(names.size() + 1));
    assignments_ *= type.size;
    declarations_ += type.text + ": " + names.back() + ";\n";
    return names.back();
  }

  static constexpr int mostAssignments = 200;

  Dice dice_;
  std::map<char, std::vector<std::string>> names_;
  std::string declarations_;
  int assignments_ = 1;
};

RandomModel modelAmong(const std::vector<Form>& forms, std::uint32_t seed) {
  // A prime that no count of forms reaches, so that a short run of seeds is spread over them all.
  constexpr std::size_t stride = 7919;
  const std::size_t place = seed % forms.size();
  const auto context = static_cast<Context>((place + seed / forms.size()) % contextCount);
  return RandomMinizinc(seed).model(forms[place * stride % forms.size()], context);
}

}  // namespace

RandomModel randomMinizincModel(std::uint32_t seed) {
  static const std::vector<Form> forms = joined(minizincOperators(), minizincGlobals());
  return modelAmong(forms, seed);
}

RandomModel randomOperatorsModel(std::uint32_t seed) {
  return modelAmong(minizincOperators(), seed);
}

}  // namespace calque::testing

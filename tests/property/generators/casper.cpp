#include "property/generators/casper.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "property/generators/casper_phrases.hpp"

namespace calque::testing {
namespace casper {
namespace {

/// The branches taken to the first leaf that holds an assignment, or nothing if none does. Sorting
/// by it gives the order of a search without running one.
using Path = std::optional<std::vector<long>>;
using Search = Phrase<Path>;

Path followed(Path first, const Path& second) {
  if (!first || !second) return std::nullopt;
  first->insert(first->end(), second->begin(), second->end());
  return first;
}

Path branch(long number) { return std::vector{number}; }
Path pathIf(bool holds) { return holds ? Path(std::in_place) : std::nullopt; }

class Program {
 public:
  explicit Program(std::uint32_t seed) : dice_(seed) {}

  SolvedCasperModel write() && {
    model_.isBoolean = dice_.oneIn(3);
    low_ = model_.isBoolean ? 0 : dice_.between(-2, 1);
    high_ = low_ + (model_.isBoolean ? 1 : 2);
    writeData();
    const Formula wanted = constraint();
    Search strategy = searchFor(wanted);
    const std::string optimiser =
        dice_.word({"", "", "", "", "branch_and_bound", "minimize_increasing"});
    model_.cuts = optimiser.empty() && dice_.oneIn(8);
    if (model_.cuts) {
      strategy.text = "once(" + strategy.text +
                      " /\\ e.dichotomy(x) /\\ (forall c in v, e.dichotomy(c)) /\\ b <- 0 .. 1)";
    }
    std::string goal = fmt::format(
        "solve({{constraints: x <- {0} .. {1} /\\ (forall c in v, {0} <= c <= {1}) /\\\n"
        "  (b \\/ not(b)) /\\\n  {2},\n  search: {3}}})",
        low_, high_, wanted.text, strategy.text);
    std::optional<Term> cost;
    if (!optimiser.empty()) {
      cost = totalTerm();
      goal = fmt::format("import('optimization.csp').{}({},\n  {})", optimiser, goal, cost->text);
    }
    model_.source.text +=
        "let e := import('enumeration.csp') in\n"
        "let x := _ in let v := [_ | i in 1 .. n] in let b := _ in\n" +
        goal + "\n";
    solve(wanted, strategy, cost);
    return std::move(model_);
  }

 private:
  std::string randomList(const std::string& name, int length) {
    std::vector<long> values;
    values.reserve(static_cast<std::size_t>(length));
    for (int i = 0; i < length; ++i) {
      values.push_back(data_[fmt::format("{}[{}]", name, i)] = dice_.between(-1, 3));
    }
    return fmt::format("[{}]", fmt::join(values, ", "));
  }

  /// As parameters, or in the model.
  void writeData() {
    data_["n"] = dice_.between(1, 3);
    const std::string w = randomList("w", dice_.between(1, 3));
    const std::string first = randomList("rows[0]", dice_.between(0, 2));
    const std::string second = randomList("rows[1]", dice_.between(1, 2));
    const bool isGiven = !dice_.oneIn(3);
    const auto filled = [&](const char* form) {
      return fmt::format(fmt::runtime(form), data_["n"], w, first, second);
    };
    if (isGiven) model_.source.data = filled(R"({{"n": {}, "w": {}, "rows": [{}, {}]}})");
    model_.source.text = isGiven
                             ? "let n := parameter('n') in let w := parameter('w') in\n"
                               "let rows := parameter('rows') in\n"
                             : filled("let n := {} in let w := {} in let rows := [{}, {}] in\n");
  }

  std::vector<World> assignments() const {
    std::vector<World> worlds{with(data_, "b", 0), with(data_, "b", 1)};
    for (long i = data_.at("n") - 1; i >= -1; --i) {
      std::vector<World> wider;
      for (long value = low_; value <= high_; ++value) {
        for (const World& world : worlds) {
          wider.push_back(with(world, i < 0 ? "x" : fmt::format("v[{}]", i), value));
        }
      }
      worlds = std::move(wider);
    }
    return worlds;
  }

  Term totalTerm() {
    const std::vector<World> worlds = assignments();
    for (;;) {
      Term term = phrases_.term(2, false);
      if (std::all_of(worlds.begin(), worlds.end(), term.in)) return term;
    }
  }

  /// One that some assignments satisfy and some do not, if a few tries find one.
  Formula constraint() {
    const std::vector<World> worlds = assignments();
    for (int tries = 4;; --tries) {
      Formula formula = dice_.oneIn(5) ? withHiddenVariable() : phrases_.formula(3, false);
      const auto count = std::count_if(worlds.begin(), worlds.end(), formula.in);
      if (tries == 0 || (count > 0 && count < std::ssize(worlds))) return formula;
    }
  }

  Formula withHiddenVariable() {
    const Formula body = phrases_.binding("h", false, [&] { return phrases_.formula(2, false); });
    return {"(let h := _ in h <- 0 .. 1 /\\ " + body.text + ")", [=](const World& world) {
              return body.in(with(world, "h", 0)) || body.in(with(world, "h", 1));
            }};
  }

  /// One that leaves a solution, if a few tries find one.
  Search searchFor(const Formula& wanted) {
    const std::vector<World> worlds = assignments();
    for (int tries = 3;; --tries) {
      Search strategy = search(dice_.between(1, 3));
      const auto solves = [&](const World& world) {
        return wanted.in(world) && strategy.in(world);
      };
      if (tries == 0 || std::any_of(worlds.begin(), worlds.end(), solves)) return strategy;
    }
  }

  Search completeStrategy() {
    const std::string form = dice_.word({"{0} <- inf({0}) .. sup({0})", "e.dichotomy({0})",
                                         "e.interval_splitting({0}, 2) /\\ e.dichotomy({0})"});
    const std::string subject = dice_.word({"x", "b", "v[0]"});
    const long sign = dice_.oneIn(3) ? -1 : 1;
    return {fmt::format(fmt::runtime("(" + form + ")"), (sign < 0 ? "-" : "") + subject),
            [=](const World& world) { return branch(sign * world.at(subject)); }};
  }

  Search among() {
    const Term subject = phrases_.term(dice_.below(2), false);
    const Numbers values = phrases_.list(1, true);
    return {fmt::format("({} <- {})", subject.text, values.text), [=](const World& world) {
              const auto all = values.in(world).value_or(std::vector<long>{});
              const auto found = std::find(all.begin(), all.end(), subject.in(world));
              return found != all.end() ? branch(found - all.begin()) : std::nullopt;
            }};
  }

  Search pair(int depth) {
    const Search a = search(depth - 1);
    const Search b = search(depth - 1);
    if (dice_.oneIn(5)) {
      const Formula test = phrases_.formula(1, true);
      return {fmt::format("(if {} then {} else {})", test.text, a.text, b.text),
              [=](const World& world) { return (test.in(world) ? a : b).in(world); }};
    }
    if (dice_.oneIn(3)) {
      return {fmt::format("({} /\\ {})", a.text, b.text),
              [=](const World& world) { return followed(a.in(world), b.in(world)); }};
    }
    return {fmt::format("({} \\/ {})", a.text, b.text), [=](const World& world) {
              const Path left = followed(branch(0), a.in(world));
              return left ? left : followed(branch(1), b.in(world));
            }};
  }

  /// A quantifier, or the recursion that does the same.
  Search repeated(int depth) {
    const bool isAll = dice_.oneIn(2);
    const bool recurs = dice_.oneIn(3);
    const bool overFixed = dice_.oneIn(2);
    const Numbers whole = phrases_.list(0, overFixed);
    const std::string name = phrases_.newName();
    // A conjunction raises the number of leaves to a power.
    const int inner = isAll ? std::min(depth - 1, 1) : depth - 1;
    const Search body = phrases_.binding(name, overFixed, [&] { return search(inner); });
    const std::string form =
        !recurs ? "({3} {0} in {1}, {2})"
                : "(let l{0} := {1} in let s{0}({0}) := {2} in let r{0}(i) :=\n"
                  "  if i < length(l{0}) then s{0}(l{0}[i]) {4} r{0}(i + 1) else {5} in r{0}(0))";
    return {fmt::format(fmt::runtime(form), name, whole.text, body.text,
                        isAll ? "forall" : "exists", isAll ? "/\\" : "\\/", isAll),
            [=](const World& world) {
              const std::vector<long> values = *whole.in(world);
              Path path = pathIf(isAll);
              for (long i = 0; i < std::ssize(values) && path.has_value() == isAll; ++i) {
                const Path step = body.in(with(world, name, values[static_cast<std::size_t>(i)]));
                path = followed(isAll ? path : branch(i), step);
              }
              return path;
            }};
  }

  Search search(int depth) {
    const int kind = dice_.below(depth <= 0 ? 4 : 12);
    if (kind == 0) return completeStrategy();
    if (kind == 1) return dice_.oneIn(2) ? completeStrategy() : among();
    if (kind > 8) return repeated(depth);
    if (kind > 3) return pair(depth);
    const bool isNegated = dice_.oneIn(2);
    const Formula posted = isNegated        ? phrases_.formula(1, false)
                           : dice_.oneIn(2) ? phrases_.quotientTest()
                                            : phrases_.comparison(1, false);
    return {isNegated ? "not(" + posted.text + ")" : posted.text,
            [=](const World& world) { return pathIf(posted.in(world) != isNegated); }};
  }

  void solve(const Formula& wanted, const Search& strategy, const std::optional<Term>& cost) {
    struct Leaf {
      long cost;
      Path path;
      std::string json;
    };
    std::vector<Leaf> leaves;
    for (const World& world : assignments()) {
      const Path path = strategy.in(world);
      if (!path || !wanted.in(world)) continue;
      std::vector<long> v;
      for (long i = 0; i < world.at("n"); ++i) v.push_back(world.at(fmt::format("v[{}]", i)));
      leaves.push_back({cost ? *cost->in(world) : 0, path,
                        fmt::format(R"({{"x": {}, "v": [{}], "b": {}}})", world.at("x"),
                                    fmt::join(v, ", "), world.at("b"))});
    }
    std::stable_sort(leaves.begin(), leaves.end(), [](const Leaf& a, const Leaf& b) {
      return std::tie(a.cost, a.path) < std::tie(b.cost, b.path);
    });
    if (model_.cuts && !leaves.empty()) leaves.resize(1);
    for (const Leaf& leaf : leaves) {
      if (leaf.cost == leaves.front().cost) model_.solutions.push_back(leaf.json);
    }
    if (cost && !leaves.empty()) model_.objective = std::to_string(leaves.front().cost);
  }

  Dice dice_;
  Phrases phrases_{dice_};
  SolvedCasperModel model_;
  World data_;
  long low_ = 0;
  long high_ = 0;
};

}  // namespace
}  // namespace casper

SolvedCasperModel solvedCasperModel(std::uint32_t seed) { return casper::Program(seed).write(); }

RandomModel randomCasperModel(std::uint32_t seed) { return solvedCasperModel(seed).source; }

}  // namespace calque::testing

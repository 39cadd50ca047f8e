#pragma once

#include "passes/rules/plan.hpp"
#include "passes/rules/totals.hpp"

namespace calque::passes::rules {

/// Finds the instances of one task whose bodies may hold.
class Instances {
 public:
  /// Takes the values of the outputs, and what is left of the body.
  using Visitor = std::function<void(const Symbols&, std::span<const Literal>)>;

  /// The rows of a relation that the last round has added.
  struct News {
    const Pattern* pattern = nullptr;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  Instances(const Task& task, GroundProgram& program, Budget& budget, bool emits)
      : task_(task), program_(program), budget_(budget), emits_(emits), slots_(task.slotCount) {}

  /// With a pattern in `news`, only those in which it matches a new row.
  void forEach(News news, const Visitor& visit);

 private:
  /// A plan on its way.
  struct Run {
    const Plan& plan;
    const std::function<void()>& finish;
  };
  struct Aggregate {
    Totals totals;
    bool isGrowing;
    TupleSet inputs;
    std::deque<Totals::Instance> instances;
  };

  // These three give `noValue` where the term is undefined.
  Symbol evaluate(const Term& term);
  Symbol compute(const Term& term);
  Symbol pack(const Term& term);
  bool evaluateAll(const std::vector<Term>& terms, Symbols& values);
  std::optional<std::pair<Int, Int>> endsOf(const Term& range);

  void start(const Query& query, const std::vector<std::size_t>& inputs, const Pattern* first,
             const std::function<void()>& finish);
  void resume(const Run& run, std::size_t next);
  void resumeIf(const Run& run, std::size_t next, std::span<const Literal> conditions);
  void take(const Scan& step, const Run& run, std::size_t next);
  void take(const Bind& step, const Run& run, std::size_t next);
  void take(const Check& step, const Run& run, std::size_t next);
  void take(const Exclude& step, const Run& run, std::size_t next);
  void take(const Tally& step, const Run& run, std::size_t next);
  void match(const Scan& step, std::uint32_t row, const Run& run, std::size_t next);

  Aggregate& aggregateOf(const Total& total);
  Gathering gather(const Total& total);

  const Task& task_;
  GroundProgram& program_;
  Budget& budget_;
  bool emits_;
  News news_;
  Symbols slots_;
  /// Scratch space that no step needs once it resumes.
  Symbols key_;
  /// The uncertain parts of the body so far.
  Literals conditions_;
  std::map<std::pair<const Query*, const Pattern*>, Plan> plans_;
  std::map<const Total*, Aggregate> aggregates_;
};

}  // namespace calque::passes::rules

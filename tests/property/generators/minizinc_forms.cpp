#include "property/generators/minizinc_forms.hpp"

#include <sstream>

namespace calque::testing {
namespace {

/// Each text has a form on each line.
std::vector<Form> formsIn(const std::vector<Form>& texts) {
  std::vector<Form> forms;
  for (const Form& each : texts) {
    std::istringstream lines(each.text);
    for (std::string line; std::getline(lines, line);) {
      if (!line.empty()) forms.push_back({each.sort, line});
    }
  }
  return forms;
}

constexpr const char* formulaForms = R"(
not $B
$B /\ $B
$B \/ $B
$B -> $B
$B <- $B
$B <-> $B
$B xor $B
$B $= $B
$I = $I
$I != $I
$I < $I
$I <= $I
$I > $I
$I >= $I
$I in $C
$I in $S
$I in $i..$i
$I in $L
$S = $S
$S != $S
$S subset $S
$S superset $S
$S < $S
$S >= $S
$L = $L
[$i, $i] $= [$i, $i]
$E $= $E
$E in $E..$E
$Q $= $E
array1d(Colour, $L)[$E] $= $I
$O = $O
$O $= $O
$O $= $I
$O in [$O, $O]
forall(v in $L)(v $= $I)
forall(i in 1..2 where $B)($O > i)
$O ~= $O
$O ~!= $O
$O in $C
occurs($O)
absent($O)
forall([$B, $B])
exists([$B, $B])
xorall([$B, $B, $B])
iffall([$B, $B, $B])
clause([$B], [$B, $B])
forall(i in $C)($I $= i)
exists(i in $C)($I $= i)
forall(i in 1..3 where $I > i)($A[i] $= $I)
exists(i, j in 1..2 where i <= j /\ $B)($I + i = j)
forall(i in $S)($I != i)
exists(v in $A)(v $= $I)
[$B, $B][$P]
if $B then $B else $B endif
if $B then $B elseif $B then $B else $B endif
if $B then $B endif
let { var int: v = $I } in v $= $I
let { var 0..2: v = $I; constraint $B } in v != 1
is_near($I, $I)
is_small($I))";

constexpr const char* positiveForms = R"(
let { var 0..2: v } in v + $I = 2
let { var bool: v; constraint v -> $B } in v xor $B
let { array[1..2] of var 0..1: v } in sum(v) = $I
let { var 1..2: v } in $I = (let { var 0..1: w } in 2 * w + v)
redundant_constraint($B)
symmetry_breaking_constraint($B))";

constexpr const char* integerForms = R"(
$I + $I
$I - $I
$I * $I
$K * $I
$I div $I
$I mod $I
$I div $K
$I mod $K
-$I
abs($I)
pow($i, 2)
pow(2, $N)
$i ^ $N
min($I, $I)
max($I, $I)
min($A)
max($A)
min($S)
max($S)
sum($A)
product([$i, $i])
count([$B, $B])
bool2int($B)
$B + $I
card($S)
sum(i in $C)(i * $I)
sum(i in 1..3 where $I < i)($A[i])
sum(i in $S)(i)
max(i in 1..2)($I - i)
$A[$I]
[3, -1, 2][$I]
[| 1, $i | $i, 4 |][$P, $P]
array2d(0..1, 1..2, [2, 0, -1, 3])[$I, $P]
($L ++ [$i])[$I]
reverse($L)[$P]
sum([| $i, 1 | 2, $i |][.., 2])
if $B then $I else $I endif
if $K > 0 then $I else $I endif
let { var -1..2: v = $I } in v * 2
let { constraint $B } in $I
($I div $I) default $I
$O default $I
deopt($O)
$O + $O
$O * $O
sum([$O, $O])
$E + 0
twice($I)
tally($I, $I)
if_positive($I, $I)
2 * $B + 2 * $B
$i * $B
count(i in 1..2)($I > i)
sum(i in 1..2)($I > i)
sum(i in 1..3 where $I < i)(i)
sum(v in $L)(v)
sum(i in 1..2, v in [$I + i, $i])(v)
min(v in $L where $B)(v)
let { var int: v = bool2int($B) } in 1 - v)";

constexpr const char* setForms = R"(
$S union $S
$S intersect $S
$S diff $S
$S symdiff $S
{$P, $P}
{i | i in 1..3 where $I >= i}
array_union([$S, $S])
array_intersect([$S, $S])
[$S, $S][$P]
if $B then $S else $S endif)";

constexpr const char* optionForms = R"(
$O ~+ $O
$O ~- $O
$O ~* $O
$O - $O
$O div $O
[$O, <>, $i][$P]
if $B then $O else <> endif)";

constexpr const char* memberForms = R"(
enum_next(Colour, $E)
enum_prev(Colour, $E)
to_enum(Colour, $I)
max($E, $E)
min([$E, $E])
max(e in [$E, $E] where $B)(e)
min($E..$E)
sort([$E, $E])[1]
element($P, [$E, $E])
let { var opt Colour: v = $Q } in if occurs(v) then deopt(v) else blue endif
$Q default $E
enum_next(Colour, $Q) default red
max([$Q, $E])
arg_max(array1d(Colour, $L))
if $B then $E else $E endif
[blue, red, $E][$P])";

constexpr const char* globalForms = R"(
all_different($A)
alldifferent([$S, $S])
all_different([$O, $O, $O])
all_different_except($A, $C)
alldifferent_except_0($A)
all_disjoint([$S, $S])
all_equal($A)
alternative($O, $N, [$O, $O], [1, $N])
among($N, $A, $C)
arg_sort($L, [$P, $P, $P])
at_least(2, $A, $K)
at_most(1, $A, $K)
at_most1([$S, $S])
exactly(1, $A, $K)
bin_packing(3, [$P, $P, $P], [2, 1, 2])
bin_packing_capa([2, 3], [$P, $P, $P], [2, 1, 2])
bin_packing_load([$N, $N], [$P, $P], [1, 1])
circuit([$P, $P, $P])
circuit($A)
subcircuit([$P, $P, $P])
count($A, $I, $N)
count_eq($A, $K, $N)
count_neq($A, $K, $N)
count_geq($A, $K, $N)
count_gt($A, $K, $N)
count_leq($A, $K, $N)
count_lt($A, $K, $N)
cumulative($L, [2, 1, 2], [1, 2, 1], 2)
cumulative([$i, $i], [$N, 2], [1, $N], $N)
cumulative([$O, $O], [2, 1], [1, 1], $N)
decreasing($A)
increasing($A)
increasing([$B, $B, $B])
strictly_decreasing($A)
strictly_increasing($A)
diffn([$i, $i], [$i, $i], [2, 1], [1, $N])
diffn_nonstrict([$i, $i], [$i, 1], [$N, 2], [1, 2])
diffn_k([| $i, $i | $i, 1 |], [| 1, 2 | 2, $N |])
diffn_nonstrict_k([| $i, $i | $i, 1 |], [| 1, 2 | 2, $N |])
disjoint($S, $S)
disjunctive($L, [1, $N, 2])
disjunctive([$O, $O], [2, $N])
disjunctive_strict($L, [1, $N, 2])
distribute([$N, $N], [$i, 2], [$i, $i])
element($P, $A, $I)
geost(2, [| 1, 2 | 2, 1 |], [| 0, 0 | 0, 0 |], [{1}, {2}], [| $N, $N | $N, 0 |], [1, 2])
geost_bb(1, [| 1 | 2 |], [| 0 | 0 |], [{1}, {2}], [| $N | $N |], [1, 2], [0], [3])
geost_smallest_bb(1, [| 1 | 2 |], [| 0 | 0 |], [{1}, {2}], [| $N | $N |], [1, 2], [$N], [3])
geost_nonoverlap_k([$i, $i], [1, 2], [$i, $i], [2, 1])
global_cardinality($A, [1, 2], [$N, $N])
global_cardinality($A, [1, 2], [0, 1], [1, 2])
global_cardinality_closed($A, [1, 2], [$N, $N])
global_cardinality_low_up($A, [0, 2], [0, 1], [1, 2])
global_cardinality_low_up_closed($A, [1, 2], [0, 1], [2, 2])
int_set_channel([$P, $P], [$S, $S])
inverse([$P, $P], [$P, $P])
inverse($A, [$P, $P, 1])
inverse_in_range([$P, $P], [$P, $P])
inverse_set([$S, $S], [$S, {1}])
knapsack([1, 2], [2, 1], [$N, $N], $N, $N)
lex2([| $i, $i | $i, $i |])
lex2_strict([| $i, $i | $i, $i |])
lex_chain_greater([| $i, $i | $i, $i |])
lex_chain_greatereq([| $i, $i | $i, $i |])
lex_chain_less([| $i, $i | $i, $i |])
lex_chain_lesseq([| $i, $i | $i, $i |])
lex_greater([$I, $I], [$I, $I])
lex_greatereq([$B, $B], [$B, $B])
lex_less($A, [$I, $I])
lex_lesseq([$I, $I], $A)
link_set_to_booleans($S, array1d(0..3, [$b, $b, $b, $b]))
maximum($I, $A)
minimum($I, $A)
maximum_arg($A, $P)
minimum_arg($A, $P)
member($A, $I)
set_member($S, $I)
mdd([$P, $P], 3, [1, 2, 2], 4, [1, 1, 2, 3], [{1}, {2, 3}, {1, 2}, {3}], [2, 3, 0, 0])
mdd_nondet([$P, $P], 3, [1, 2, 2], 4, [1, 1, 2, 3], [{1, 2}, {2, 3}, {1, 2}, {3}], [2, 3, 0, 0])
cost_mdd([$P, $P], 2, [1, 2], 3, [1, 1, 2], [{1}, {2, 3}, {1, 2}], [0, 1, 1], [2, 2, 0], $N)
network_flow([| 1, 2 | 2, 3 | 1, 3 |], [2, 0, -2], [$N, $N, $N])
network_flow_cost([| 1, 2 | 2, 3 | 1, 3 |], [1, 0, -1], [1, 1, 1], [$N, $N, $N], $N)
nvalue($N, $A)
partition_set([$S, $S], 1..2)
range([$P, $P, $P], $S, $S)
roots([$P, $P, $P], $S, $S)
regular([$P, $P, $P], 2, 2, [| 1, 2 | 0, 1 |], 1, {1})
regular([$N, $N, $N], 2, 0..1, array2d(1..2, 0..1, [1, 2, 0, 1]), 1, {2})
regular_nfa([$P, $P, $P], 2, 2, [| {1, 2}, {2} | {}, {1} |], 1, {2})
cost_regular([$P, $P], 2, 2, [| 1, 2 | 0, 1 |], 1, {1, 2}, [| 0, 1 | 2, 1 |], $N)
seq_precede_chain($A)
sliding_sum(2, 3, 2, $A)
sort([$I, $I], [$I, $I])
span($O, $N, [$O, $O], [1, $N])
sum_pred($P, [{1}, {1, 2}], [1, 1], $N)
sum_set([1, 2], [2, -1], $S, $I)
symmetric_all_different([$P, $P, $P])
table([$I, $I], [| 1, 2 | 0, 0 | 2, -1 | 2, 2 |])
table([$B, $B], [| true, false | false, false |])
value_precede(1, 2, $A)
value_precede_chain([2, 1, 0], $A)
write([$i, 1], $P, $i, [$i, $i])
writes([$i, 1], [$P, 2], [$i, 2], [$i, $i])
writes_seq([$i, 1], [$P, 2], [$i, 2], [$i, $i])
subgraph(tails, heads, [$b, $b, $b], [$b, $b, $b])
connected(tails, heads, [$b, $b, $b], [$b, $b, $b])
dconnected(tails, heads, [$b, $b, $b], [$b, $b, $b])
dag(tails, heads, [$b, $b, $b], [$b, $b, $b])
reachable(tails, heads, $P, [$b, $b, true], [$b, $b, $b])
dreachable(tails, heads, $P, [$b, $b, true], [$b, $b, $b])
tree(tails, heads, $P, [$b, $b, true], [$b, $b, $b])
dtree(tails, heads, $P, [$b, $b, true], [$b, $b, $b])
path(tails, heads, 1, $P, [true, $b, $b], [$b, $b, $b])
dpath(tails, heads, 1, $P, [true, $b, $b], [$b, $b, $b])
bounded_path(tails, heads, [1, 1, 2], 1, 3, [true, $b, true], [$b, $b, $b], $N)
bounded_dpath(tails, heads, [1, 1, 2], 1, 3, [true, $b, true], [$b, $b, $b], $N)
steiner(3, 3, tails, heads, [1, 1, 2], [true, $b, $b], [$b, $b, $b], $N)
dsteiner(3, 3, tails, heads, [1, 1, 2], 1, [true, $b, $b], [$b, $b, $b], $N)
weighted_spanning_tree(3, 3, tails, heads, [1, 1, 0], [$b, $b, $b], $N)
d_weighted_spanning_tree(3, 3, tails, heads, [1, 1, 0], $P, [$b, $b, $b], $N))";

constexpr const char* globalFunctionForms = R"(
among($A, $C)
arg_max($A)
arg_min($A)
arg_sort($L)[$P]
count($A, $I)
element($P, $L)
global_cardinality($A, [1, 2])[1]
inverse([$P, $P])[1]
nvalue($A)
sort($L)[2])";

}  // namespace

const std::vector<Form>& minizincOperators() {
  static const std::vector<Form> forms = formsIn({{Form::Sort::Formula, formulaForms},
                                                  {Form::Sort::Positive, positiveForms},
                                                  {Form::Sort::Integer, integerForms},
                                                  {Form::Sort::Set, setForms},
                                                  {Form::Sort::Option, optionForms},
                                                  {Form::Sort::Member, memberForms}});
  return forms;
}

const std::vector<Form>& minizincPartialTerms() {
  static const std::vector<Form> forms =
      formsIn({{Form::Sort::Integer, "$i div $N\n[$i, 2][$P]\nmax($S)\nif_positive($i, $i)"},
               {Form::Sort::Set, "[$S, {1}][$P]"},
               {Form::Sort::Option, "[$O, <>][$P]"},
               {Form::Sort::Member, "enum_next(Colour, $E)"}});
  return forms;
}

const std::vector<Form>& minizincGlobals() {
  static const std::vector<Form> forms =
      formsIn({{Form::Sort::Formula, globalForms}, {Form::Sort::Integer, globalFunctionForms}});
  return forms;
}

}  // namespace calque::testing

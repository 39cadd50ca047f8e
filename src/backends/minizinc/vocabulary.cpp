#include "backends/minizinc/vocabulary.hpp"

#include <algorithm>
#include <set>

#include "backends/names.hpp"

namespace calque::backends::minizinc {

using namespace ir;

const std::set<std::string>& reservedNames() {
  static const std::set<std::string> names = wordSet(
      "ann annotation any array bool case constraint default diff div else elseif endif enum false "
      "float function if in include infinity int intersect let list maximize minimize mod not of "
      "op opt output par predicate record satisfy set solve string subset superset symdiff test "
      "then true tuple type union var variant_record where xor show show_cond activity_max "
      "activity_min activity_size_max activity_size_min add_to_output afc_max afc_min afc_size_max "
      "afc_size_min annotated_expression anti_first_fail array_check_form bounds "
      "bounds_propagation cache_result complete ctx_mix ctx_neg ctx_pos ctx_root debug_mode "
      "dom_w_deg domain domain_change_constraint domain_propagation empty_annotation first_fail "
      "impact indomain indomain_interval indomain_max indomain_median indomain_middle indomain_min "
      "indomain_random indomain_reverse_split indomain_split indomain_split_random input_order "
      "is_defined_var is_reverse_map largest max_regret maybe_partial most_constrained no_cse "
      "no_output occurrence outdomain_max outdomain_median outdomain_min outdomain_random "
      "output_only output_var promise_commutative promise_ctx_antitone promise_ctx_monotone "
      "promise_total random restart_none smallest value_propagation var_is_introduced ");
  return names;
}

bool isInternalName(const std::string& name) {
  return name.starts_with("mzn_") || name.starts_with("X_INTRODUCED");
}

bool isBuiltIn(const std::string& name) {
  static const std::set<std::string> names = wordSet(
      "!= * + ++ - -> .. ..< / /\\ < <- <-> <.. <..< <= = > >= \\/ ^ default diff div in "
      "intersect mod not o<.. o<..< subset superset symdiff union xor ~!= ~* ~+ ~- ~/ ~= ~div "
      "abort abs absent acos acosh add_to_output annotate annotated_expression anon_enum "
      "anon_enum_set anti_first_fail arg_max arg_min arg_sort array1d array2d array2set array3d "
      "array4d array5d array6d arrayNd arrayXd array_bool_and array_bool_element array_bool_or "
      "array_bool_xor array_check_form array_float_element array_float_maximum "
      "array_float_minimum array_int_element array_int_maximum array_int_minimum "
      "array_intersect array_set_element array_union array_var_bool_element "
      "array_var_bool_element2d_nonshifted array_var_bool_element_nonshifted "
      "array_var_float_element array_var_float_element2d_nonshifted "
      "array_var_float_element_nonshifted array_var_int_element "
      "array_var_int_element2d_nonshifted array_var_int_element_nonshifted "
      "array_var_set_element array_var_set_element2d_nonshifted "
      "array_var_set_element_nonshifted asin asinh assert assert_dbg atan atanh bernoulli "
      "binomial bool2float bool2int bool_and bool_clause bool_clause_reif bool_eq bool_eq_reif "
      "bool_le bool_le_reif bool_lin_eq bool_lin_le bool_lt bool_lt_reif bool_not bool_or "
      "bool_search bool_xor bool_xor_reif bounds cache_result card cauchy ceil chisquared "
      "clause col complete compute_div_bounds compute_float_div_bounds compute_mod_bounds "
      "concat constraint_name cos cosh count ctx_mix ctx_neg ctx_pos ctx_root defines_var deopt "
      "discrete_distribution doc_comment dom dom_array dom_array_occurring dom_bounds_array "
      "dom_size dom_w_deg domain domain_change_constraint empty_annotation enum_next enum_of "
      "enum_prev exists exp exponential expression_name expression_name_dbg fdistribution "
      "file_path first_fail fix float_abs float_acos float_acosh float_asin float_asinh "
      "float_atan float_atanh float_cos float_cosh float_div float_dom float_eq float_eq_reif "
      "float_exp float_in float_in_reif float_le float_le_reif float_lin_eq float_lin_eq_reif "
      "float_lin_le float_lin_le_reif float_lin_lt float_lin_lt_reif float_lin_ne "
      "float_lin_ne_reif float_ln float_log10 float_log2 float_lt float_lt_reif float_max "
      "float_min float_ne float_ne_reif float_plus float_pow float_search float_set_in "
      "float_sin float_sinh float_sqrt float_tan float_tanh float_times floor forall format "
      "format_justify_string gamma had_zero has_ann has_bounds has_element has_index has_ub_set "
      "if_then_else if_then_else_partiality iffall impact implied_constraint index_set "
      "index_set_1of2 index_set_1of3 index_set_1of4 index_set_1of5 index_set_1of6 "
      "index_set_2of2 index_set_2of3 index_set_2of4 index_set_2of5 index_set_2of6 "
      "index_set_3of3 index_set_3of4 index_set_3of5 index_set_3of6 index_set_4of4 "
      "index_set_4of5 index_set_4of6 index_set_5of5 index_set_5of6 index_set_6of6 "
      "index_sets_agree indomain indomain_interval indomain_max indomain_median indomain_middle "
      "indomain_min indomain_random indomain_reverse_split indomain_split indomain_split_random "
      "input_order int2float int_abs int_div int_eq int_eq_reif int_le int_le_reif int_lin_eq "
      "int_lin_eq_reif int_lin_le int_lin_le_reif int_lin_ne int_lin_ne_reif int_lt int_lt_reif "
      "int_max int_min int_mod int_ne int_ne_reif int_plus int_pow int_pow_fixed int_search "
      "int_times is_defined_var is_fixed is_reverse_map is_same join json_array json_object "
      "largest lb lb_array length lin_exp ln log log10 log2 lognormal logstream_to_string max "
      "max_regret max_weak maybe_partial min min_weak most_constrained no_cse no_output normal "
      "occurrence occurs outdomain_max outdomain_median outdomain_min outdomain_random "
      "outputJSON outputJSONParameters output_array output_only output_to_section output_var "
      "poisson pow product product_rec promise_ctx_antitone promise_ctx_monotone promise_total "
      "redundant_constraint relax_and_reconstruct restart_constant restart_geometric "
      "restart_linear restart_luby restart_none reverse round row seq_search set2array set_card "
      "set_diff set_eq set_eq_reif set_in set_in_reif set_intersect set_le set_le_reif set_lt "
      "set_lt_reif set_ne set_ne_reif set_search set_subset set_subset_reif set_superset "
      "set_superset_reif set_symdiff set_to_ranges set_union show show2d show2d_indexed show3d "
      "showCheckerOutput showDzn showDznId showJSON show_float show_indexed show_int sin sinh "
      "slice_1d slice_2d slice_3d slice_4d slice_5d slice_6d smallest sort sort_by sqrt "
      "string_length sum symmetry_breaking_constraint tan tanh tdistribution to_enum trace "
      "trace_dbg trace_exp trace_logstream trace_stdout trace_to_section ub ub_array uniform "
      "value_propagation var_dom var_is_introduced warm_start warm_start_array weibull xorall "
      "xorall_reif ");
  return names.contains(name) || name.starts_with("mzn_");
}

bool comesWithGlobals(const std::string& name) {
  static const std::set<std::string> names = wordSet(
      "all_different all_different_except all_disjoint all_equal alldifferent "
      "alldifferent_except alldifferent_except_0 among analyse_all_different "
      "array_set_partition aux_is_in_table bin_packing_load circuit count count_imp count_reif "
      "cumulative cumulatives decreasing diffn disjunctive disjunctive_strict element "
      "global_cardinality global_cardinality_closed global_cardinality_low_up "
      "global_cardinality_low_up_closed global_cardinality_old increasing inverse "
      "inverse_offsets knapsack lex2 lex_chain lex_chain_lesseq lex_greater lex_greatereq "
      "lex_leq lex_less lex_lesseq lex_lt maximum member minimum network_flow network_flow_cost "
      "nvalue partition_set regular seq_precede_chain sliding_sum sort strictly_decreasing "
      "strictly_decreasing_reif strictly_increasing strictly_increasing_reif subcircuit table "
      "value_precede value_precede_chain ");
  // MiniZinc rewrites a comparison with `count` to a call of `count_lt` or its like.
  return names.contains(name) || name.starts_with("count_") || name.starts_with("fzn_") ||
         name.starts_with("gecode_");
}

std::optional<Global> globalFor(const Model& model, const Function& function) {
  static const std::set<std::string> reifying = wordSet(
      "all_different/1 alldifferent/1 all_equal/1 count/2 count/3 decreasing/1 element/3 "
      "increasing/1 member/2 table/2 ");
  static const std::set<std::string> atRoot = wordSet(
      "all_disjoint/1 alldifferent_except_0/1 among/3 bin_packing_load/3 circuit/1 cumulative/4 "
      "diffn/4 disjunctive/2 global_cardinality/3 global_cardinality_closed/3 inverse/2 "
      "knapsack/5 lex2/1 lex_greater/2 lex_greatereq/2 lex_less/2 lex_lesseq/2 "
      "maximum/2 minimum/2 network_flow/3 network_flow_cost/5 nvalue/2 "
      "regular/6 seq_precede_chain/1 sliding_sum/4 sort/2 strictly_decreasing/1 "
      "strictly_increasing/1 subcircuit/1 value_precede/3 value_precede_chain/2 ");
  const std::string& name = function.name;
  const std::string signature = name + "/" + std::to_string(function.parameters.size());
  if (!reifying.contains(signature) && !atRoot.contains(signature)) return std::nullopt;
  const bool isCount = signature == "count/2";
  const bool isOverload = function.result != boolType && !isCount;
  // Gecode's files hide the standard ones, and with them the versions for these types.
  const auto isUnusual = [&](DeclId parameter) {
    TypeId cell = model[parameter].type;
    if (model.types.is(cell, TypeKind::Array)) cell = model.types.element(cell);
    const bool isSetVariable =
        model.types.is(cell, TypeKind::Set) && model[parameter].stage == Stage::Decision;
    return model.types.is(cell, TypeKind::Option) || cell == floatType ||
           (isSetVariable && !name.starts_with("all"));
  };
  if (isOverload || std::any_of(function.parameters.begin(), function.parameters.end(), isUnusual))
    return std::nullopt;
  // Only its alphabet may be a number or a set.
  if (name == "regular" && model[function.parameters[2]].type != intType) return std::nullopt;
  const std::string file = isCount                       ? "count_fn"
                           : name == "network_flow_cost" ? "network_flow"
                                                         : name;
  const bool isBooleanTable =
      name == "table" && model.types.innermost(model[function.parameters[0]].type) == boolType;
  return Global{file + ".mzn", reifying.contains(signature) && !isBooleanTable};
}

bool isEnumConstructor(const Model& model, const Function& function) {
  const auto isItsRun = [&](const MemberRun& run) {
    return run.arguments &&
           (function.name == run.constructor || function.name == run.constructor + "⁻¹");
  };
  return function.isStandard && std::any_of(model.enumerations.begin(), model.enumerations.end(),
                                            [&](const Enumeration& enumeration) {
                                              return std::any_of(enumeration.runs.begin(),
                                                                 enumeration.runs.end(), isItsRun);
                                            });
}

}  // namespace calque::backends::minizinc

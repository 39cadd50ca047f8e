#include <SdlLexer.h>
#include <SdlParser.h>

#include "frontends/data/asp_terms.hpp"
#include "frontends/sdl/syntax.hpp"
#include "frontends/syntax/converter.hpp"

namespace calque::frontends::sdl {
namespace {

using G = grammar::SdlParser;
using ir::Op;

const syntax::Language& language() {
  constexpr std::string_view statement = "'record', 'define', 'guess', 'deny' or 'show'";
  constexpr std::string_view record = "the name of a record, which starts with a capital";
  constexpr std::string_view attribute = "an attribute, which starts with a small letter";
  constexpr std::string_view comment = "a comment starts with --";
  static const syntax::Language sdl{
      .expectations = {{G::RuleModel, G::EOF, statement},
                       {G::RuleRest, G::EOF, statement},
                       {G::RuleStatement, G::RECORD, statement},
                       {G::RuleRecord, G::Name, record},
                       {G::RuleShow, G::Name, record},
                       {G::RuleNamed, G::Name, record},
                       {G::RuleSource, G::Name, record},
                       {G::RuleGuess, G::Name, "the record to guess"},
                       {G::RuleAttribute, G::Regex, "'int', 'str', 'any' or a record"},
                       {G::RuleWord, G::Id, attribute},
                       {G::RuleAlias, G::Id, "an alias, which starts with a small letter"},
                       {G::RuleComparator, G::EQUAL, "a comparison such as '==' or '<'"},
                       {G::RuleUnary, G::Int, "an expression"}},
      .advice = {{"&&", "write 'and'"},
                 {"<>", "write '!=' for 'not equal'"},
                 {"=<", "write '<=' for 'at most'"},
                 {"=>", "write '>=' for 'at least'"},
                 {":-", "rules of ASP belong in an @asp_block"},
                 {"'", "a string has double quotes"},
                 {"$", "the text of an @asp_block ends with another $"},
                 {"//", comment},
                 {"#", comment},
                 {"%", "SDL has no remainder, and a comment starts with --"}},
      .separators = {G::SEMICOLON}};
  return sdl;
}

ir::Aggregation functionOf(const antlr4::Token* token) {
  switch (token->getType()) {
    case G::COUNT: return ir::Aggregation::Count;
    case G::SUM: return ir::Aggregation::Sum;
    case G::MIN: return ir::Aggregation::Min;
    default: return ir::Aggregation::Max;
  }
}

class Converter;
using Common = syntax::Converter<Converter, G, Kind>;

class Converter : public Common {
 public:
  explicit Converter(const syntax::Input& input) : Common(input) {}

  Syntax model(G::ModelContext* context) {
    Syntax result;
    for (G::StatementContext* each : context->statement())
      result.statements.push_back(statement(each));
    return result;
  }

 private:
  friend Common;
  using Common::tree;

  static Op operatorOf(const antlr4::Token* token) {
    return token->getType() == G::TIMES ? Op::Multiply : Op::TruncDivide;
  }

  Statement statement(G::StatementContext* context) {
    const Span span = input_.span(context);
    if (auto* each = context->record()) return {record(each), span};
    if (auto* each = context->define()) {
      return {Define{named(each->named()), query(each->body())}, span};
    }
    if (auto* each = context->guess()) return {guess(each), span};
    if (auto* each = context->deny()) return {Deny{query(each->body()), pay(each->pay())}, span};
    if (auto* each = context->denyUnless()) return {denyUnless(each), span};
    if (auto* each = context->block()) {
      const std::string_view text = input_.text(each->stop);
      return {ir::Verbatim{std::string(text.substr(1, text.size() - 2)), input_.span(each->start)},
              span};
    }
    Show show;
    for (auto* name : context->show()->Name()) show.records.push_back(word(name->getSymbol()));
    return {std::move(show), span};
  }

  Tree word(const antlr4::Token* token) const {
    return {
        .kind = Kind::Word, .span = input_.span(token), .text = std::string(input_.text(token))};
  }

  RecordSyntax record(G::RecordContext* context) const {
    RecordSyntax result{word(context->Name()->getSymbol())};
    for (G::AttributeContext* each : context->attribute()) {
      Tree type = word(each->type);
      if (each->Regex() != nullptr) {
        type.kind = Kind::String;
        type.text = type.text.substr(2, type.text.size() - 3);
      }
      result.attributes.push_back({word(each->start), std::move(type)});
    }
    return result;
  }

  Named named(G::NamedContext* context, bool negated = false) const {
    return {word(context->start), word(context->stop), negated};
  }

  Selection selection(G::FromContext* from, G::WhereContext* where) {
    Selection result;
    if (from != nullptr) {
      for (G::SourceContext* each : from->source()) {
        result.sources.push_back(named(each->named(), each->NOT() != nullptr));
      }
    }
    if (where != nullptr) {
      for (G::ComparisonContext* each : where->comparison()) {
        result.conditions.push_back(syntax::infix(Kind::Comparison,
                                                  comparisonOf(each->comparator()),
                                                  tree(each->expr(0)), tree(each->expr(1))));
      }
    }
    return result;
  }

  Query query(G::BodyContext* context) {
    Query result{selection(context->from(), context->where())};
    if (context->having() == nullptr) return result;
    for (G::AggregateContext* each : context->having()->aggregate()) {
      Having having{.function = functionOf(each->function),
                    .op = comparisonOf(each->comparator()),
                    .bound = tree(each->expr())};
      for (G::TupleContext* tuple : each->tuple()) {
        having.tuples.push_back({trees(tuple->expr()), selection(tuple->from(), tuple->where())});
      }
      result.aggregates.push_back(std::move(having));
    }
    return result;
  }

  Guess guess(G::GuessContext* context) {
    Guess result{query(context->body())};
    for (G::BoundContext* each : context->bound()) {
      const auto set = [&](std::optional<Tree>& bound, const std::string& which) {
        if (bound) input_.error(input_.span(each), "this guess already has " + which + " bound");
        bound = tree(each->expr());
      };
      if (each->MOST() == nullptr) set(result.atLeast, "a lower");
      if (each->LEAST() == nullptr) set(result.atMost, "an upper");
    }
    for (G::ElementContext* each : context->element()) {
      result.elements.push_back({named(each->named()), selection(each->from(), each->where())});
    }
    return result;
  }

  std::optional<Payment> pay(G::PayContext* context) {
    if (context == nullptr) return std::nullopt;
    return Payment{tree(context->expr(0)), tree(context->expr(1))};
  }

  Deny denyUnless(G::DenyUnlessContext* context) {
    Deny result{query(context->body()), pay(context->pay())};
    std::vector<Named> required;
    for (G::NamedContext* each : context->named()) required.push_back(named(each, true));
    std::vector<Named>& sources = result.query.selection.sources;
    sources.insert(sources.begin(), required.begin(), required.end());
    return result;
  }

  Tree tree(G::ExprContext* context) {
    return flat(Kind::Range, Op::Range, trees(context->addition()));
  }

  Tree tree(G::UnaryContext* context) {
    const Span span = input_.span(context);
    switch (context->start->getType()) {
      case G::Int: return integer(context->start);
      case G::String:
        return {.kind = Kind::String,
                .span = span,
                .text = data::unquoted(input_.text(context->start), span)};
      case G::PLUS: return prefix(Kind::Arithmetic, Op::Add, span, tree(context->unary()));
      case G::MINUS: return negated(tree(context->unary()), span);
      case G::BAR: return prefix(Kind::Arithmetic, Op::Abs, span, tree(context->expr()));
      default: break;
    }
    if (context->expr() != nullptr) return tree(context->expr());
    Tree path = branch(Kind::Path, span, word(context->start));
    for (G::WordContext* each : context->path()->word()) path.add(word(each->start));
    return path;
  }

  /// A negative literal is one token, or the least integer could not be written.
  static Tree negated(Tree operand, Span span) {
    if (operand.kind != Kind::Integer) {
      return prefix(Kind::Arithmetic, Op::Negate, span, std::move(operand));
    }
    return {.kind = Kind::Integer, .span = span, .number = -operand.number};
  }
};

}  // namespace

std::optional<Syntax> parse(const Sources& sources, FileId file, Diagnostics& diagnostics) {
  return syntax::parse<grammar::SdlLexer, G, Converter, Syntax>(language(), sources, file,
                                                                diagnostics);
}

}  // namespace calque::frontends::sdl

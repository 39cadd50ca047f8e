#pragma once

#include <functional>
#include <utility>

#include "ir/builder.hpp"

namespace calque::passes::rules {

using ir::ExprId;

/// Constants, indexed from 1.
struct Column {
  /// Without an array, it has `offset` everywhere or, if it `counts`, the index plus `offset`.
  std::optional<ir::DeclId> array;
  Int offset = 0;
  bool counts = false;
};

/// The comments and the source text of the model's items at `places`.
std::vector<std::string> sourceOf(const ir::Model& model, const std::set<std::size_t>& places);

/// Adds items to a model, with formulas in which no literal truth value is left.
class Writer {
 public:
  explicit Writer(ir::Model& model) : model_(model) {}

  ir::Model& model() const { return model_; }
  ir::Builder build() const { return {model_, span_}; }
  /// What is made from now on belongs to `span`.
  void moveTo(Span span) { span_ = span; }

  /// Its first item gets `comments`.
  void beginParagraph(std::vector<std::string> comments);
  /// Makes `decl` an array of its type, whose cells are `define` of their index if that is given.
  ir::DeclId addArray(ir::Decl decl, std::size_t size,
                      const std::function<ExprId(ExprId)>& define = nullptr);
  ir::DeclId addDeclaration(ir::Decl decl);
  void addConstraint(ExprId condition);
  std::vector<ir::Item> takeItems() { return std::move(items_); }

  Column addColumn(const std::string& name, const std::vector<Int>& values);
  ir::DeclId addSets(const std::string& name, const std::vector<std::vector<Int>>& sets);
  ExprId at(const Column& column, ExprId index) const;
  ExprId at(ir::DeclId array, ExprId index) const;

  ExprId upTo(std::size_t size) const;
  ExprId negation(ExprId formula) const;
  /// `op` is `And` or `Or`.
  ExprId junction(ir::Op op, std::vector<ExprId> operands) const;
  ExprId implication(ExprId premise, ExprId conclusion) const;
  ExprId sum(const std::vector<ExprId>& terms) const;
  ExprId times(ExprId factor, ExprId term) const;
  /// Reduces `body` of each member of `set`, which `name` stands for.
  ExprId over(ir::Reduction reduction, const std::string& name, ExprId set,
              const std::function<ExprId(ExprId)>& body) const;

 private:
  void add(ir::Item item);
  ir::DeclId addConstants(const std::string& name, ir::TypeId cell, std::vector<ir::Value> cells);

  ir::Model& model_;
  Span span_;
  /// Of a paragraph that has no item yet.
  std::optional<std::vector<std::string>> comments_;
  std::vector<ir::Item> items_;
};

}  // namespace calque::passes::rules

// The declarations and constraints of an `Encoding`.
#include <fmt/core.h>

#include "backends/dimacs/encoding.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::dimacs {

Encoding::Encoding(const ir::Model& model) : model_(model), evaluator_(model) {
  for (const ir::Item& item : model.items) {
    if (const auto* declaration = std::get_if<ir::Declaration>(&item.content)) {
      if (model[declaration->decl].role == ir::Role::Variable) declare(declaration->decl);
    } else if (const auto* constraint = std::get_if<ir::Constraint>(&item.content)) {
      circuit_.blame(model[constraint->condition].span);
      requirements_.push_back(formula(constraint->condition));
    }
  }
}

void Encoding::declare(ir::DeclId id) {
  const ir::Decl& decl = model_[id];
  circuit_.blame(decl.span);
  Cells& cells = variables_[id];
  for (const ir::Dimension& dimension : decl.dimensions) {
    cells.shape.indexSets.push_back(membersOf(dimension.set));
  }
  evaluator_.forEachBinding(ir::cellClauses(decl), [&](bool) {
    circuit_.spend(1);
    cells.sums.push_back(decl.definition ? term(*decl.definition) : freeCell(decl));
  });
}

Bit Encoding::newInput(const ir::Decl& decl) {
  const Bit input = circuit_.input();
  if (!decl.existential) shownInputs_.push_back(input);
  return input;
}

Sum Encoding::freeCell(const ir::Decl& decl) {
  const auto* domain = std::get_if<ir::ElementOf>(&decl.domain);
  if (domain == nullptr) return arithmetic_.of(newInput(decl));
  const Int size = evaluator_.sizeOf(domain->set).value_or(0);
  if (size == 0) {
    requirements_.push_back(never);
    return {};
  }
  if (size > 2 && !decl.introduced) {
    throw Error(
        decl.span,
        fmt::format(
            "the target dimacs has only Boolean variables, but '{}' "
            "takes {} values; a function can be made of Booleans with --represent {}=matrix",
            decl.name, size, decl.name));
  }
  const ir::Value members = membersOf(domain->set);
  Sum cell{members.items().front().asInt()};
  const Int spread = members.items().back().asInt() - cell.constant;
  if (size == 2) {
    arithmetic_.add(cell, newInput(decl), spread);
    return cell;
  }
  for (Int weight = 1; weight <= spread; weight *= 2) arithmetic_.add(cell, newInput(decl), weight);
  requirements_.push_back(membership(cell, domain->set));
  return cell;
}

}  // namespace calque::backends::dimacs

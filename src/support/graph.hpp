#pragma once

#include <cstdint>
#include <vector>

namespace calque {

/// For each vertex, those that its edges lead to.
using Graph = std::vector<std::vector<std::uint32_t>>;

/// For each vertex, the number of its strongly connected component. No edge leads to a higher one.
std::vector<std::uint32_t> componentsOf(const Graph& graph);

}  // namespace calque

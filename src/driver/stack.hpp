#pragma once

#include <functional>

namespace calque::driver {

/// Runs `work` on a stack deep enough for recursion over a sum of very many terms. It waits for
/// the end, and passes an exception on.
void onLargeStack(const std::function<void()>& work);

}  // namespace calque::driver

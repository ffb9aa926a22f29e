#pragma once

#include <memory>
#include <oscquad/ball.hpp>
#include <vector>

#include "ball/refusal.hpp"

namespace oscquad::detail {

/// The nodes ±x of a Gauss-Legendre rule on [-1, 1], and the weight of each.
struct NodePair {
  Ball x;
  Ball weight;
};

/// The least available degree that is at least `needed`.
[[nodiscard]] long available_degree(long needed);

/// The rule of an available degree. The balls depend only on the arguments, not on earlier calls or on the thread.
[[nodiscard]] std::shared_ptr<const std::vector<NodePair>> gauss_nodes(long degree, long bits,
                                                                       const Deadline& deadline);

}  // namespace oscquad::detail

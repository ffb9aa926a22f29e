#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/scalar/ball.hpp>

#include "ball/arb_special.hpp"

namespace oscquad {

std::pair<Ball, Ball> Scalar<Ball>::gauss_node(int points, int k, long bits) {
  // Arb aborts the process on an index out of range.
  detail::require_between("the index of a Gauss node", k, 0, points - 1L);
  std::pair<Ball, Ball> node{Ball{0, bits}, Ball{0, bits}};
  arb_hypgeom_legendre_p_ui_root(node.first.raw(), node.second.raw(), static_cast<ulong>(points), static_cast<ulong>(k),
                                 bits);
  return node;
}

}  // namespace oscquad

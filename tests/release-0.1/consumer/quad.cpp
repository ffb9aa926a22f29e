// A user's program in strict C++20, where Quad is Boost's software type, whichever the library's is.

#include <limits>
#include <oscquad/rule.hpp>
#include <oscquad/rules/quadrature.hpp>
#include <oscquad/scalar/quad.hpp>

using oscquad::Quad;
static_assert(std::numeric_limits<Quad>::digits == 113);

namespace {

bool library_throws_input_error() {
  try {
    static_cast<void>(oscquad::rule({.amplitude = "1 +", .kappa = 1}));
    return false;
  } catch (const oscquad::InputError&) {
    return true;
  }
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): an exception fails the check, as it should.
  const Quad kappa = 100;
  const Quad truth = (exp(Quad{1}) * (cos(kappa) + kappa * sin(kappa)) - 1) / (1 + kappa * kappa);
  const auto is_right = [&](const Quad& real_part) { return abs(real_part / truth - 1) < 1e-30; };

  const auto ours =
      oscquad::rules::quadrature<Quad>({.amplitude = [](const Quad& x) { return exp(x); }, .kappa = kappa});
  const auto theirs = oscquad::rule({.amplitude = "exp(x)", .kappa = 100}, {.precision = "quad"});
  return is_right(ours.value.re) && is_right(Quad{theirs.text.re}) && library_throws_input_error() ? 0 : 1;
}

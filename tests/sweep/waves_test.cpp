#include <array>
#include <cmath>
#include <complex>
#include <oscquad/ball.hpp>
#include <vector>

#include "rules/sweep/dispatch.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace oscquad::detail::sweep {
namespace {

constexpr long bits = 256;
constexpr std::size_t count = 2 * Batch::padding;
using Column = std::array<double, count>;

double uniform(testing::Random& random) { return std::ldexp(static_cast<double>(random.integer(0, 1L << 52)), -52); }

ComplexBall exact_wave(const WaveSum& sum, const Wave& wave, double kappa, double kappa_low) {
  const Ball high{kappa, bits};
  const Ball x = wave.inverse ? Ball{sum.radius} / high : (high - Ball{sum.centre}) / Ball{sum.radius};
  ComplexBall value{0, bits};
  for (std::size_t k = wave.first; k < wave.first + wave.count; ++k) {
    value = value * x + ComplexBall{Ball{sum.coefficients[2 * k]}, Ball{sum.coefficients[2 * k + 1]}};
  }
  const Ball turns = (high + Ball{kappa_low}) * (Ball{wave.turns, bits} + Ball{wave.turns_low});
  return value * exp(ComplexBall{Ball{0, bits}, 2 * Ball::pi(bits) * turns});
}

TEST_CASE("every instruction set sums waves to rounding, at any size of kappa", "[property]") {
  const int exponent = GENERATE(-20, 0, 3, 20, 40, 51, 52, 53, 54, 60, 75, 90);
  testing::Random random{static_cast<unsigned>(exponent + 100)};
  std::vector<double> coefficients(18);
  for (double& coefficient : coefficients) coefficient = (uniform(random) - 0.5) / 4;
  const std::array waves{Wave{0, 0, false, 0, 3}, Wave{uniform(random), 0x1p-55 * uniform(random), true, 3, 3},
                         Wave{-uniform(random), 0x1p-55 * uniform(random), false, 6, 3}};
  const double radius = std::ldexp(0.5, exponent);
  const WaveSum sum{waves.data(), waves.size(), coefficients.data(), 3 * radius, radius};
  Column kappa{};
  Column low{};
  for (std::size_t k = 0; k < count; ++k) {
    kappa[k] = std::ldexp(1 + uniform(random), exponent);
    low[k] = std::ldexp(uniform(random) - 0.5, exponent - 53);
  }
  REQUIRE(instruction_sets().back().name == "portable");
  for (const InstructionSet& instructions : instruction_sets()) {
    Column re{};
    Column im{};
    instructions.sum_waves(sum, {kappa.data(), low.data(), re.data(), im.data(), count});
    for (std::size_t k = 0; k < count; ++k) {
      ComplexBall difference{Ball{re[k], bits}, Ball{im[k], bits}};
      for (const Wave& wave : waves) difference = difference - exact_wave(sum, wave, kappa[k], low[k]);
      CAPTURE(instructions.name, exponent, k);
      REQUIRE(abs(difference).upper().to_double() < 6e-16 + 0x1p-102 * kappa[k]);
    }
  }
}

}  // namespace
}  // namespace oscquad::detail::sweep

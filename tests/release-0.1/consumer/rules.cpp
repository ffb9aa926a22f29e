// A user's program that needs the header-only rules and no library.

#include <cmath>
#include <complex>
#include <oscquad/rules/automatic.hpp>
#include <oscquad/rules/quadrature.hpp>

int main() {  // NOLINT(bugprone-exception-escape): an exception fails the check, as it should.
  using namespace oscquad::rules;
  constexpr double kappa = 1e4;
  const auto f = [](double x) { return std::exp(x); };
  const std::complex<double> rate{1, kappa};
  const std::complex<double> truth = (std::exp(rate) - 1.0) / rate;
  const auto is_right = [&](const oscquad::Complex<double>& value) {
    return std::abs(std::complex{value.re, value.im} / truth - 1.0) < 1e-11;
  };
  const Problem<double> problem{.amplitude = f, .kappa = kappa};
  return is_right(quadrature(problem).value) && is_right(automatic(problem).value) ? 0 : 1;
}

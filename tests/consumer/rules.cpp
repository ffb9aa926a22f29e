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
  const Oscillator<double> wave{[](double x) { return x; }, [](double) { return 1.0; }, kappa, 0, 1};
  return is_right(quadrature(f, wave).value) && is_right(automatic(f, LinearPhase{}, kappa, 0, 1).value) ? 0 : 1;
}

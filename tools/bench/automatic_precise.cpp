#include <fmt/format.h>

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <complex>
#include <ctime>
#include <functional>
#include <limits>
#include <optional>
#include <oscquad/integrate.hpp>
#include <oscquad/rules/automatic.hpp>
#include <oscquad/scalar/quad.hpp>
#include <stdexcept>
#include <vector>

#include <oscquad/detail/conversion.hpp>
#include "bench.hpp"

namespace oscquad::bench {
namespace {

using BoostMpfr =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<70>, boost::multiprecision::et_off>;
constexpr double kappa = 1e5;
constexpr std::string_view precise_row = "{:<5} {:<20} {:>6} {:>8} {:>7} {:>9} {:>9} {:>7} {:>7}\n";

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// One integral of the benchmark set, on T.
template <class T>
struct Integral {
  const char* amplitude;
  const char* phase;
  int from;
  int to;
  std::function<T(const T&)> f;
  std::function<T(const T&)> g;
  std::function<T(const T&)> slope;
};

template <class T>
std::vector<Integral<T>> precise_set(const T& one) {
  const T two = one + one;
  const T three = two + one;
  const T half_pi = [&] {
    if constexpr (std::same_as<T, BoostMpfr>) {
      return boost::math::constants::half_pi<T>();
    } else {
      return Scalar<T>::pi(Scalar<T>::bits(one)) / two;
    }
  }();
  const auto constant = [=](const T&) { return one; };
  return {{"exp(x)", "x", 0, 1, [](const T& x) { return exp(x); }, [](const T& x) { return x; }, constant},
          {"1", "(sin(pi*x/2)+2*x)/3", 0, 1, constant, [=](const T& x) { return (sin(half_pi * x) + two * x) / three; },
           [=](const T& x) { return (half_pi * cos(half_pi * x) + two) / three; }},
          {"cos(x)/(1+x^2)", "x^2", -1, 1, [=](const T& x) { return cos(x) / (one + x * x); },
           [](const T& x) { return x * x; }, [](const T& x) { return x + x; }},
          {"1", "x^3", 0, 1, constant, [](const T& x) { return x * x * x; }, [=](const T& x) { return three * x * x; }},
          {"1/(1+x)", "cos(x)", 0, 10, [=](const T& x) { return one / (one + x); }, [](const T& x) { return cos(x); },
           [](const T& x) { return -sin(x); }}};
}

template <class T>
Ball as_ball(const T& x) {
  if constexpr (std::same_as<T, BoostMpfr>) {
    return detail::to_ball(Mpfr{x.backend().data(), mpfr_get_prec(x.backend().data())});
  } else {
    return detail::to_ball(x);
  }
}

template <class T>
double precise_error(const T& re, const T& im, const Integral<T>& integral) {
  const ComplexBall truth =
      integrate({integral.amplitude, integral.phase, kappa, integral.from, integral.to}, {.digits = 80}).value;
  return (abs(ComplexBall{as_ball(re), as_ball(im)} - truth) / abs(truth)).to_double();
}

/// Boost starts its sums from the integer 0, which std::complex takes only for built-in types.
template <class T>
struct PeerValue : std::complex<T> {
  PeerValue(int value = 0) : std::complex<T>{T{value}} {}
  PeerValue(const std::complex<T>& value) : std::complex<T>{value} {}
};

struct PeerRun {
  long evaluations = 0;
  double seconds = 0;
  /// Empty if the run was stopped.
  std::optional<double> error;
};

/// Boost judges the 61-point rule by the 30-point one, so two thirds of the digits is the tolerance that matches ours.
template <class T>
PeerRun run_kronrod(const Integral<T>& integral, double tolerance, double time_limit) {
  struct Stopped {};
  PeerRun run;
  const double start = processor_seconds();
  const auto integrand = [&](const T& x) -> PeerValue<T> {
    if (++run.evaluations % 1024 == 0 && processor_seconds() - start > time_limit) throw Stopped{};
    const T angle = kappa * integral.g(x);
    return std::complex<T>{cos(angle), sin(angle)} * integral.f(x);
  };
  try {
    const std::complex<T> value = boost::math::quadrature::gauss_kronrod<T, 61>::integrate(
        integrand, T{integral.from}, T{integral.to}, 30, T{std::pow(tolerance, 2.0 / 3)});
    run.seconds = processor_seconds() - start;
    run.error = precise_error(value.real(), value.imag(), integral);
  } catch (const Stopped&) {
    run.seconds = processor_seconds() - start;
  }
  return run;
}

template <class T, class Peer>
void compare(const char* name, long bits, double tolerance, const Settings& settings) {
  const detail::Numbers<T> number{bits};
  const auto for_peer = precise_set(Peer{1});
  const auto integrals = precise_set(number(1));
  for (std::size_t k = 0; k < integrals.size(); ++k) {
    const Integral<T>& integral = integrals[k];
    rules::AutomaticResult<T> ours;
    double seconds = std::numeric_limits<double>::infinity();
    for (int repeat = 0; repeat < 3; ++repeat) {
      const double start = processor_seconds();
      ours = rules::automatic<T>({.amplitude = integral.f,
                                  .phase = {integral.g, integral.slope},
                                  .kappa = number(kappa),
                                  .from = number(integral.from),
                                  .to = number(integral.to)},
                                 {.tol = number(tolerance)});
      seconds = std::min(seconds, processor_seconds() - start);
    }
    const double error = precise_error(ours.value.re, ours.value.im, integral);
    if (ours.status != rules::AutomaticStatus::converged || !(error <= tolerance)) {
      throw std::runtime_error{fmt::format("{} in {}: error {}", integral.phase, name, error)};
    }
    const PeerRun peer = run_kronrod(for_peer[k], tolerance, settings.quick ? 40 * seconds : 3600);
    fmt::print(precise_row, name, integral.phase, ours.evaluations, fmt::format("{:.2f}", 1e3 * seconds),
               fmt::format("{:.0e}", error), peer.evaluations, fmt::format("{:.0f}", 1e3 * peer.seconds),
               peer.error ? fmt::format("{:.0e}", *peer.error) : "stopped",
               fmt::format("{}{:.0f}", peer.error ? "" : ">", peer.seconds / seconds));
    std::fflush(stdout);
  }
}

}  // namespace

void automatic_precise(const Settings& settings) {
  fmt::print(precise_row, "type", "g", "evals", "ms", "error", "evals", "Boost ms", "error", "ratio");
  compare<Quad, Quad>("quad", std::numeric_limits<Quad>::digits, 1e-25, settings);
  compare<Mpfr, BoostMpfr>("MPFR", std::numeric_limits<BoostMpfr>::digits, 1e-60, settings);
}

}  // namespace oscquad::bench

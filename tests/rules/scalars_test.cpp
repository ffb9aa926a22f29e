#include <array>
#include <cstddef>
#include <oscquad/rules/boost_mpfr.hpp>
#include <oscquad/scalar/quad.hpp>
#include <thread>
#include <vector>

#include "closed_forms.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

using boost::multiprecision::mpfr_float;

template <class T>
double example_error(long bits) {
  const Complex<T> value = fresnel_example<T>(1e4, bits).value;
  return relative_error(as_ball(value), power_integral(-0.5, 2, 1e4));
}

/// ∫ x² exp(iκx) dx / 3, for which the rule is exact. The third is made at Boost's default precision.
template <class T>
rules::Problem<T> third_of_square(const T& kappa) {
  return {.amplitude = [](const T& x) -> T { return T{1} / 3 * x * x; },
          .phase = {[](const T& x) { return x; }, [](const T&) { return T{1}; }},
          .kappa = kappa};
}

template <class T>
Complex<Mpfr> solved(const rules::Problem<T>& problem) {
  const Complex<T> value = rules::quadrature(problem, {.n = 5}).value;
  return {detail::from_boost(value.re), detail::from_boost(value.im)};
}

TEST_CASE("each scalar reaches its own precision with the defaults", "[rules]") {
  CHECK(example_error<double>(53) < 1e-14);
  CHECK(example_error<Quad>(113) < 1e-31);
  CHECK(example_error<Mpfr>(113) < 1e-31);

  const Complex<long double> value = fresnel_example<long double>(1e4, 0).value;
  const Complex<Quad> widened{Quad{value.re}, Quad{value.im}};
  CHECK(relative_error(as_ball(widened), power_integral(-0.5, 2, 1e4)) <
        100 * std::numeric_limits<long double>::epsilon());
}

TEST_CASE("Boost's fixed-precision MPFR types work", "[rules]") {
  using Float = boost::multiprecision::mpfr_float_50;
  CHECK(relative_error(as_ball(solved(third_of_square(Float{1000}))), power_integral(2, 1, 1000) / 3) < 1e-46);
}

TEST_CASE("threads at different MPFR precisions get the results they get alone", "[rules][threads]") {
  constexpr std::array<unsigned, 3> digits{30, 100, 200};
  const unsigned default_before = mpfr_float::default_precision();
  std::vector<rules::Problem<mpfr_float>> problems;
  std::vector<Complex<Mpfr>> alone;
  for (const unsigned count : digits) {
    problems.push_back(third_of_square(mpfr_float{1000, count}));
    alone.push_back(solved(problems.back()));
    CHECK(relative_error(as_ball(alone.back()), power_integral(2, 1, 1000) / 3) < std::pow(10.0, 4.0 - count));
  }
  std::array<int, digits.size()> mismatches{};
  std::vector<std::thread> threads;
  threads.reserve(digits.size());
  for (std::size_t k = 0; k < digits.size(); ++k) {
    threads.emplace_back([&, k] {
      for (int round = 0; round < 30; ++round) {
        const Complex<Mpfr> value = solved(problems[k]);
        if (value.re != alone[k].re || value.im != alone[k].im) ++mismatches.at(k);
      }
      mpfr_free_cache();
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(mismatches == decltype(mismatches){});
  CHECK(mpfr_float::default_precision() == default_before);
}

}  // namespace
}  // namespace oscquad::testing

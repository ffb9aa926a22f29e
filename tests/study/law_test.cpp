#include "study/law.hpp"

#include <cmath>
#include <functional>

#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

struct Fitted {
  Law law;
  std::vector<detail::ErrorSample> samples;

  [[nodiscard]] long count(PointUse use) const { return std::ranges::count(samples, use, &detail::ErrorSample::use); }
};

std::vector<double> progression(double first, int count, double factor, double step = 0) {
  std::vector<double> values{first};
  while (std::ssize(values) < count) values.push_back(values.back() * factor + step);
  return values;
}

/// Rounding is suspected below 1e-12.
Fitted fitted_to(const std::vector<double>& positions, const std::function<double(double)>& error,
                 bool is_kappa = false) {
  Fitted fitted;
  for (const double p : positions) fitted.samples.push_back({p, std::log10(p), std::log10(error(p)), -17, -12});
  fitted.law = detail::find_law(fitted.samples, is_kappa);
  return fitted;
}

TEST_CASE("each kind of decay gets its own name, on equal steps and on doubling ones", "[law]") {
  for (const auto& grid : {progression(4, 8, 1, 4), progression(2, 5, 2)}) {
    const Law power = fitted_to(grid, [](double n) { return 100 / (n * n * n); }).law;
    CHECK(std::abs(power.exponent.value_or(0) + 3) < 1e-9);
    CHECK(std::abs(power.log10_constant.value_or(0) - 2) < 1e-9);
    CHECK(std::abs(fitted_to(grid, [](double n) { return std::pow(0.5, n); }).law.base.value_or(0) - 0.5) < 1e-9);
    CHECK(fitted_to(grid, [](double n) { return 1e30 / std::tgamma(n + 1); }).law.kind == Law::Kind::superexponential);
    CHECK(fitted_to(grid, [](double n) { return std::exp(-4 * std::sqrt(n)); }).law.kind == Law::Kind::neither);
  }
}

TEST_CASE("points that cannot tell the laws apart give none", "[law]") {
  for (const std::vector<double>& grid : {std::vector<double>{}, {4, 8}, {4, 4, 8, 8}, {5, 5, 5}, {20, 21, 22}}) {
    CHECK(fitted_to(grid, [](double n) { return std::pow(n, -8); }).law.kind == Law::Kind::undetermined);
  }
}

TEST_CASE("an error that oscillates with kappa keeps its algebraic law", "[law]") {
  const auto error = [](double kappa) { return std::sqrt(2.2 + 2 * std::cos(kappa)) / (kappa * kappa); };
  for (const auto& grid : {progression(100, 181, 1, 5), progression(10, 15, 2.1)}) {
    const Fitted fitted = fitted_to(grid, error, true);
    CHECK(std::abs(fitted.law.exponent.value_or(0) + 2) < 0.15);
    CHECK(fitted.count(PointUse::fitted) == std::ssize(grid));
  }
  CHECK(fitted_to({100, 200, 300}, error, true).law.kind == Law::Kind::undetermined);
}

TEST_CASE("an error that falls and then rises keeps the law of its fall", "[law]") {
  const auto unstable = [](double n) { return std::pow(n, -8) + 1e-17 * std::pow(2, n); };
  const Fitted by_count = fitted_to(progression(2, 30, 1, 2), unstable);
  CHECK(std::abs(by_count.law.exponent.value_or(0) + 8) < 0.1);
  const Fitted by_step =
      fitted_to(progression(0.5, 30, 0.5), [](double h) { return std::pow(h, 4) + 1e-15 / (h * h); });
  CHECK(std::abs(by_step.law.exponent.value_or(0) - 4) < 0.1);
}

TEST_CASE("a floor, a plateau and the points before a law are left out of it", "[law]") {
  const auto grid = progression(1, 20, 2);
  const auto with_floor = [&](double level) {
    return fitted_to(grid, [=](double n) { return std::max(std::pow(n, -4), level * (2 + std::sin(n))); });
  };
  const Fitted rounded = with_floor(1e-14);
  CHECK(std::abs(rounded.law.exponent.value_or(0) + 4) < 0.01);
  CHECK(rounded.count(PointUse::rounding_floor) >= 8);
  const Fitted level = fitted_to(grid, [](double n) { return std::max(std::pow(n, -4), 1e-7); });
  CHECK(std::abs(level.law.exponent.value_or(0) + 4) < 0.01);
  CHECK(level.count(PointUse::plateau) == 14);

  // The slower law that takes over is no plateau.
  const Fitted late = fitted_to(grid, [](double n) { return std::exp(-n) + 1e-4 / n; });
  CHECK(std::abs(late.law.exponent.value_or(0) + 1) < 0.01);
  CHECK(late.count(PointUse::before_law) == 4);

  const Fitted by_step = fitted_to(progression(1, 20, 0.5), [](double h) { return std::max(std::pow(h, 4), 1e-14); });
  CHECK(std::abs(by_step.law.exponent.value_or(0) - 4) < 0.01);
}

}  // namespace
}  // namespace oscquad::testing

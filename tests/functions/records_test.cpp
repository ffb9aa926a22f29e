// Every fact of every record, against Arb's values at points. A new record needs no new code here.

#include <algorithm>
#include <deque>
#include <fstream>
#include <functional>
#include <oscquad/errors.hpp>
#include <oscquad/integrate.hpp>
#include <set>
#include <string>
#include <vector>

#include "ball/estimates.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/series_evaluator.hpp"
#include "expression/stated.hpp"
#include "expression/vocabulary.hpp"
#include "functions/derivatives.hpp"
#include "local/behaviour.hpp"
#include "local/far_forms.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/manual.hpp"
#include "support/records.hpp"

namespace oscquad::detail::facts {
namespace {

using testing::agree;
using testing::grid;
using testing::point;

/// A lattice that meets the usual cuts, poles and branch points, and some points further out.
std::vector<ComplexBall> lattice(bool is_dense = true) {
  std::vector<ComplexBall> points{point(0.25), point(-0.25), point(7.25), point(-7.25), point(6, -9), point(-3, 8)};
  for (int re = -5; re <= 5; ++re) {
    for (const double im : {-2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0}) {
      // With parameters there are several subjects, each of them dear.
      if (is_dense || im == 0 || (re % 3 == 0 && std::abs(im) == 1)) points.push_back(point(re / 2.0, im));
    }
  }
  return points;
}

bool takes_real_values(const Subject& f) { return f->arguments.back().takes == Argument::Takes::real_values; }

/// Runs the check at each point of the lattice where the function has a value, which it is given too.
void at_each_point(const Subject& f, const std::function<void(const ComplexBall&, const ComplexBall&)>& check) {
  for (const ComplexBall& z : lattice(f.constants.empty())) {
    if (takes_real_values(f) && !z.is_real()) continue;
    CAPTURE(z.real().to_double(), z.imag().to_double());
    if (const ComplexBall value = f.truth(z); value.is_finite()) check(z, value);
  }
}

void for_each_value(const std::function<void(const Subject&, const ComplexBall&, const ComplexBall&)>& check) {
  for_each_subject([&](const Subject& f) {
    at_each_point(f, [&](const ComplexBall& z, const ComplexBall& value) { check(f, z, value); });
  });
}

void check_identities(const Subject& f, const ComplexBall& z, const ComplexBall& value) {
  const auto holds = [&](Formula text, std::initializer_list<NamedValue> more = {}) {
    return text.empty() || is_close(evaluate(f.formula(text, more), z), value);
  };
  CHECK(holds(f->definition));
  if (!f->inverse.empty()) CHECK(is_close(evaluate(f.formula(f->inverse), z) * value, 1));
  if (z.is_zero()) return;
  CHECK(holds(f->quotient));
  if (!f->off_axis.empty()) CHECK(holds(f->off_axis, {{"modulus", abs(Expression::x())}}));
  if (f->vanishes_only_at_zero) CHECK(value.is_nonzero());
  if (const auto& [exponent, forward, backward] = f->waves; !forward.empty()) {
    const Expression wave = exp(f.formula(exponent));
    CHECK(is_close(evaluate(f.formula(forward) * wave + f.formula(backward) / wave, z), value));
  }
}

void check_symmetries(const Subject& f, const ComplexBall& z, const ComplexBall& value) {
  if (f->parity != Parity::unknown) CHECK(is_close(f.truth(-z), value * static_cast<int>(f->parity)));
  if (f->real == Realness::everywhere) CHECK(value.is_real());
  const bool is_off_the_cuts = f->cuts.kind != Cuts::Kind::branch_cuts || f->cuts.missed_by(z.raw());
  if ((f->real != Realness::unknown || !f->mirror.empty()) && is_off_the_cuts) {
    Subject mirror{f->mirror.empty() ? f.record : find_record(f->mirror), {}};
    for (const Expression& constant : f.constants) mirror.constants.push_back(conjugate(constant));
    CHECK(is_close(mirror.truth(conj(z)), conj(value)));
  }
  if (!f->undoes.empty()) {
    const ComplexBall inner = Subject{find_record(f->undoes), {}}.truth(z);
    if (inner.is_finite()) CHECK(is_close(f.truth(inner), z));
  }
  if (!f->shifted.empty()) {
    const Expression angle = number({1, 3});
    const Expression shifted = f.formula(f->shifted, {{"sine", sin(angle)}, {"cosine", cos(angle)}});
    CHECK(is_close(evaluate(shifted, z), f.truth(z + enclose(angle, sample_bits))));
  }
}

void check_far_behaviour(const Subject& f, const ComplexBall& z, const ComplexBall& value) {
  const bool is_bounded_here = z.is_real() || f->cuts.kind == Cuts::Kind::kinks;
  if (!f->bound.size.empty() && is_bounded_here && sign_of(f.formula(f->bound.provided)) >= 0) {
    CHECK_FALSE(abs(value - evaluate(f.formula(f->bound.about), z)) >
                enclose(f.formula(f->bound.size), sample_bits).real());
  }
  const auto& [equals, error, right_of] = f->at_infinity;
  if (equals.empty() || z.real().is_zero()) return;
  const Expression main = f.formula(equals, {{"side", z.real().is_positive() ? 1 : -1}});
  if (error.empty()) {
    // Stirling's form has the logarithm's cut, and the inversion of the polylogarithm is for |x| > 1.
    if (abs(z) > 1 && (!z.is_real() || f->across_cut.beyond.empty() == z.real().is_positive()))
      CHECK(is_close(evaluate(main, z), value));
    return;
  }
  const ComplexBall w = right_of + (z.real().is_positive() ? z : -z) / 8;
  const ComplexBall allowed = evaluate(f.formula(error), w);
  CHECK(abs(f.truth(w) - evaluate(main, w)) <= abs(allowed));
  CHECK(f.is_holomorphic(w));
  if (z.is_real()) CHECK((evaluate(main, w).is_real() && allowed.is_real()));
}

void check_boxes(const Subject& f) {
  for (const ComplexBall& low :
       {point(-2.75, -0.5), point(-0.5, -0.25), point(0.25, 0.75), point(9, -2), point(-12.5)}) {
    for (const ComplexBall& size : {point(1.0 / 64, 1.0 / 64), point(0.375), point(1, 1)}) {
      if (takes_real_values(f) && !(low + size).is_real()) continue;
      CAPTURE(low.real().to_double(), size.real().to_double());
      const ComplexBall box = hull(low, low + size).with_bits(Ball::default_bits);
      const ComplexBall range = evaluate(f.of(Expression::x()), box);
      for (const ComplexBall& z : grid(low, low + size)) {
        const ComplexBall value = f.truth(z.with_bits(128));
        if (range.is_finite()) CHECK(agree(range, value));
        if (f->reciprocal != nullptr && value.is_nonzero()) CHECK(f.by(f->reciprocal, box).overlaps(1 / value));
      }
    }
  }
}

void check_real_axis(const Subject& f, const ComplexBall& x) {
  const Expression exact = number(Rational::from_midpoint(x.real()));
  const Interval* interval =
      interval_of(*f.record, f.operands(exact), [](const Expression& gap) { return sign_of(gap).value_or(0); });
  if (interval == nullptr || interval->equals == unknown_here) return;
  const ComplexBall value = f.truth(x);
  if (!interval->has_poles) REQUIRE(value.is_finite());
  if (!value.is_finite()) return;
  const Expression local = on_interval(f.call(), *interval).value_or(f.of(Expression::x()));
  CHECK(is_close(evaluate(local, x, any_part(local, has_kink) ? Holomorphy::not_needed : Holomorphy::required), value));
}

void check_exact_values(const Subject& f) {
  std::vector<Rational> points;
  for (long k = -24; k <= 24; k += f.constants.empty() ? 1 : 4) points.emplace_back(k, 4);
  for (const ExactValue& known : f->exact_values) points.push_back(known.at);
  for (const Rational& x : points) {
    CAPTURE(x.to_string());
    const ComplexBall value = f.truth(x.to_ball(sample_bits));
    try {
      const ComplexBall simplified = enclose(f.of(number(x)), sample_bits);
      // Arb has no value for a few parameters at which the formula that a record stands for has one.
      CHECK((value.is_finite() ? is_close(simplified, value) : !simplified.is_finite() || !f->stands_for.empty()));
    } catch (const InputError&) {
      // With some parameters, a formula may lack a value where the function has one.
      CHECK((!value.is_finite() || !f.constants.empty()));
    }
  }
}

TEST_CASE("a call has Arb's value at points and on boxes, and prints as what it is") {
  for_each_subject([](const Subject& f) {
    const Expression call = f.of(Expression::x());
    const bool is_shown = f->part_of.empty() || f->printing != Printing::own_name;
    const Expression printed = is_shown ? Expression{call.to_string()} : call;
    at_each_point(f, [&](const ComplexBall& z, const ComplexBall& value) {
      // A quotient or a power may lack a value at 0, where the function has a limit.
      if (!z.is_zero() || f->stands_for.empty()) CHECK(is_close(evaluate(call, z), value));
      if (!z.is_zero()) CHECK(is_close(evaluate(printed, z), value));
    });
    if (f->stands_for.empty()) check_boxes(f);
    check_exact_values(f);
  });
}

TEST_CASE("a record proves holomorphy only where it holds, and has the derivative and series of its values") {
  for_each_value([](const Subject& f, const ComplexBall& z, const ComplexBall& value) {
    const bool is_holomorphic = f.is_holomorphic(z);
    if (is_holomorphic && !takes_real_values(f)) CHECK(is_close(f.slope(z), f.slope(z, point(0, 1))));
    const bool is_between_kinks = f->cuts.kind == Cuts::Kind::kinks && z.is_real() && acb_is_int(z.raw()) == 0;
    if (!f->derivative.empty() && (is_holomorphic || is_between_kinks)) {
      CHECK(is_close(evaluate(f.formula(f->derivative), z), f.slope(z)));
    }
    if (f->series == nullptr || !is_holomorphic) return;
    const Program program{{f.of(Expression::x())}};
    SeriesEvaluator series{program, 128};
    REQUIRE(series.run(z, 3));
    const ComplexBall step = ldexp(point(1), -60);
    CHECK(is_close(series.coefficient(0, 0), value));
    CHECK(is_close(series.coefficient(0, 1), f.slope(z)));
    CHECK(is_close(series.coefficient(0, 2), (f.truth(z + step) + f.truth(z - step) - 2 * value) / (2 * step * step)));
  });
}

/// The derivative of this order, by central differences of Arb's values. It is good to some 70 bits.
ComplexBall by_differences(const Subject& f, const ComplexBall& z, int order) {
  if (order == 0) return f.truth(z);
  const ComplexBall step = ldexp(point(1), -40);
  return (by_differences(f, z + step, order - 1) - by_differences(f, z - step, order - 1)) / ldexp(step, 1);
}

TEST_CASE("a record with a series has derivatives of every order, where it is holomorphic") {
  const Expression x = Expression::x();
  for_each_value([&](const Subject& f, const ComplexBall& z, const ComplexBall& /*value*/) {
    // The mechanism is one for all, so the dear records are tried at few points.
    if (f->series == nullptr || (!f.constants.empty() && !(abs(z) > 7))) return;
    // Of -3x, so that its parity is used, and its series is composed with something.
    Expression call = canonical_call(*derivative_record(*f.record), f.operands(-3 * x));
    const ComplexBall at = -z / 3;
    if (!f.is_holomorphic(z)) {
      CHECK_FALSE(evaluate(call, at).is_finite());
      return;
    }
    const Program program{{call}};
    SeriesEvaluator series{program, 128};
    REQUIRE(series.run(at, 3));
    CHECK(is_close(series.coefficient(0, 2) * 2 / 9, by_differences(f, z, 3), 60));
    for (int order = 1; order <= 3; ++order, call = derivative(call) / -3) {
      CHECK(is_close(evaluate(call, at), by_differences(f, z, order), 60));
    }
  });
}

TEST_CASE("a derivative has the poles of its function, one order higher") {
  const Deadline deadline{60};
  // Near -1, gamma(x) is -1/(x + 1) and a bounded part.
  const Behaviour second = leading_behaviour(derivative(derivative("gamma(x)")), -1, 1, deadline);
  CHECK(same(second.power, -3));
  CHECK(is_close(second.coefficient, -2));
}

TEST_CASE("the identities and symmetries of each record hold, on its cuts too") {
  for_each_value(check_identities);
  for_each_value(check_symmetries);
}

TEST_CASE("the bounds and the behaviour at infinity of each record hold") { for_each_value(check_far_behaviour); }

TEST_CASE("each record knows its poles and its real axis") {
  std::vector<ComplexBall> suspects = lattice(false);
  const Ball quarter_turn = Ball::pi(sample_bits) / 2;
  for (long k = -3; k <= 3; ++k) suspects.insert(suspects.end(), {quarter_turn * k, times_i(quarter_turn * k)});
  for_each_subject([&](const Subject& f) {
    for (const ComplexBall& z : suspects) {
      CAPTURE(z.real().to_double(), z.imag().to_double());
      if (takes_real_values(f) && !z.is_real()) continue;
      if (!f->poles.empty() && !f.truth(z).is_finite()) CHECK(is_close(evaluate(f.formula(f->poles), z), 0));
      if (z.is_real()) check_real_axis(f, z);
    }
  });
}

TEST_CASE("the native version of each record has its value, and its condition number") {
  for_each_value([](const Subject& f, const ComplexBall& z, const ComplexBall& value) {
    const Native& native = f->native;
    if (native.in_double == nullptr || !z.is_real() || !value.is_real() || !value.is_nonzero()) return;
    const double x = z.real().to_double();
    const double y = native.in_double(x);
    CHECK(is_close(point(y), value, 50));
    if (native.in_quad != nullptr) CHECK(is_close(point(static_cast<double>(native.in_quad(x))), value, 50));
    CHECK(abs(z * f.slope(z) / value).to_double() <= 1.001 * native.condition(std::abs(x), std::abs(y)));
  });
}

TEST_CASE("the manual lists the functions of the table, and each name has one meaning") {
  std::set<std::string> listed;
  std::ifstream page{testing::manual_page("expressions.md")};
  bool is_inside = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("## ")) is_inside = line == "## Functions";
    if (!is_inside || !line.starts_with("| `")) continue;
    const std::string cell = line.substr(0, line.find('|', 1));
    for (std::size_t at = cell.find(" `"); at != std::string::npos; at = cell.find(" `", at + 1)) {
      listed.insert(cell.substr(at + 2, cell.find_first_of("`(", at + 2) - at - 2));
    }
  }
  std::set<std::string> known;
  for (const Function& record : function_table()) {
    CHECK(find_record(record.name) == &record);
    if (find_function(record.name) != nullptr) known.emplace(record.name);
    for (const std::string_view name : record.other_names) CHECK(known.emplace(name).second);
    for (const std::string_view name : record.foreign_names) CHECK(find_record(name) == nullptr);
  }
  CHECK(listed == known);
}

TEST_CASE("a function is reached by its name, or by SymPy's") {
  const Expression x = Expression::x();
  CHECK(same(Expression::call("ln", {x}), log(x)));
  CHECK(same(Expression::call("bessel_j", {2, x}), "bessel_j(2, x)"));
  CHECK_THROWS_WITH(Expression::call("arcsin", {x}), "unknown function 'arcsin'; did you mean asin?");
  CHECK_THROWS_WITH(Expression::call("min", {x}), "wrong number of arguments; write min(a, b)");
  CHECK_THROWS_AS(Expression::call("bessel_entire", {2, x}), InputError);
  using Pair = std::pair<std::string_view, std::string_view>;
  for (const Pair& pair : {Pair{"besselj", "bessel_j"}, Pair{"Abs", "abs"}, Pair{"erf", "erf"}}) {
    CHECK(std::ranges::count(sympy_names(), pair) == 1);
  }
  // Its record names no counterpart, so none is guessed.
  CHECK(std::ranges::count(sympy_names(), "sqrt", &Pair::second) == 0);
}

/// A function outside the table, which starts as a copy of one in it.
Subject changed(std::string_view name, const std::function<void(Function&)>& change) {
  static std::deque<Function> kept;  // The cache of zeros may hold on to their calls.
  Function& record = kept.emplace_back(*find_record(name));
  change(record);
  record.name = "f";
  record.rank = function_table().size() + kept.size();
  return {&record, {}};
}

Enclosure integral_up_to(const Expression& to, const Expression& integrand) {
  return integrate({.amplitude = integrand, .to = to}, {.digits = 10});
}

TEST_CASE("a record with only a value is neither simplified nor integrated") {
  const Expression x = Expression::x();
  const Subject f = changed("erf", [](Function& record) { record = {.name = "f", .value = record.value}; });
  CHECK(f.of(0).to_string() == "f(0)");
  CHECK(f.of(-x).to_string() == "f(-x)");
  CHECK_FALSE(is_real_valued(f.of(x)));
  CHECK_THROWS_AS(derivative(f.of(x)), InputError);
  CHECK_FALSE(evaluate(f.of(x), 1, Holomorphy::required).is_finite());
  CHECK(integral_up_to(1, f.of(x)).status == Status::refused);
}

TEST_CASE("an integral that needs a missing fact is refused") {
  struct Case {
    const char* name;
    void (*forget)(Function&);
    Expression (*integrand)(const Expression& call);
    Expression to;
  };
  const auto alone = [](const Expression& call) { return call; };
  const auto cancelled = [](const Expression& call) { return 1 + 0 * call; };
  const auto damped = [](const Expression& call) { return call * exp(-Expression::x()); };
  const auto singular = [](const Expression& call) { return call / pow(Expression::x(), 1.5); };
  const Expression infinity = Expression::infinity();
  for (const Case& each : std::vector<Case>{
           {"erf", [](Function& f) { f.value = nullptr; }, alone, 1},
           {"erf", [](Function& f) { f.cuts = {}; }, alone, 1},
           {"erf", [](Function& f) { f.series = nullptr; }, singular, 1},
           {"erfc", [](Function& f) { f.far = {}; }, alone, infinity},
           {"airy_ai",
            [](Function& f) {
              f.bound = {};
              f.far = {};
            },
            damped, infinity},
           {"asin", [](Function& f) { f.real_axis = {}; }, alone, 2},
           {"tan", [](Function& f) { f.poles = {}; }, cancelled, 2},
           {"sign", [](Function& f) { f.real_axis = {}; }, alone, 1},
       }) {
    CAPTURE(each.name, each.to.to_string());
    const auto status_after = [&](void (*change)(Function&)) {
      return integral_up_to(each.to, each.integrand(changed(each.name, change).of(Expression::x()))).status;
    };
    CHECK(status_after([](Function&) {}) == Status::certified);
    CHECK(status_after(each.forget) == Status::refused);
  }
}

TEST_CASE("a function that is not said to be real keeps its imaginary part") {
  const Subject f = changed("sinh", [](Function& record) {
    const OnBall wave = [](acb_ptr result, acb_srcptr z, Parameters, long bits) { acb_exp_pi_i(result, z, bits); };
    record = {.name = "f", .value = wave, .cuts = record.cuts, .poles = no_poles};
  });
  const Enclosure result = integral_up_to(1, f.of(Expression::x()));
  CHECK(result.status == Status::certified);
  CHECK(agree(result.value, enclose("2*i/pi", sample_bits)));
}

}  // namespace
}  // namespace oscquad::detail::facts

// Uses the C++ interface of release 0.1: its enumerations, aggregates, functions and members.

// Positional initialisers leave out later members, as a program of that time does.
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#include <cstdlib>
#include <initializer_list>
#include <iostream>
#include <oscquad/oscquad.hpp>
#include <oscquad/rules/automatic.hpp>
#include <oscquad/rules/quadrature.hpp>
#include <oscquad/rules/sweep.hpp>
#include <sstream>
#include <typeinfo>

namespace {

using namespace oscquad;

void expect(bool holds, const std::string& what) {
  if (holds) return;
  std::cerr << "changed since release 0.1: " << what << '\n';
  std::exit(1);
}

template <class Enumeration>
constexpr bool count_from_zero(std::initializer_list<Enumeration> values) {
  int next = 0;
  for (const Enumeration value : values) {
    if (static_cast<int>(value) != next++) return false;
  }
  return true;
}

static_assert(count_from_zero({Verdict::pass, Verdict::fail, Verdict::undecided}));
static_assert(count_from_zero({Cause::none, Cause::not_finite, Cause::conjugate, Cause::one_part, Cause::printing,
                               Cause::conditioning, Cause::method}));
static_assert(count_from_zero({Status::certified, Status::partial, Status::refused}));
static_assert(count_from_zero({Kernel::exp, Kernel::cos, Kernel::sin}));
static_assert(count_from_zero({rules::AutomaticStatus::converged, rules::AutomaticStatus::precision_limit,
                               rules::AutomaticStatus::evaluation_limit, rules::AutomaticStatus::not_finite}));
static_assert(count_from_zero({rules::Method::cmfp, rules::Method::cmfe, rules::Method::fcc, rules::Method::cfcc,
                               rules::Method::automatic}));
static_assert(count_from_zero({rules::Form::smooth, rules::Form::singular}));
static_assert(count_from_zero({rules::Nodes::lobatto, rules::Nodes::equispaced}));
static_assert(count_from_zero({rules::End::from, rules::End::to}));
static_assert(count_from_zero({rules::FirstPanel::zero, rules::FirstPanel::linear}));
static_assert(count_from_zero({ClaimVerdict::proved, ClaimVerdict::refuted, ClaimVerdict::undecided,
                               ClaimVerdict::consistent, ClaimVerdict::inconsistent,
                               ClaimVerdict::outside_hypotheses}));

/// A program may initialise an aggregate by position, so new members go at the end.
template <class... Members, class T>
void begins_with(Members T::*... members) {
  static_assert(std::is_aggregate_v<T>);
  const T defaults{};
  const T copy{defaults.*members...};
  std::size_t end = 0;
  const auto comes_next = [&]<class Member>(const Member& member) {
    const auto offset =
        static_cast<std::size_t>(reinterpret_cast<const char*>(&member) - reinterpret_cast<const char*>(&copy));
    const bool is_next = offset >= end && offset < end + alignof(Member);
    end = offset + sizeof(Member);
    return is_next;
  };
  expect((comes_next(copy.*members) && ...), std::string{"the order of the members of "} + typeid(T).name());
}

void use_aggregates() {
  begins_with<Ball, Ball, Ball>(&ErrorBounds::total, &ErrorBounds::truncation, &ErrorBounds::rounding);
  begins_with<ErrorBounds, ErrorBounds, ComplexBall, ComplexBall, std::string>(
      &Audit::error, &Audit::absolute_error, &Audit::integral, &Audit::exact_rule, &Audit::reason);
  begins_with<Ball, Ball>(&Bracket::low, &Bracket::high);
  begins_with<Expression, Expression, std::optional<Expression>, double>(
      &CheckOptions::tol, &CheckOptions::abs_tol, &CheckOptions::error, &CheckOptions::time_limit);
  begins_with<std::optional<double>, std::optional<double>, std::optional<double>, std::optional<double>>(
      &Condition::kappa, &Condition::from, &Condition::to, &Condition::attainable_digits);
  begins_with<Verdict, Bracket, Bracket, double, std::optional<bool>, Condition, Cause, std::string, Enclosure>(
      &Judgement::verdict, &Judgement::absolute_error, &Judgement::relative_error, &Judgement::correct_digits,
      &Judgement::honest, &Judgement::condition, &Judgement::cause, &Judgement::reason, &Judgement::reference);
  begins_with<std::string, std::string>(&DecimalBall::mid, &DecimalBall::rad);
  begins_with<DecimalBall, DecimalBall>(&DecimalComplexBall::re, &DecimalComplexBall::im);
  begins_with<long, Expression, double, bool>(&IntegrateOptions::digits, &IntegrateOptions::abs_tol,
                                              &IntegrateOptions::time_limit, &IntegrateOptions::explain);
  begins_with<std::string, std::string, std::string, long, Ball, Ball>(
      &Step::method, &Step::from, &Step::to, &Step::evaluations, &Step::truncation, &Step::rounding);
  begins_with<std::vector<Step>, long, int>(&Explanation::steps, &Explanation::working_bits, &Explanation::passes);
  begins_with<Status, ComplexBall, std::string, bool, long, double, Explanation>(
      &Enclosure::status, &Enclosure::value, &Enclosure::reason, &Enclosure::diverges, &Enclosure::evaluations,
      &Enclosure::seconds, &Enclosure::explanation);
  begins_with<Expression, Expression, Expression, Expression, Expression, Kernel, std::vector<Expression>>(
      &Problem::amplitude, &Problem::phase, &Problem::kappa, &Problem::from, &Problem::to, &Problem::kernel,
      &Problem::points);
  begins_with<std::string, std::string, std::string>(&Rounded::re, &Rounded::im, &Rounded::reason);
  begins_with<rules::Method, Precision, std::optional<Expression>, rules::Nodes, std::optional<rules::Form>,
              std::optional<int>, std::optional<int>, std::optional<int>, std::optional<int>, std::optional<int>,
              std::optional<Expression>, std::optional<Expression>, std::optional<Expression>,
              std::optional<Expression>, std::optional<rules::FirstPanel>, std::optional<Expression>, double>(
      &RuleOptions::method, &RuleOptions::precision, &RuleOptions::tol, &RuleOptions::nodes, &RuleOptions::form,
      &RuleOptions::n, &RuleOptions::m, &RuleOptions::s, &RuleOptions::gauss_points, &RuleOptions::stationary_order,
      &RuleOptions::mu, &RuleOptions::gamma, &RuleOptions::epsilon, &RuleOptions::grading, &RuleOptions::first_panel,
      &RuleOptions::plain_below, &RuleOptions::time_limit);
  begins_with<std::string, std::string, rules::Parameters<double>, long>(
      &RulePiece::from, &RulePiece::to, &RulePiece::parameters, &RulePiece::evaluations);
  begins_with<rules::AutomaticStatus, Mpfr, Mpfr, Mpfr>(
      &Convergence::status, &Convergence::tol, &Convergence::error_estimate, &Convergence::absolute_error_estimate);
  begins_with<Complex<Mpfr>, Complex<std::string>, long, double, std::vector<RulePiece>, std::optional<Convergence>>(
      &RuleResult::value, &RuleResult::text, &RuleResult::evaluations, &RuleResult::seconds, &RuleResult::pieces,
      &RuleResult::convergence);
  begins_with<std::optional<double>, double, long>(&rules::AutomaticOptions<double>::tol,
                                                   &rules::AutomaticOptions<double>::abs_tol,
                                                   &rules::AutomaticOptions<double>::max_evaluations);
  begins_with<Complex<double>, double, long, rules::AutomaticStatus>(
      &rules::AutomaticResult<double>::value, &rules::AutomaticResult<double>::absolute_error_estimate,
      &rules::AutomaticResult<double>::evaluations, &rules::AutomaticResult<double>::status);
  begins_with<rules::Method, rules::Form, rules::Nodes, rules::End, std::optional<int>, std::optional<int>,
              std::optional<double>, int, std::optional<double>, std::optional<int>, std::optional<int>,
              std::optional<double>, std::optional<double>, std::optional<double>, std::optional<rules::FirstPanel>,
              std::optional<double>>(
      &rules::Parameters<double>::method, &rules::Parameters<double>::form, &rules::Parameters<double>::nodes,
      &rules::Parameters<double>::end, &rules::Parameters<double>::n, &rules::Parameters<double>::m,
      &rules::Parameters<double>::mu, &rules::Parameters<double>::stationary_order, &rules::Parameters<double>::sigma,
      &rules::Parameters<double>::s, &rules::Parameters<double>::gauss_points, &rules::Parameters<double>::gamma,
      &rules::Parameters<double>::epsilon, &rules::Parameters<double>::grading, &rules::Parameters<double>::first_panel,
      &rules::Parameters<double>::plain_below);
  begins_with<rules::Amplitude<double>, rules::Phase<double>, double, double, double, Kernel,
              std::vector<rules::Point<double>>>(&rules::Problem<double>::amplitude, &rules::Problem<double>::phase,
                                                 &rules::Problem<double>::kappa, &rules::Problem<double>::from,
                                                 &rules::Problem<double>::to, &rules::Problem<double>::kernel,
                                                 &rules::Problem<double>::points);
  begins_with<std::vector<double>, std::vector<Complex<double>>>(&rules::Rule<double>::points,
                                                                 &rules::Rule<double>::weights);
  begins_with<Complex<double>, long>(&rules::Estimate<double>::value, &rules::Estimate<double>::evaluations);
  begins_with<double, long>(&SweepOptions::tol, &SweepOptions::max_evaluations);
  begins_with<std::complex<double>, double, bool>(&SweepValue::value, &SweepValue::absolute_error_estimate,
                                                  &SweepValue::converged);
  begins_with<std::string, std::string, std::string, std::optional<ClaimVerdict>, bool>(
      &ClaimSummary::id, &ClaimSummary::title, &ClaimSummary::statement, &ClaimSummary::expected,
      &ClaimSummary::sampled);
  begins_with<std::optional<Expression>, std::optional<Expression>, std::optional<Expression>,
              std::optional<Expression>, std::map<std::string, std::vector<Expression>>, std::optional<rules::Nodes>,
              bool, std::size_t, double, std::function<void(std::size_t total)>>(
      &VerifyOptions::amplitude, &VerifyOptions::phase, &VerifyOptions::from, &VerifyOptions::to, &VerifyOptions::grids,
      &VerifyOptions::nodes, &VerifyOptions::large, &VerifyOptions::threads, &VerifyOptions::time_limit,
      &VerifyOptions::on_point);
  begins_with<std::string, Ball, Bracket, Bracket, Bracket, std::optional<ClaimVerdict>, std::string>(
      &ClaimPoint::parameters, &ClaimPoint::position, &ClaimPoint::measured, &ClaimPoint::bound, &ClaimPoint::ratio,
      &ClaimPoint::verdict, &ClaimPoint::reason);
  begins_with<double, double, bool>(&Rates::observed, &Rates::stated, &Rates::per_step);
  begins_with<std::string, std::string, std::vector<ClaimPoint>, ClaimVerdict, std::string, Ball, std::optional<Rates>>(
      &ClaimSeries::problem, &ClaimSeries::variable, &ClaimSeries::points, &ClaimSeries::verdict, &ClaimSeries::reason,
      &ClaimSeries::constant, &ClaimSeries::rates);
  begins_with<ClaimSummary, ClaimVerdict, std::string, Ball, std::vector<ClaimSeries>>(
      &ClaimResult::claim, &ClaimResult::verdict, &ClaimResult::reason, &ClaimResult::constant, &ClaimResult::series);
}

template <class B>
void use_ball(B a) {
  const B b{a.raw(), a.bits()};
  expect(((((a += b) -= b) *= b) /= b).overlaps(-(-b + b - b * b / b)), "arithmetic on balls");
  expect(a.is_finite() && a.is_nonzero() && !a.is_zero() && !B::indeterminate().is_finite(), "tests of balls");
  a.add_error(Ball{1});
  expect(a.with_bits(99).contains(a.mid()) && a.rad() >= 1 && hull(a, exp(ldexp(b, 1))).contains(b), "parts of balls");
  expect(abs(b) > 0 && !to_string(b).empty() && !to_string(b, 5).empty(), "printing of balls");
}

void use_balls() {
  const Ball two{2.0, Ball::default_bits};
  use_ball(two);
  expect(two.lower() <= two.upper() && two.to_double() == 2 && two.is_positive() && !two.is_negative(), "Ball");
  expect(min(sqrt(two), log(two)) < max(sin(two) + cos(two), pow(two, Ball::pi(64))), "functions of a Ball");
  expect(to_string(to_decimal(two, 5)) == "2" && decimal_lower_bound(two) == decimal_upper_bound(two), "decimals");
  const ComplexBall z{two, Ball{1}};
  use_ball(z);
  expect(conj(z).imag().is_negative() && ComplexBall{z.real()}.is_real() && to_decimal(z).im.mid == "1", "ComplexBall");
}

void use_scalars() {
  Mpfr a{2.0, 100};
  const Mpfr b{a.raw(), a.bits()};
  expect((((a += b) -= b) *= b) == -(-b + b - b * b * b / b), "arithmetic of Mpfr");
  expect(abs(sin(b) + cos(b)) < pow(sqrt(b), exp(log(b))) && Scalar<Mpfr>::to_double(b) == 2, "functions of Mpfr");
  Complex<double> z{std::complex{1.0, 2.0}};
  z += times_i(cis(0.0)) * z / 2.0 - Complex<double>{1.0} + z * 2.0;
  expect(z.re == 1 && z.im == 6.5, "Complex");
  const Precision quad{"quad"};
  expect(quad.kind() == Precision::Kind::quad && quad.bits() == 113 && to_string(quad) == "quad", "Precision");
  expect(Precision{40}.digits() == 40 && max_digits >= 100'000, "digits");
}

void use_expressions() {
  const Expression x = Expression::x();
  Expression f = exp(x) + log(x) + sin(x) + cos(x) + tan(x) + sinh(x) + cosh(x) + tanh(x) + sech(x) + asin(x) +
                 acos(x) + atan(x) + asinh(x) + acosh(x) + atanh(x) + abs(x) + sign(x) + sinc(x) + erf(x) + erfc(x) +
                 gamma(x) + airy_ai(x) + bessel_j(1, x) + sqrt(x) + pow(x, 0.25) + min(x, 1) + max(x, 2U);
  (((f += Expression::pi()) -= Expression::i()) *= -x / 3) /= x - Expression::parse("a", {{"a", 2}});
  expect(Expression::parse(f.to_string()).to_string() == f.to_string(), "Expression");
  expect(nearest_double("1/2").to_string() == Expression{0.5}.to_string(), "nearest_double");
}

void use_formulas() {
  const Problem tail{"exp(-x)", "x", 1, 0, Expression::infinity(), Kernel::cos};
  const Enclosure half = integrate(tail);
  expect(half.value.contains(Ball{0.5}) && to_string(half.status) == "certified" && !to_string(half).empty(),
         "integrate");
  const Judgement judgement = check(tail, Computed{0.5, 0.0});
  std::ostringstream printed;
  printed << judgement;
  expect(judgement && printed.str() == to_string(judgement) && to_string(judgement.verdict) == "pass", "check");
  const Computed exact{"1/2"};
  expect(exact.value && exact.printing.to_string() == "0" && to_string(Cause::method) == "method", "Computed");

  const Problem problem{.amplitude = "exp(x)", .kappa = 100};
  expect(std::stod(rounded(problem, {}, 60).re) < 0 && audit(rule(problem), 60).error.total < Ball{1e-12}, "audit");
  expect(sweep(problem, std::vector{1.0}, {}, 60).front().converged, "sweep");
  const ClaimResult claim = verify({list_claims().front().id}, {.amplitude = "exp(x)"}).front();
  expect(claim.passed() && to_string(claim.verdict) == "proved", "verify");
}

void use_callables() {
  const rules::Phase<double> phase{[](double x) { return 2 * x; }, [](double /*x*/) { return 2.0; }};
  const rules::Problem<double> problem{[](double x) { return x; }, phase, 50};
  expect(!phase.is_linear() && phase.value()(1) == 2 && phase.derivative()(1) == 2, "Phase");
  expect(problem.amplitude && problem.amplitude.is_real() && problem.amplitude(3).re == 3, "Amplitude");
  const rules::Point<double> point{0.5, -0.25};
  expect(point.at == 0.5 && point.exponent == -0.25, "Point");

  const double real_part = rules::automatic(problem).value.re;
  const auto is_right = [&](double value) { return std::abs(value - real_part) < 1e-12; };
  expect(is_right(rules::quadrature(problem).value.re), "quadrature");
  expect(is_right(rules::apply(rules::build(problem), problem.amplitude, Kernel::cos).value.re), "build and apply");
  const rules::SweepPlan plan{problem, 0, 100};
  std::vector<SweepValue> values(1);
  plan.apply(std::vector{50.0}, values, 2);
  expect(is_right(values.front().value.real()) && plan.evaluations() > 0 && plan.bytes() > 0, "SweepPlan");
}

}  // namespace

int main() {
  use_aggregates();
  use_balls();
  use_scalars();
  use_expressions();
  use_formulas();
  use_callables();
}

// Simplifying keeps the value. The judge is Arb, run on the formula as it was written.

#include <memory>
#include <utility>

#include "ball/arb_special.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "reference/waves.hpp"
#include "support/catch.hpp"
#include "support/quadrature.hpp"
#include "support/random.hpp"
#include "support/written.hpp"

namespace oscquad::testing {
namespace {

constexpr long bits = 256;

constexpr auto fraction = written_fraction<bits>;

Written raised(const Written& base, const Written& exponent) {
  ComplexBall value{0, bits};
  acb_pow(value.raw(), base.value.raw(), exponent.value.raw(), bits);
  // Arb gives 0^z a value for some z that the language leaves undefined.
  return {"(" + base.text + "^" + exponent.text + ")", base.value.is_nonzero() ? value : ComplexBall::indeterminate()};
}

/// Draws from few leaves, so that terms often merge or cancel.
class Writer {
 public:
  Writer(unsigned seed, ComplexBall x) : random_{seed}, x_{std::move(x)} {}

  Written formula(int depth) {
    if (depth == 0) return leaf();
    const Written a = formula(depth - 1);
    const long choice = random_.integer(0, 9);
    if (choice < 3) return called(a);
    if (choice < 5) return raised(a, small_fraction());
    const Written b = random_.integer(0, 5) == 0 ? called(a) : formula(static_cast<int>(random_.integer(0, depth - 1)));
    const auto joined = [&](const char* sign) { return "(" + a.text + sign + b.text + ")"; };
    return random_.pick<Written>({{joined("+"), a.value + b.value},
                                  {joined("-"), a.value - b.value},
                                  {joined("*"), a.value * b.value},
                                  {joined("*"), a.value * b.value},
                                  {joined("/"), a.value / b.value},
                                  raised(a, b)});
  }

 private:
  Written small_fraction() {
    const long numerator = random_.integer(-4, 6);
    return fraction(numerator, random_.pick({1L, 1L, 2L, 3L}));
  }

  Written leaf() {
    const ComplexBall pi = Ball::pi(bits);
    const Written q = small_fraction();
    return random_.pick<Written>({{"x", x_},
                                  {"x", x_},
                                  {"(i*x)", times_i(x_)},
                                  {"(" + q.text + "*x)", q.value * x_},
                                  q,
                                  {"i", times_i(ComplexBall{1, bits})},
                                  {"(" + q.text + "*pi)", q.value * pi},
                                  {"(" + q.text + "*i*pi)", times_i(q.value * pi)}});
  }

  Written called(const Written& a) {
    using Named = std::pair<const char*, void (*)(acb_ptr, acb_srcptr, slong)>;
    const auto [name, function] =
        random_.integer(0, 1) == 0
            ? random_.pick<Named>({{"exp", acb_exp}, {"log", acb_log}, {"sin", acb_sin}, {"cos", acb_cos}})
            : random_.pick<Named>({{"sqrt", acb_sqrt},
                                   {"tan", acb_tan},
                                   {"sinh", acb_sinh},
                                   {"cosh", acb_cosh},
                                   {"tanh", acb_tanh},
                                   {"sech", acb_sech},
                                   {"asin", acb_asin},
                                   {"acos", acb_acos},
                                   {"atan", acb_atan},
                                   {"asinh", acb_asinh},
                                   {"acosh", acb_acosh},
                                   {"atanh", acb_atanh},
                                   {"sinc", acb_sinc},
                                   {"erf", acb_hypgeom_erf},
                                   {"gamma", acb_gamma},
                                   {"-", acb_neg_round}});
    return {"(" + std::string{name} + "(" + a.text + "))",
            a.value.is_finite() ? call(function, a.value.with_bits(bits)) : a.value};
  }

  Random random_;
  ComplexBall x_;
};

bool is_sharp(const ComplexBall& z) { return z.is_finite() && z.rad() < ldexp(Ball{1}, -bits / 4); }

Expression as_waves(const Expression& e) {
  Expression total;
  for (const detail::Wave& wave : detail::split_into_waves(e, [](const Expression&) { return true; })) {
    total += wave.amplitude * exp(Expression::i() * wave.phase);
  }
  return total;
}

TEST_CASE("the constructors, expand and split_into_waves keep the value") {
  constexpr unsigned draws = 4000;
  unsigned judged = 0;
  for (unsigned seed = 0; seed < draws; ++seed) {
    const ComplexBall x = fraction(Random{seed}.pick({-23L, -3L, 5L, 31L}), 8).value;
    const Written written = Writer{seed, x}.formula(2 + static_cast<int>(seed % 3));
    if (!is_sharp(written.value)) continue;
    CAPTURE(seed, written.text, x.real().to_double());
    const Expression parsed = written.text;
    for (const Expression& form : {parsed, detail::expand(parsed), as_waves(parsed)}) {
      const ComplexBall value = detail::evaluate(form, x);
      CAPTURE(form.to_string());
      CHECK(value.overlaps(written.value));
      if (is_sharp(value)) ++judged;
    }
  }
  // A wide ball overlaps anything, so most must be narrow.
  CHECK(judged > 2 * draws);
}

TEST_CASE("the laws of logarithms prove zeros, and only zeros") {
  CHECK(detail::is_provably_zero("log(12/35)-2*log(2)-log(3)+log(5)+log(7)"));
  CHECK_FALSE(detail::is_provably_zero("log(10^70+1)-70*log(10)"));
}

/// Written out, it has 2^100 leaves.
Expression iterated(Expression u) {
  for (int step = 0; step < 100; ++step) u = sin(u) + atan(u);
  return u;
}

TEST_CASE("two copies of a formula that reuses its parts are compared part by part") {
  const Expression x = Expression::x();
  CHECK(detail::is_literal_zero(iterated(x) - iterated(x)));
  const Expression first = iterated(x) * iterated(x + 1);
  const Expression second = iterated(x) * iterated(x + 2);
  CHECK(detail::same(first, iterated(x + 1) * iterated(x)));
  CHECK_FALSE(detail::same(first, second));
}

TEST_CASE("a part that matched once is not taken to match another with its hash") {
  const Expression original = iterated(Expression::x());
  const Expression copy = iterated(Expression::x());
  auto colliding = std::make_shared<detail::Node>(*copy.operator->());
  colliding->operands.back() = Expression::pi();
  const Expression twice = detail::make_node(detail::Kind::sum, {original, original});
  const Expression other = detail::make_node(detail::Kind::sum, {copy, Expression{std::move(colliding)}});
  REQUIRE(twice->hash == other->hash);
  CHECK_FALSE(detail::same(twice, other));
  CHECK_FALSE(detail::same(other, twice));
}

TEST_CASE("a constant that cannot be enclosed is described by its formula") {
  CHECK_THAT(detail::describe("abs(gamma(gamma(gamma(1e9))))"), mentions("gamma("));
}

}  // namespace
}  // namespace oscquad::testing

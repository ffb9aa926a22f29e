#include <cmath>
#include <complex>
#include <oscquad/errors.hpp>
#include "expression/constant_list.hpp"

#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace oscquad::testing {
namespace {

using Pair = std::pair<std::string, std::string>;

std::string repeated(const std::string& text, int count) {
  std::string result;
  for (int k = 0; k < count; ++k) result += text;
  return result;
}

std::string complaint(const std::string& text, const Expression::Parameters& parameters = {}) {
  try {
    return "accepted as " + Expression::parse(text, parameters).to_string();
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST_CASE("every operator and function means what it does in the C library") {
  const double x = 0.375;
  const std::vector<std::pair<std::string, std::complex<double>>> cases{
      {"1+2*x-3/x", 1 + 2 * x - 3 / x},
      {"1-x-2", -1 - x},
      {"1/x/2", 0.5 / x},
      {"1/2*x", x / 2},
      {"-x^2", -x * x},
      {"2^3^2", 512},
      {"2**-x*3", 3 * std::pow(2, -x)},
      {"2^-x^2", std::pow(2, -x * x)},
      {"1--x", 1 + x},
      {"+x*-+2", -2 * x},
      {" ( 1 + x )\t* 2\n", 2 + 2 * x},
      {"e^x", std::exp(x)},
      {"−2×π", -8 * std::atan(1)},
      {"1e−2", 0.01},
      {".5+5.+1.E+1", 15.5},
      {"i*x", {0, x}},
      {"exp(x)", std::exp(x)},
      {"log(x)", std::log(x)},
      {"ln(-x)", std::log(std::complex{-x})},
      {"sqrt(-x)", {0, std::sqrt(x)}},
      {"sin(x)", std::sin(x)},
      {"cos(x)", std::cos(x)},
      {"tan(x)", std::tan(x)},
      {"sinh(x)", std::sinh(x)},
      {"cosh(x)", std::cosh(x)},
      {"tanh(x)", std::tanh(x)},
      {"sech(x)", 1 / std::cosh(x)},
      {"asin(x)", std::asin(x)},
      {"acos(x)", std::acos(x)},
      {"atan(x)", std::atan(x)},
      {"asinh(x)", std::asinh(x)},
      {"acosh(1+x)", std::acosh(1 + x)},
      {"atanh(x)", std::atanh(x)},
      {"abs(x-1)", 1 - x},
      {"sign(x-1)", -1},
      {"min(x,1)", x},
      {"max(x,1)", 1},
      {"sinc(x)", std::sin(x) / x},
      {"erf(x)", std::erf(x)},
      {"erfc(x)", std::erfc(x)},
      {"gamma(x)", std::tgamma(x)},
      {"bessel_j(1,x)", j1(x)},
      {"airy_ai(x-3/8)", 1 / (std::cbrt(9) * std::tgamma(2.0 / 3))}};
  for (const auto& [text, expected] : cases) {
    const Expression e = Expression::parse(text);
    CAPTURE(text, e.to_string());
    for (const Expression& form : {e, Expression::parse(e.to_string())}) {
      const ComplexBall value = detail::evaluate(form, Ball{x, 128});
      const std::complex found{value.real().to_double(), value.imag().to_double()};
      CHECK(std::abs(found - expected) <= 1e-14 * std::abs(expected));
    }
  }
}

TEST_CASE("numbers are exact") {
  CHECK(detail::is_literal_zero("0.1+0.2-3/10"));
  CHECK(detail::is_literal_zero("1.25e2-125"));
  CHECK(detail::is_literal_zero("0e999999999999999999999"));
  CHECK(detail::is_literal_zero("0." + repeated("0", 4999) + "1*1" + repeated("0", 5000) + "-1"));
  for (const std::string text : {"1e999999999", "2.5e-999999999", "3e99999999999999999999"}) {
    const Ball ratio = detail::enclose(text, 256).real() / read_ball(text);
    CHECK(abs(ratio - 1) < power_of_ten(-30));
  }
}

TEST_CASE("inf takes a sign and nothing else") {
  CHECK(detail::infinite_sign("inf") == 1);
  CHECK(detail::infinite_sign("+inf") == 1);
  CHECK(detail::infinite_sign("-(inf)") == -1);
  for (const char* text : {"inf+1", "x*inf", "sin(inf)", "1/inf"}) CHECK_THROWS_AS(Expression{text}, InputError);
}

TEST_CASE("parameters are named constants") {
  CHECK(detail::same(Expression::parse("a_1*x", {{"a_1", 3}}), 3 * Expression::x()));
  CHECK_THAT(complaint("1", {{"pi", 3}}), mentions("built-in"));
  CHECK(detail::same(Expression::parse("zeta*zeta(x)+si*re", {{"zeta", 5}, {"si", 2}, {"re", 3}}), "5*zeta(x)+6"));
  CHECK_THAT(complaint("1", {{"2a", 3}}), mentions("starts with a letter"));
  CHECK_THAT(complaint("a", {{"a", "x"}}), mentions("constant"));
  CHECK_THAT(complaint("omgea", {{"omega", 3}}), mentions("did you mean omega?"));
}

// Programs had such helpers before the language had these functions.
Expression cot(const Expression& a) { return a + 1; }
template <class T>
T log2(const T& a) {
  return a + 2;
}

TEST_CASE("a lambda reaches each function, and a program's own function of the same name comes first") {
  CHECK(detail::same([](const auto& x) { return bessel_k(0, x) * hyp2f1(0.5, "1/3", 1, x) + floor(x); },
                     "bessel_k(0,x)*hyp2f1(1/2,1/3,1,x)+floor(x)"));
  CHECK(detail::same([](const auto& x) { return cot(x) * log2(x); }, "(x+1)*(x+2)"));
}

TEST_CASE("an error names the likely fix") {
  const std::vector<Pair> cases{{"2x", "2*x"},
                                {"x(1+x)", "x*("},
                                {"2e", "2*e"},
                                {"sinn(x)", "mean sin?"},
                                {"sinj(x)", "mean sin or sinh"},
                                {"log3(x)", "mean log(x)/log(3)?"},
                                {"Sin(x)", "mean sin?"},
                                {"arctan(x)", "mean atan?"},
                                {"acot(x)", "mean atan(1/x)?"},
                                {"BesselK(0,x)", "mean bessel_k?"},
                                {"bessel_l(0,x)", "bessel_j or bessel_i or bessel_y or bessel_k?"},
                                {"shi(x)", "-i*si(i*x)"},
                                {"struve_l(0,x)", "the functions are"},
                                {"zeta*x", "`parameters`, as zeta="},
                                {"bessel_y(2001,x)", "limit of 2000"},
                                {"bessel_j(1e5*i,x)", "limit of 10000"},
                                {"bessel_k(x,1)", "the order of bessel_k must be a constant"},
                                {"hyp1f1(1,-2,x)", "hyp1f1 has a pole"},
                                {"exp(a*x)", "`parameters`, as a="},
                                {"sinx", "sin(x)"},
                                {"sin x", "write sin(x)"},
                                {"sin^2(x)", "sin(x)^n"},
                                {"sin(x", "never closed"},
                                {"x)", "never opened"},
                                {"x+", "missing after '+'"},
                                {"*x", "missing before '*'"},
                                {"sin()", "missing before ')'"},
                                {" ", "empty"},
                                {"1,5", "decimal mark"},
                                {"1.2.3", "one point"},
                                {"bessel_j(x)", "bessel_j(nu, x)"},
                                {"|x|", "abs("},
                                {"[x]", "round brackets"},
                                {"x²", "with ^"},
                                {"nan", "finite"},
                                {std::string{"x\0", 2}, "control character"}};
  for (const auto& [text, fix] : cases) CHECK_THAT(complaint(text), mentions(fix));
}

TEST_CASE("the caret stands under the fault") {
  CHECK_THAT(complaint("1+2x"), mentions("\n  1+2x\n     ^"));
  CHECK_THAT(complaint("π×2x"), mentions("\n  π×2x\n     ^"));
  CHECK_THAT(complaint("x+1/0"), mentions("\n  x+1/0\n     ^"));
  const std::string message = complaint(repeated("x+", 1000) + "$" + repeated("+x", 1000));
  CHECK_THAT(message, mentions("...\n" + repeated(" ", 55) + "^"));
  CHECK(message.size() < 250);
}

TEST_CASE("the limits on size and nesting are where they are stated") {
  const std::string largest = repeated("x+", 32767) + "x ";
  CHECK(detail::same(largest, 32768 * Expression::x()));
  CHECK_THAT(complaint(largest + " "), mentions("64 KiB"));
  for (const auto& [open, close] : std::vector<Pair>{{"(", ")"}, {"sin(", ")"}, {"x^", ""}, {"1+x/(", ")"}}) {
    CHECK_NOTHROW(Expression::parse(repeated(open, 200) + "x" + repeated(close, 200)));
    CHECK_THAT(complaint(repeated(open, 201) + "x" + repeated(close, 201)), mentions("limit of 200"));
  }
  CHECK(detail::same(repeated("-", 60000) + "x", Expression::x()));
}

TEST_CASE("random text is refused, or prints as text with the same value") {
  int compared = 0;
  for (unsigned seed = 0; seed < 20000; ++seed) {
    Random random{seed};
    std::string text;
    for (long k = random.integer(1, 7); k > 0; --k) {
      text += random.pick({"x", "x", "2", "0", ".5", "e", "i", "+", "-", "*", "/", "^", "(", ")", "log(", "\xE2"});
    }
    if (!complaint(text).starts_with("accepted")) continue;
    CAPTURE(text);
    const Expression e = text;
    const ComplexBall value = detail::evaluate(e, Ball{0.375});
    if (!value.is_finite()) continue;
    REQUIRE(agree(value, detail::evaluate(e.to_string(), Ball{0.375})));
    ++compared;
  }
  CHECK(compared > 1000);
}

TEST_CASE("a sweep holds exact constants") {
  const detail::ConstantList sweep{"1e2, max(1,a), linspace(0, -1, 4), logspace(2,3,3), linspace(7,9,1)", {{"a", 5}}};
  const std::vector<Expression> expected{100, 5, 0, "-1/3", "-2/3", -1, 100, "10^(5/2)", 1000, 7};
  REQUIRE(sweep.size() == expected.size());
  for (std::size_t k = 0; k < sweep.size(); ++k) CHECK(detail::same(sweep.at(k), expected[k]));
  CHECK(sweep.label(0) == "1e2");
  CHECK(detail::same(sweep.label(3), "-1/3"));
  CHECK_THROWS_AS(sweep.at(sweep.size()), std::out_of_range);
  CHECK(detail::same(detail::ConstantList{"linspace(1,1e7,1e7)"}.at(1234566), 1234567));
}

TEST_CASE("a malformed sweep is refused") {
  const std::vector<Pair> cases{{"1,,2", "empty"},
                                {"x", "constant"},
                                {"inf", "finite"},
                                {"linspace", "first, last, count"},
                                {"logspace(1,2)", "first, last, count"},
                                {"linspace(0,1,0)", "integer"},
                                {"linspace(0,1,2.5)", "integer"},
                                {"linspace(0,1,1e30)", "limit"},
                                {"1,linspace(0,1,1e7)", "limit"}};
  for (const auto& [text, cause] : cases) CHECK_THROWS_WITH(detail::ConstantList{text}, mentions(cause));
}

TEST_CASE("a number that an expression cannot hold exactly does not compile") {
  STATIC_REQUIRE(std::is_constructible_v<Expression, unsigned long>);
  STATIC_REQUIRE(!std::is_constructible_v<Expression, char>);
#if defined(__SIZEOF_INT128__) && defined(__SIZEOF_FLOAT128__)
  STATIC_REQUIRE(!std::is_constructible_v<Expression, __int128_t>);
  STATIC_REQUIRE(!std::is_constructible_v<Expression, __float128>);
#endif
}

}  // namespace
}  // namespace oscquad::testing

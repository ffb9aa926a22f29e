// Zeros and analytic pieces, against closed forms and Arb's principal values.

#include "local/pieces.hpp"

#include <string>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "local/zeros.hpp"
#include "support/balls.hpp"
#include "support/catch.hpp"

using namespace oscquad;
using namespace oscquad::detail;
using namespace oscquad::testing;

namespace {

constexpr long place_bits = 256;

void check_zeros(const Expression& formula, const Expression& from, const Expression& to,
                 const std::vector<Expression>& expected) {
  CAPTURE(formula.to_string());
  const std::vector<Expression> zeros = zeros_between(formula, from, to, Deadline{60});
  REQUIRE(zeros.size() == expected.size());
  for (std::size_t k = 0; k < zeros.size(); ++k) {
    const ComplexBall zero = enclose(zeros[k], place_bits);
    CHECK(agree(zero, enclose(expected[k], place_bits)));
    CHECK(zero.rad() < power_of_ten(-50));
  }
}

}  // namespace

TEST_CASE("Every zero inside the range is found, in order") {
  check_zeros("sin(x)", 0, "3*pi", {"pi", "2*pi"});
  check_zeros("exp(x)-3", 0, 2, {"log(3)"});
  check_zeros("x^2-2*x+1", 0, 3, {1});
  check_zeros("1-cos(x)", -1, 7, {0, "2*pi"});
  check_zeros("(x-1)*(x^2-2)", -2, 2, {"-sqrt(2)", 1, "sqrt(2)"});
  check_zeros("x^2-1e-40", -1, 1, {"-1e-20", "1e-20"});
  check_zeros("x^2+1e-40", -1, 1, {});
  check_zeros("sqrt(x)-1e-9", 0, 1, {"1e-18"});
  check_zeros("log(x)+50", 0, 1, {"exp(-50)"});
  check_zeros("exp(i*x)+1", 0, 4, {"pi"});
}

TEST_CASE("Zeros that pile up at an end are refused") {
  CHECK_THROWS_AS(zeros_between("sin(1/x)", 0, 1, Deadline{60}), Refusal);
}

TEST_CASE("Each piece is holomorphic and keeps the principal value") {
  const auto [text, count] = GENERATE(table<std::string, std::size_t>({{"abs(x^2-2)", 3},
                                                                       {"sign(x)*x^(1/3)", 2},
                                                                       {"log(x)", 2},
                                                                       {"x^(1/2+i)", 2},
                                                                       {"asin(x)", 3},
                                                                       {"acos(x)", 3},
                                                                       {"acosh(x)", 3},
                                                                       {"atanh(x)", 3},
                                                                       {"tan(x)", 3},
                                                                       {"gamma(x)", 4},
                                                                       {"max(x,x^2)", 3},
                                                                       {"abs(abs(x)-1)", 4},
                                                                       {"abs(x+i)", 1},
                                                                       {"sign(x+i)", 1},
                                                                       {"sqrt(1-sqrt(x^2))", 4},
                                                                       {"bessel_j(1/3,x)", 2}}));
  CAPTURE(text);
  const Expression formula = text;
  const std::vector<Piece> pieces = analytic_pieces(formula, "-5/2", 3, Deadline{60});
  CHECK(pieces.size() == count);
  Expression reached = "-5/2";
  for (const Piece& piece : pieces) {
    CHECK(same(piece.from, reached));
    reached = piece.to;
    for (const long share : {1, 8, 15}) {
      const ComplexBall x = enclose(piece.from + (piece.to - piece.from) * share / 16, place_bits).mid();
      const ComplexBall value = evaluate(piece.formula, x, Holomorphy::required);
      CHECK(agree(value, evaluate(formula, x)));
      if (has_real_constants(piece.formula)) CHECK(value.is_real());
    }
  }
  CHECK(same(reached, 3));
}

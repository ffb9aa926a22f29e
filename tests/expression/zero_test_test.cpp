#include <string>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"
#include "support/catch.hpp"

namespace oscquad::testing {
namespace {

TEST_CASE("identities between constants are proved") {
  const std::string zero = GENERATE("atan(1/sqrt(3))-pi/6", "cos(pi/5)-(1+sqrt(5))/4", "sqrt(3+2*sqrt(2))-1-sqrt(2)",
                                    "log(12)-2*log(2)-log(3)", "4*atan(1/5)-atan(1/239)-pi/4", "sin(1)^2+cos(1)^2-1",
                                    "asinh(1)-log(1+sqrt(2))", "tanh(log(2))-3/5");
  CAPTURE(zero);
  CHECK(detail::is_provably_zero(zero));
  CHECK_FALSE(detail::is_provably_zero(zero + "+1e-300"));
}

TEST_CASE("an algebraic number that is merely tiny is not taken for zero") {
  // The first two are units, and as small as their height allows.
  const std::string tiny = GENERATE("(sqrt(2)-1)^400", "(2^(1/3)-1)^300", "sqrt(10^100+1)-10^50-1/(2*10^50)",
                                    "(sqrt(5)-2*sin(pi/10)-1)+(sqrt(2)-1)^200");
  CAPTURE(tiny);
  CHECK_FALSE(detail::is_algebraic_zero(tiny));
  CHECK_FALSE(detail::is_provably_zero(tiny));
}

TEST_CASE("logarithms whose arguments multiply to 1 may still add up to a whole turn") {
  CHECK_FALSE(detail::is_provably_zero("log(-1+i)+log(-1+2*i)-log(-1-3*i)"));
  CHECK(detail::is_provably_zero("log(-1+i)+log(-1+2*i)-log(-1-3*i)-2*i*pi"));
}

TEST_CASE("a formula is real off its cuts only if its constants come in conjugate pairs") {
  CHECK(detail::is_real_where_holomorphic("log(x+i)+log(x-i)"));
  CHECK(detail::is_real_where_holomorphic("sqrt(5+2*exp(i*x)+2*exp(-i*x))"));
  CHECK_FALSE(detail::is_real_where_holomorphic("log(x+i)-log(x-i)"));
  // No i is written in asin(2), but it lies on a cut and is not real.
  CHECK_FALSE(detail::is_real_where_holomorphic("log(x+i)+log(x-i)+asin(2)*x"));
}

}  // namespace
}  // namespace oscquad::testing

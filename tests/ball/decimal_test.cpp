#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace oscquad::testing {
namespace {

Ball random_number(Random& random, long scale) {
  const Ball number = Ball{random.integer(1, 1000) * random.sign(), 800} / random.pick({1, 3, 7, 64, 1000});
  return ldexp(number.mid(), scale - random.pick({0L, 0L, random.integer(0, 300)}));
}

TEST_CASE("balls print as Arb prints them") {
  CHECK(to_string(Ball{0}) == "0");
  CHECK(to_string(Ball{-1200}) == "-1200");
  CHECK(to_string(Ball{0.375}) == "0.375");
  CHECK(to_string(Ball{1e22}) == "1e+22");
  CHECK(to_string(Ball::pi(200), 5) == "[3.14159 +/- 2.7e-6]");
  CHECK(to_string(Ball::pi(200) / -1000, 3) == "[-0.003142 +/- 4.1e-7]");
  CHECK(to_string(Ball::pi(200) * power_of_ten(-40), 3) == "[3.142e-40 +/- 4.1e-44]");
  CHECK(to_string(read_ball("0 +/- 1.234e-50")) == "[+/- 1.3e-50]");
  CHECK(to_string(Ball::indeterminate()) == "[+/- inf]");
  CHECK(to_string(ComplexBall{2, -Ball::pi(200)}, 2) == "2 + [-3.14 +/- 1.6e-3]*i");
  CHECK(to_string(ComplexBall{2}) == "2");
  CHECK(to_string(Enclosure{.reason = "a pole", .explanation = {}}) == "refused: a pole");
  CHECK_THROWS_AS(to_string(Ball{1}, 0), InputError);
}

TEST_CASE("an upper bound is rounded up") {
  CHECK(decimal_upper_bound(read_ball("-3.101e-17")) == "3.2e-17");
  CHECK(decimal_upper_bound(read_ball("9.99e5")) == "1e+6");
  CHECK(decimal_upper_bound(read_ball("1 +/- 0.55")) == "1.6");
  CHECK(decimal_upper_bound(0) == "0");
  CHECK(decimal_upper_bound(Ball::indeterminate()) == "inf");
}

TEST_CASE("a printed ball contains the ball, and a certified one still meets its goal") {
  for (unsigned seed = 0; seed < 2000; ++seed) {
    Random random{seed};
    const long digits = random.integer(1, 120);
    const long scale = random.integer(-40, 40) * random.pick({0L, 1L, 100L, 100'000'000'000'000'000L});
    ComplexBall value{random_number(random, scale), random_number(random, scale)};
    const Ball goal = (abs(value) * power_of_ten(-digits)).lower();
    value.add_error(goal * random.pick({Ball{0}, Ball{0.4999}, Ball{0.4999}, Ball{0.01}, Ball{1e-40}}));
    const auto [re, im] = to_decimal(value, digits);
    CAPTURE(seed, digits, re.mid, re.rad, im.mid, im.rad);
    REQUIRE(covers(re, value.real()));
    REQUIRE(covers(im, value.imag()));
    REQUIRE(max(read_ball(re.rad), read_ball(im.rad)) < goal);
    REQUIRE(re.mid.size() < static_cast<std::size_t>(digits) + 30);
  }
}

TEST_CASE("a wide ball prints only the digits that it knows") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Random random{seed};
    Ball value = random_number(random, 0);
    value.add_error(random_number(random, 0));
    const DecimalBall printed = to_decimal(value);
    CAPTURE(seed, printed.mid, printed.rad);
    REQUIRE(covers(printed, value));
    REQUIRE(read_ball(printed.rad) < value.rad() * 2);
  }
}

TEST_CASE("exponents may be longer than a machine word") {
  for (const std::string sign : {"+", "-"}) {
    const std::string exponent = "e" + sign + "1000000000000000000000000000000";
    const Ball value = read_ball("1.23456" + exponent);
    CHECK(to_decimal(value, 3).mid == "1.2346" + exponent);
    CHECK(covers(to_decimal(value, 3), value));
  }
}

}  // namespace
}  // namespace oscquad::testing

#include <cstdlib>
#include <oscquad/rounding.hpp>
#include <oscquad/scalar/mpfr.hpp>

#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace oscquad::testing {
namespace {

double read_double(const std::string& text) { return std::strtod(text.c_str(), nullptr); }

bool is_exactly(const Expression& constant, double value) { return (constant - value).to_string() == "0"; }

TEST_CASE("the nearest double is the one that the C library reads", "[property]") {
  const auto seed = GENERATE(range(0U, 300U));
  Random random{seed};
  const long exponent = random.pick({random.integer(-345, -315), random.integer(-30, 30), random.integer(270, 289)});
  const std::string text = std::to_string(random.integer(-(1L << 60), 1L << 60)) + "e" + std::to_string(exponent);
  CAPTURE(seed, text);
  CHECK(is_exactly(nearest_double(text), read_double(text)));
}

TEST_CASE("ties go to even, and the ends of the range are right") {
  CHECK(is_exactly(nearest_double("1 + 2^-53"), 1));
  CHECK(is_exactly(nearest_double("1 + 3*2^-53"), 1 + 0x1p-51));
  CHECK(is_exactly(nearest_double("-1 - 2^-53 - 1e-3000"), -1 - 0x1p-52));
  CHECK(is_exactly(nearest_double("2^-1075"), 0));
  CHECK(is_exactly(nearest_double("2^-1075 + 2^-2000"), 0x1p-1074));
  CHECK(is_exactly(nearest_double("3*2^-1075"), 0x1p-1073));
  CHECK(is_exactly(nearest_double("2^1024 - 2^970 - 1"), 0x1.fffffffffffffp1023));
  CHECK_THROWS_WITH(nearest_double("2^1024 - 2^970"), mentions("past the range"));
  CHECK(is_exactly(nearest_double("pi"), 0x1.921fb54442d18p1));
  CHECK(is_exactly(nearest_double("0.1*i") / Expression::i(), 0.1));
  CHECK(nearest_double("-inf").to_string() == "-inf");
  CHECK_THROWS_WITH(nearest_double("x"), mentions("uses x"));
}

TEST_CASE("an integral is rounded as MPFR rounds its closed form", "[property]") {
  const auto seed = GENERATE(range(0U, 20U));
  Random random{seed};
  const long kappa = random.integer(1, 1L << random.integer(3, 50));
  const Ball frequency{kappa, 512};
  const Problem problem{.amplitude = 1, .kappa = kappa};
  for (const auto& [name, bits] : {std::pair{"double", 53L}, {"quad", 113L}}) {
    const auto is_rounding_of = [precision = bits](const std::string& text, const Ball& exact) {
      Mpfr read{0.0, precision};
      Mpfr wanted{0.0, precision};
      arf_get_mpfr(wanted.raw(), arb_midref(exact.raw()), MPFR_RNDN);
      return mpfr_set_str(read.raw(), text.c_str(), 10, MPFR_RNDN) == 0 && read == wanted;
    };
    const Rounded result = rounded(problem, name);
    CAPTURE(seed, kappa, bits, result.re, result.im);
    CHECK(is_rounding_of(result.re, sin(frequency) / frequency));
    CHECK(is_rounding_of(result.im, (1 - cos(frequency)) / frequency));
  }
}

TEST_CASE("hard cases of rounding are decided, or said not to be") {
  const Rounded symmetric = rounded({.amplitude = 1, .kappa = 100, .from = -1});
  CHECK(symmetric.im == "0");
  CHECK(read_double(symmetric.re) == read_double("-0.010127312822195175873131152209195708641"));
  CHECK(rounded({.amplitude = "sin(x)", .to = "2*pi"}).re == "0");
  CHECK(read_double(rounded({.amplitude = "(1 + 2^-53 + 2^-500)*3*x^2"}).re) == 1 + 0x1p-52);
  CHECK(read_double(rounded({.amplitude = "1 + 1e-200*i*x"}).im) == 5e-201);
  CHECK(read_double(rounded({.amplitude = "1e-320*x"}).re) == 5e-321);
  CHECK(rounded({.amplitude = "-1e400*x"}).re == "-inf");

  const Rounded tie = rounded({.amplitude = "(1 + 2^-53)*cos(x)", .to = "pi/2"});
  CHECK(tie.re.empty());
  CHECK_THAT(tie.reason, mentions("midpoint"));
  CHECK_THAT(rounded({.amplitude = "1/x"}).reason, mentions("diverges"));
}

}  // namespace
}  // namespace oscquad::testing

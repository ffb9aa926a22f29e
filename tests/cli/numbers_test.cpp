#include "rows/numbers.hpp"

#include "expression/constant.hpp"
#include "support/catch.hpp"

namespace oscquad::testing::files {
namespace {

TEST_CASE("a printed number has its exact value and its last place") {
  struct Sample {
    std::string text;
    Expression value;
    Expression last_place;
  };
  const std::string threes(100'000, '3');
  for (const Sample& sample : std::vector<Sample>{{"-1.50D-03", "-3/2000", "5e-6"},
                                                  {"12", 12, 0},
                                                  {"12.", 12, "1/2"},
                                                  {"1e-5", "1/100000", "5e-6"},
                                                  {"0,25", "1/4", "1/200"},
                                                  {"0.1+101", "10^100", "5e99"},
                                                  {"0x1.999999999999ap-4", 0.1, 0},
                                                  {"-0x1ep1", -60, 0}}) {
    CAPTURE(sample.text);
    CHECK(detail::same(rows::read_real(sample.text).value().value(), sample.value));
    CHECK(detail::same(rows::read_real(sample.text).value().last_place(), sample.last_place));
  }
  const detail::Rational unit = detail::Rational{10}.power(-100'000);
  CHECK(detail::same(rows::read_real("0." + threes).value().value(), detail::number((1 - unit) / 3)));
  CHECK_THROWS_WITH(rows::read_real("1e1" + std::string(20, '0')).value().value(), mentions("limit"));
}

TEST_CASE("what is not finite is told from what is not a number") {
  for (const char* text :
       {"nan", "-nan(ind)", "NaN", "NA", "-Inf", "+Infinity", "******", "-1.#IND00", "1.#QNAN", "#NUM!"}) {
    CAPTURE(text);
    CHECK_FALSE(rows::read_real(text).value().is_finite());
  }
  for (const char* text : {"(nan+nanj)", "1 + NaN*im", "1.0 - Infi", "(1.0,NaN)", "(1.0,****)"}) {
    CAPTURE(text);
    CHECK_FALSE(rows::read_complex(text).value().im.value().is_finite());
  }
  for (const char* text : {"", "-", ".", "1e", "e5", "1.2.3", "1 2", "--1", "0x", "0xp1", "1+2", "i", "pi", "(1,2,3)",
                           "1.#", "1.#i", "5%"}) {
    CAPTURE(text);
    CHECK_FALSE(rows::read_complex(text));
  }
}

}  // namespace
}  // namespace oscquad::testing::files

// The formulas that records give for one direction, beside a cut, or near a singular point, against Arb's values.

#include "expression/algebra.hpp"
#include "local/far_forms.hpp"
#include "support/records.hpp"

namespace oscquad::detail::facts {
namespace {

using testing::point;

constexpr long form_bits = 192;

bool is_relatively_close(const ComplexBall& a, const ComplexBall& b) { return is_close(a / b, 1); }

TEST_CASE("each far form holds in each direction, and on both sides of a cut") {
  for_each_subject([](const Subject& f) {
    if (f->far.equals.empty()) return;
    for (const ComplexBall& z : {point(5, 1), point(1, 4), point(-3, 3.5), point(-3.5, 3), point(-5, 0.25),
                                 point(-5, -0.25), point(-3.5, -3), point(-1, -4), point(3, -3.5)}) {
      CAPTURE(z.real().to_double(), z.imag().to_double());
      const auto is_right = [&](const Expression& v, long) { return evaluate(v, z).real().is_positive(); };
      const auto form = far_form(f.call(), z, is_right, [&] { return z.imag().is_positive() ? 1 : -1; });
      if (f->far.side == Far::Side::any) REQUIRE(form.has_value());
      if (!form) continue;
      const ComplexBall value = evaluate(*form, z.with_bits(form_bits));
      // The turned 2F1 has values for turns up to i only.
      if (value.is_finite() || f->name != "gauss_turned") CHECK(is_relatively_close(value, f.truth(z)));
    }
  });
}

TEST_CASE("a far form waits for the proof of its direction") {
  const Expression call = "bessel_k(1/3, x)";
  CHECK_FALSE(far_form(call, 5, [](const Expression&, long) { return false; }, [] { return 1; }).has_value());
  CHECK_FALSE(far_form(call, -5, [](const Expression&, long) { return true; }, [] { return 0; }).has_value());
}

TEST_CASE("each function goes on across its cut without a jump") {
  for_each_subject([](const Subject& f) {
    if (f->across_cut.beyond.empty()) return;
    const double x = evaluate(f.formula(f->across_cut.beyond), point(2.25)).real().is_positive() ? 2.25 : -2.25;
    for (const int side : {1, -1}) {
      CAPTURE(side);
      const Expression form = across_cut(f.call(), side);
      const auto value_at = [&](double height) {
        return evaluate(form, point(x, side * height).with_bits(form_bits), Holomorphy::required);
      };
      CHECK(is_relatively_close(value_at(0.5), f.truth(point(x, side * 0.5))));
      for (const double height : {0.0, -1e-40})
        CHECK(is_relatively_close(value_at(height), f.truth(point(x, side * 1e-40))));
    }
  });
}

TEST_CASE("each identity near a singular point holds, on the cut too") {
  for_each_subject([](const Subject& f) {
    const auto& [usual, from, to, at_whole_order] = f->near_singularities;
    if (usual.empty()) return;
    const bool is_whole = !at_whole_order.empty() && small_integer(f.constants[0]).value_or(0) > 0;
    int checked = 0;
    for (const double centre : {1.0, -1.0, -0.3678, -2.0}) {
      for (const ComplexBall& offset : {point(0.001), point(-0.001), point(0.001, 0.001), point(-0.001, -0.001)}) {
        const ComplexBall z = point(centre) + offset;
        const int side = centre > 0 ? 1 : -1;
        const ComplexBall value =
            evaluate(f.formula(is_whole ? at_whole_order : usual, {{"side", side}}), z.with_bits(128));
        const bool is_on_own_cut = !f->part_of.empty() && !f->cuts.missed_by(z.raw());
        const bool is_in_range = from <= centre && centre <= to;
        if (!is_in_range || !value.is_finite() || is_on_own_cut) continue;
        CAPTURE(z.real().to_double(), z.imag().to_double());
        CHECK(is_close(value, f.truth(z), 60));
        ++checked;
      }
    }
    CHECK(checked > 0);
  });
}

}  // namespace
}  // namespace oscquad::detail::facts

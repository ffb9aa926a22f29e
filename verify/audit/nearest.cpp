#include "audit/nearest.hpp"

#include <oscquad/errors.hpp>

#include "expression/constant.hpp"

namespace oscquad::detail {

Expression nearest(const Expression& constant, const BinaryFormat& format) {
  if (infinite_sign(constant) != 0) return constant;
  if (constant->has_x) throw InputError{"only a constant can be rounded, and this uses x"};
  constexpr long most_bits = 1L << 20;  // Only a long fraction can need so many.
  constexpr long formula_bits = 4096;   // A formula that is still undecided here is a tie in disguise.
  for (long bits = 2 * format.precision; bits <= most_bits; bits *= 8) {
    const ComplexBall value = enclose_accurately(constant, bits);
    if (!value.is_finite()) break;
    const auto re = round_to(value.real(), format);
    const auto im = round_to(value.imag(), format);
    if (re && im) {
      if (!re->is_finite() || !im->is_finite()) {
        throw InputError{describe(constant) + " is past the range of " + format.name};
      }
      return number(Rational::from_midpoint(*re)) + number(Rational::from_midpoint(*im)) * Expression::i();
    }
    if (bits >= formula_bits && !is_number(constant)) break;
  }
  throw InputError{std::string{"the "} + format.name + " nearest to " + abridged(constant) + " could not be found"};
}

}  // namespace oscquad::detail

#include <limits>
#include <oscquad/own_rule.hpp>

#include "ball/binary_format.hpp"
#include "ball/labels.hpp"
#include "expression/constant.hpp"

namespace oscquad {

const Expression& OwnParameters::at(std::string_view name) const {
  if (const auto found = values_.find(name); found != values_.end()) return found->second;
  throw InputError{"there is no parameter " + detail::in_quotes(name)};
}

int OwnParameters::integer(std::string_view name) const {
  if (const auto value = detail::small_integer(at(name))) return static_cast<int>(*value);
  throw InputError{"the parameter " + detail::in_quotes(name) + " is read as an int, but is not one"};
}

Ball OwnParameters::enclosed(std::string_view name) const {
  if (!at(name)->has_x && detail::infinite_sign(at(name)) == 0) {
    const ComplexBall value = detail::enclose_accurately(at(name), 2 * bits_);
    if (value.is_finite() && value.is_real()) return value.real();
  }
  throw InputError{"the parameter " + detail::in_quotes(name) + " is not a real constant"};
}

void OwnRule::work_in(const Precision& precision) {
  precision_ = to_string(precision);
  bits_ = precision.bits();
}

void OwnRule::work_in_type(long bits, const std::optional<Precision>& asked) {
  bits_ = bits;
  precision_ = std::to_string(bits) + " bits";
  if (bits == std::numeric_limits<float>::digits) precision_ = "float";
  if (bits == std::numeric_limits<long double>::digits) precision_ = "long double";
  for (const detail::BinaryFormat& format : {detail::binary64, detail::binary128}) {
    if (bits == format.precision) precision_ = format.name;
  }
  if (!asked || to_string(*asked) == precision_) return;
  throw InputError{"the rule is written for " + precision_ + ", so it cannot run in the precision " +
                   to_string(*asked) + "; make it generic, or write it for Mpfr"};
}

}  // namespace oscquad

#include <charconv>
#include <cmath>
#include <oscquad/errors.hpp>
#include <oscquad/precision.hpp>

#include "ball/binary_format.hpp"
#include "ball/labels.hpp"

namespace oscquad {

Precision::Precision(const std::string& name) {
  if (name == "double") return;
  kind_ = name == "quad" ? Kind::quad : Kind::mpfr;
  if (kind_ == Kind::quad) return;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data(), end, digits_).ptr != end || digits_ < 3 || digits_ > max_digits) {
    throw InputError{"the precision must be double, quad or a number of digits from 3 to the limit of " +
                     std::to_string(max_digits) + ", not " + detail::in_quotes(name)};
  }
}

long Precision::bits() const {
  if (kind_ == Kind::mpfr) return static_cast<long>(std::ceil(static_cast<double>(digits_) * std::log2(10.0))) + 1;
  return (kind_ == Kind::quad ? detail::binary128 : detail::binary64).precision;
}

std::string to_string(const Precision& precision) {
  if (precision.kind() == Precision::Kind::mpfr) return std::to_string(precision.digits());
  return precision.kind() == Precision::Kind::quad ? "quad" : "double";
}

}  // namespace oscquad

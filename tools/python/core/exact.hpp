#pragma once
// Exact numbers and balls on their way between Python and the library.

#include <oscquad/decimal.hpp>
#include <oscquad/expression.hpp>
#include <string>

namespace oscquad::python {

/// Like Expression::parse, but a long number does not count towards the limit of 64 KiB.
[[nodiscard]] Expression parse(std::string_view text, Expression::Parameters parameters = {});

/// Whether the constant lies in the closed rectangle, where a radius may be "inf". Throws InputError if undecided.
[[nodiscard]] bool contains(const DecimalComplexBall& ball, const std::string& constant);

/// A binary ball around a finite decimal one: the significand and exponent of its midpoint, then of its radius, in hex.
[[nodiscard]] std::string in_binary(const DecimalBall& ball);

}  // namespace oscquad::python

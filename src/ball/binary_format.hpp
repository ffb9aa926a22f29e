#pragma once

#include <optional>
#include <oscquad/ball.hpp>
#include <string>

namespace oscquad::detail {

/// A floating-point format of IEEE 754.
struct BinaryFormat {
  const char* name;
  long precision;
  /// Finite numbers are below 2^overflow_exponent.
  long overflow_exponent;

  /// The least positive number is 2^least_exponent.
  [[nodiscard]] constexpr long least_exponent() const { return 3 - overflow_exponent - precision; }
};

inline constexpr BinaryFormat binary64{"double", 53, 1024};
inline constexpr BinaryFormat binary128{"quad", 113, 16384};

/// The number, possibly infinite, to which every point of the ball rounds; nothing if they do not agree.
/// Proof: docs/proofs.md, `correct-rounding`.
[[nodiscard]] std::optional<Ball> round_to(const Ball& value, const BinaryFormat& format);

/// A decimal that reads back as this number of the format.
[[nodiscard]] std::string round_trip_text(const Ball& number, const BinaryFormat& format);

}  // namespace oscquad::detail

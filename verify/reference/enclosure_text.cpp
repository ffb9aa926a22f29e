#include <oscquad/decimal.hpp>

namespace oscquad {

std::string to_string(const Enclosure& result, long digits) {
  return result.status == Status::refused ? "refused: " + result.reason : to_string(result.value, digits);
}

std::string to_string(Status status) {
  if (status == Status::certified) return "certified";
  return status == Status::partial ? "partial" : "refused";
}

}  // namespace oscquad

#include "rows/cell_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace oscquad::rows {
namespace {

constexpr auto blanks =
    std::to_array<std::string_view>({" ", "\t", "\r", "\n", "\f", "\u00A0", "\u2009", "\u202F", "\u200B", "\uFEFF"});

bool is_signed_number(std::string_view text) {
  if (text.size() < 2 || (text[0] != '+' && text[0] != '-')) return false;
  if (text[1] != '.' && (text[1] < '0' || text[1] > '9')) return false;
  double value = 0;
  const char* const end = text.data() + text.size();
  return std::from_chars(text.data() + 1, end, value).ptr == end;
}

/// Text that already looks guarded is guarded again, so that the reader can always take one apostrophe off.
bool needs_guard(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of('\'')));
  return text.find_first_of("=+-@\t\r\n") == 0 && !is_signed_number(text);
}

}  // namespace

std::string_view stripped(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : blanks) {
      while (text.starts_with(blank)) text.remove_prefix(blank.size());
      while (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string guarded(const std::string& text) { return needs_guard(text) ? '\'' + text : text; }

std::string_view unguarded(std::string_view text) {
  return text.starts_with('\'') && needs_guard(text) ? text.substr(1) : text;
}

}  // namespace oscquad::rows

#include "rows/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <oscquad/errors.hpp>

namespace oscquad::rows {

using namespace std::string_view_literals;

Decoder::Decoder(const Encoding& encoding, Decoder* fallback)
    : converter_{iconv_open("UTF-8", encoding.name.c_str())}, unit_{encoding.unit}, fallback_{fallback} {
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
    throw InputError{"the encoding '" + encoding.name + "' is unknown; 'iconv -l' lists the names"};
  }
}

std::string Decoder::decode(std::string_view bytes, bool is_last) {
  constexpr std::size_t most_growth = 12;
  waiting_.append(bytes);
  std::string text(most_growth * (waiting_.size() + 1), '\0');
  char* in = waiting_.data();
  char* out = text.data();
  std::size_t in_left = waiting_.size();
  std::size_t out_left = text.size();
  while (in_left > 0 && iconv(converter_, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
    if (errno == EINVAL && !is_last) break;
    const std::size_t skipped = std::min(unit_, in_left);
    const std::string replacement = fallback_ == nullptr ? "\uFFFD" : fallback_->decode({in, skipped}, true);
    in += skipped;
    in_left -= skipped;
    out = std::ranges::copy(replacement, out).out;
    out_left -= replacement.size();
  }
  // Some converters hold a letter back, in case an accent follows.
  if (is_last) iconv(converter_, nullptr, nullptr, &out, &out_left);
  waiting_.erase(0, waiting_.size() - in_left);
  text.resize(text.size() - out_left);
  return text;
}

Decoder::Encoding encoding_of(std::string_view start) {
  if (start.starts_with("PK\3\4") || start.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError{"this is a workbook or an archive, not text; save it as CSV"};
  }
  if (start.starts_with("\x1F\x8B")) throw InputError{"this is compressed; pipe it through zcat, and name the file -"};
  if (start.starts_with("\xFF\xFE\0\0"sv)) return {"UTF-32LE", 4};
  if (start.starts_with("\0\0\xFE\xFF"sv)) return {"UTF-32BE", 4};
  if (start.starts_with("\xFF\xFE")) return {"UTF-16LE", 2};
  if (start.starts_with("\xFE\xFF")) return {"UTF-16BE", 2};
  // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
  start = start.substr(0, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < start.size(); ++k) zeros.at(k % 2) += start[k] == '\0' ? 1 : 0;
  if (zeros[0] + zeros[1] == 0) return {"UTF-8", 1};
  if (zeros[0] == 0 && 8 * zeros[1] > start.size()) return {"UTF-16LE", 2};
  if (zeros[1] == 0 && 8 * zeros[0] > start.size()) return {"UTF-16BE", 2};
  throw InputError{"this is binary data, not text; save it as CSV or JSON Lines"};
}

std::optional<std::string> mended_utf8(const std::string& line) {
  if (std::ranges::all_of(line, [](char c) { return static_cast<unsigned char>(c) < 0x80U; })) return std::nullopt;
  Decoder western{{"WINDOWS-1252", 1}};
  std::string mended = Decoder{{"UTF-8", 1}, &western}.decode(line, true);
  return mended == line ? std::nullopt : std::optional{std::move(mended)};
}

}  // namespace oscquad::rows

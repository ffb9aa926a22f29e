#pragma once

#include <iconv.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace oscquad::rows {

/// Converts a stream of bytes to UTF-8. What is not a character is left to a fallback, or becomes U+FFFD.
class Decoder {
 public:
  struct Encoding {
    std::string name;
    /// The bytes in a code unit.
    std::size_t unit;
  };

  /// Throws InputError for an encoding that iconv does not know.
  explicit Decoder(const Encoding& encoding, Decoder* fallback = nullptr);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() { iconv_close(converter_); }

  /// A character that is cut off waits for the next call, unless this is the last.
  [[nodiscard]] std::string decode(std::string_view bytes, bool is_last);

 private:
  iconv_t converter_;
  std::size_t unit_;
  Decoder* fallback_;
  std::string waiting_;
};

/// UTF-16 or UTF-32 if the first bytes of a file show it, and else UTF-8. Throws InputError if they are not text.
[[nodiscard]] Decoder::Encoding encoding_of(std::string_view start);

/// Reads the bytes that are not valid UTF-8 as Windows-1252. Nothing if there are none.
[[nodiscard]] std::optional<std::string> mended_utf8(const std::string& line);

}  // namespace oscquad::rows

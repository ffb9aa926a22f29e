#pragma once

#include <iconv.h>

#include <cstddef>
#include <string>
#include <string_view>

namespace oscquad::cli {

/// Converts a stream of bytes to UTF-8. What is not a character becomes U+FFFD.
class Decoder {
 public:
  struct Encoding {
    const char* name;
    /// The bytes in a code unit.
    std::size_t unit;
  };

  explicit Decoder(Encoding encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() { iconv_close(converter_); }

  /// A character that is cut off waits for the next call, unless this is the last.
  [[nodiscard]] std::string decode(std::string_view bytes, bool is_last);

 private:
  iconv_t converter_;
  std::size_t unit_;
  std::string waiting_;
};

/// UTF-16 or UTF-32 if the first bytes of a file show it, and else UTF-8. Throws InputError if they are not text.
[[nodiscard]] Decoder::Encoding encoding_of(std::string_view start);

/// A line that is not valid UTF-8 is read as Windows-1252.
[[nodiscard]] std::string as_utf8(std::string line);

}  // namespace oscquad::cli

#pragma once

#include <string>
#include <string_view>

namespace oscquad::cli {

/// A formula of a claim, or a chain of comparisons, as HTML with MathML. A long one may wrap between its factors and
/// terms. Text that is not a formula is set as code.
[[nodiscard]] std::string typeset(std::string_view formula);
/// Whether it is the name of a Greek letter.
[[nodiscard]] bool is_letter(std::string_view name);

}  // namespace oscquad::cli

#include "request/front_end.hpp"

#include "request/requests.hpp"

namespace oscquad::request {
namespace {

/// The user's own text stays as it is: that after a quotation mark, and the lines that show a place in a formula.
void reword(std::string& message, std::string_view phrase, std::string_view own) {
  for (std::size_t at = message.find(phrase); at < message.find('\n'); at = message.find(phrase, at + 1)) {
    if (at == 0 || message[at - 1] != '\'') message.replace(at, phrase.size(), own);
  }
}

}  // namespace

std::string FrontEnd::worded(std::string message) const {
  if (message.find('`') == std::string::npos) return message;
  static const Options known = concatenated({problem_options(),
                                             common_options(),
                                             integrate_options(),
                                             rule_options(),
                                             check_options(),
                                             verify_options(),
                                             file_options(),
                                             {points_option()}});
  for (const auto& [phrase, own] : phrases) reword(message, phrase, own);
  for (const Option& option : known) reword(message, "`" + option.name + "`", spelt(option.name));
  return message;
}

}  // namespace oscquad::request

#include "input/colour_codes.hpp"

#include <memory>
#include <utility>

namespace runfold::input {
namespace {

constexpr size_t kLongestColourCode = 48;

/// The length of the code that `text` starts with, or 0. grep follows each colour with ESC [ K.
size_t colour_code_length(std::string_view text) noexcept {
  if (!text.starts_with("\x1b[")) return 0;
  const size_t last = text.substr(0, kLongestColourCode).find_first_not_of("0123456789;:", 2);
  return last != std::string_view::npos && (text[last] == 'm' || text[last] == 'K') ? last + 1 : 0;
}

/// The bytes before the next one that may start a code, and at least one.
std::string_view uncoloured_start(std::string_view text) noexcept {
  return text.substr(0, text.find('\x1b', 1));
}

class UncolouredSource final : public Source {
 public:
  explicit UncolouredSource(Stream in) : in_(std::move(in)) {}

  size_t read(std::span<char> out) override {
    while (const size_t code = colour_code_length(in_.peek(kLongestColourCode))) in_.consume(code);
    const size_t count = uncoloured_start(in_.chunk()).copy(out.data(), out.size());
    in_.consume(count);
    return count;
  }

 private:
  Stream in_;
};

}  // namespace

Stream without_colours(Stream in) {
  if (colour_code_length(in.peek(kLongestColourCode)) == 0) return in;
  std::string name = in.name();
  return {std::move(name), std::make_unique<UncolouredSource>(std::move(in))};
}

std::string_view head_without_colours(std::string_view head, std::string& storage) {
  if (colour_code_length(head) == 0) return head;
  std::string plain;
  while (!head.empty()) {
    const size_t code = colour_code_length(head);
    const std::string_view kept = code > 0 ? "" : uncoloured_start(head);
    plain += kept;
    head.remove_prefix(code + kept.size());
  }
  return storage = std::move(plain);
}

}  // namespace runfold::input

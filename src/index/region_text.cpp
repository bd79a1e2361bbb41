#include "index/region_text.hpp"

#include <algorithm>
#include <charconv>

#include "alphabet/case.hpp"

namespace runfold::index {
namespace {

/// The power of ten for what follows a number's digits: nothing, `k`, `M`, `G`, or as in `e3`.
std::optional<int> parse_exponent(std::string_view text) noexcept {
  if (text.empty()) return 0;
  const size_t unit = std::string_view("ekmg").find(alphabet::to_lower(text[0]));
  if (unit == std::string_view::npos) return std::nullopt;
  if (unit > 0) return text.size() == 1 ? std::optional(3 * static_cast<int>(unit)) : std::nullopt;
  text.remove_prefix(text.substr(1).starts_with('+') ? 2 : 1);
  uint8_t exponent = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), exponent);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return exponent;
}

uint64_t with_digit(uint64_t value, char digit) noexcept {
  return value >= UINT64_MAX / 10 ? UINT64_MAX : 10 * value + (digit - '0');
}

std::optional<uint64_t> parse_position(std::string_view text) noexcept {
  text.remove_prefix(std::min(text.find_first_not_of(" +"), text.size()));
  const std::string_view number = text.substr(0, text.find_first_not_of("0123456789,."));
  const std::optional<int> exponent = parse_exponent(text.substr(number.size()));
  const size_t point = std::min(number.find('.'), number.size());
  const std::string_view fraction = number.substr(std::min(point + 1, number.size()));
  if (!exponent || number.find_first_not_of(",.") == std::string_view::npos ||
      fraction.find_first_of(",.") != std::string_view::npos) {
    return std::nullopt;
  }
  uint64_t value = 0;
  for (const char digit : number.substr(0, point)) {
    if (digit != ',') value = with_digit(value, digit);
  }
  for (int i = 0; i < *exponent; ++i) {
    value = with_digit(value, i < std::ssize(fraction) ? fraction[i] : '0');
  }
  const bool is_whole = fraction.find_first_not_of('0', *exponent) == std::string_view::npos;
  return is_whole ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<TypedRange> parse_range(std::string_view text) noexcept {
  const size_t dash = text.find('-');
  const std::string_view from_text = text.substr(0, dash);
  const std::string_view to_text = dash == std::string_view::npos ? "" : text.substr(dash + 1);
  if (from_text.empty() && to_text.empty()) return std::nullopt;
  const std::optional<uint64_t> from = from_text.empty() ? 1 : parse_position(from_text);
  const std::optional<uint64_t> to = to_text.empty() ? UINT64_MAX : parse_position(to_text);
  if (!from || !to) return std::nullopt;
  return TypedRange{*from, *to};
}

}  // namespace runfold::index

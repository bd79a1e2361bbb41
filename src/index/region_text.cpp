#include "index/region_text.hpp"

namespace runfold::index {
namespace {

std::optional<uint64_t> parse_position(std::string_view text) noexcept {
  if (text.empty() || text.front() == ',' || text.back() == ',') return std::nullopt;
  uint64_t value = 0;
  for (const char letter : text) {
    if (letter == ',') continue;
    if (letter < '0' || letter > '9') return std::nullopt;
    value = value >= UINT64_MAX / 10 ? UINT64_MAX : 10 * value + (letter - '0');
  }
  return value;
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

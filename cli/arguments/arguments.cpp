#include "arguments/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "runfold/runfold.hpp"

namespace runfold::cli {

std::optional<std::string> Arguments::text(std::string_view option) const {
  for (const auto& [name, value] : options_) {
    if (name == option) return value;
  }
  return std::nullopt;
}

std::vector<std::string> Arguments::texts(std::string_view option) const {
  std::vector<std::string> values;
  for (const auto& [name, value] : options_) {
    if (name == option) values.push_back(value);
  }
  return values;
}

std::optional<uint64_t> Arguments::number(std::string_view option, uint64_t least,
                                          uint64_t most) const {
  const std::optional<std::string> given = text(option);
  if (!given) return std::nullopt;
  uint64_t value = 0;
  const char* const end = given->data() + given->size();
  const auto [stop, error] = std::from_chars(given->data(), end, value);
  if (error != std::errc{} || stop != end || value < least || value > most) {
    reject(option, *given,
           fmt::format("a whole number from {} to {}", least,
                       most == UINT64_MAX ? "2^64 - 1" : std::to_string(most)));
  }
  return value;
}

std::optional<uint64_t> Arguments::size(std::string_view option) const {
  const std::optional<std::string> given = text(option);
  if (!given) return std::nullopt;
  double bytes = 0;
  const char* end = given->data() + given->size();
  const auto [after, error] = std::from_chars(given->data(), end, bytes, std::chars_format::fixed);
  std::string_view unit(after, end);
  if (const size_t power =
          unit.empty() ? unit.npos : std::string_view("kmgt").find(static_cast<char>(unit[0] | 32));
      power != unit.npos) {
    bytes *= static_cast<double>(uint64_t{1024} << (10 * power));
    unit.remove_prefix(unit.substr(1) == "iB" ? 2 : 1);
  }
  if (error != std::errc() || !(unit.empty() || unit == "B" || unit == "b") ||
      !(bytes >= 1 && bytes < 1e18)) {
    reject(option, *given, "a size such as 500M or 8G");
  }
  return static_cast<uint64_t>(bytes);
}

unsigned Arguments::threads() const {
  const std::optional<uint64_t> given = number("--threads", 1, Output::kMostThreads);
  return given ? static_cast<unsigned>(*given) : default_threads();
}

const std::string& Arguments::operand(size_t position, std::string_view what) const {
  if (position >= operands_.size()) throw UsageError(fmt::format("{} is missing", what));
  return operands_[position];
}

std::span<const std::string> Arguments::operands_from(size_t position) const {
  return std::span(operands_).subspan(std::min(position, operands_.size()));
}

void Arguments::allow_operands(size_t most) const {
  if (operands_.size() > most) {
    throw UsageError(fmt::format("unexpected argument '{}'", operands_[most]));
  }
}

void Arguments::reject(std::string_view option, std::string_view given, std::string_view expected) {
  throw UsageError(fmt::format("{} takes {}, not '{}'", option, expected, given));
}

}  // namespace runfold::cli

#pragma once

#include <span>
#include <string>
#include <string_view>

namespace runfold::cli {

/// A question such as ` did you mean 'locate'?` with the known word that is nearest to a mistyped
/// or abbreviated one. It is empty if none is near.
[[nodiscard]] std::string did_you_mean(std::string_view typed,
                                       std::span<const std::string_view> known);

}  // namespace runfold::cli

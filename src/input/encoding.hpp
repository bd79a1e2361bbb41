#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "input/stream.hpp"

namespace runfold::input {

inline constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";
inline constexpr std::string_view kNoBreakSpace = "\xc2\xa0";

struct Encoding {
  size_t unit = 1;  ///< Bytes in a code unit: 1 (UTF-8 or any bytes), 2 (UTF-16) or 4 (UTF-32).
  bool big_endian = false;
  size_t mark = 0;  ///< Bytes in the byte-order mark.
};

/// Goes by the byte-order mark. Without one, lines of mostly ASCII in UTF-16 are recognised too.
[[nodiscard]] Encoding detect_encoding(std::string_view head) noexcept;

/// `in` as UTF-8 without a byte-order mark. Bytes that are not UTF-16 or UTF-32 pass unchanged.
[[nodiscard]] Stream as_utf8(Stream in);

/// The same for the start of a file, as far as it is well formed. The result may lie in `storage`.
[[nodiscard]] std::string_view head_as_utf8(std::string_view head, std::string& storage);

}  // namespace runfold::input

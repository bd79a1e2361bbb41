#pragma once

#include <cstdint>
#include <string_view>

#include "input/stream.hpp"

namespace runfold::input {

/// The number of 16 bits at `at` in a record of a zip file.
[[nodiscard]] inline uint16_t zip_field(std::string_view record, size_t at) noexcept {
  return static_cast<uint8_t>(record[at]) | static_cast<uint8_t>(record[at + 1]) << 8;
}

/// The offset after the record that ends a zip file's directory, or the file's size if there is no
/// such record. A comment of up to 64 KiB may follow it, but libarchive looks only at the last 16.
///
/// `in` must be able to seek, and is left at its start.
[[nodiscard]] uint64_t find_zip_end(Stream& in);

}  // namespace runfold::input

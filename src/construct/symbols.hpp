#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace runfold::construct {

/// A letter of the dense alphabet: the two below, and then the bytes that occur, in order.
using Symbol = uint16_t;

/// The separator after the last document. It sorts before all others.
inline constexpr Symbol kTerminator = 0;
inline constexpr Symbol kSeparator = 1;
inline constexpr Symbol kFirstByte = 2;

/// The bytes that occur in `text`, ascending.
[[nodiscard]] inline std::string distinct_bytes(std::string_view text) {
  std::array<bool, 256> seen{};
  for (const char byte : text) seen[static_cast<uint8_t>(byte)] = true;
  std::string bytes;
  for (size_t byte = 0; byte < seen.size(); ++byte) {
    if (seen[byte]) bytes.push_back(static_cast<char>(byte));
  }
  return bytes;
}

/// The symbol of each byte value. Those not in `bytes` get the first symbol that is not in use.
using SymbolTable = std::array<Symbol, 256>;

[[nodiscard]] inline SymbolTable symbol_table(std::string_view bytes) {
  SymbolTable table{};
  table.fill(static_cast<Symbol>(kFirstByte + bytes.size()));
  for (size_t i = 0; i < bytes.size(); ++i) {
    table[static_cast<uint8_t>(bytes[i])] = static_cast<Symbol>(kFirstByte + i);
  }
  return table;
}

}  // namespace runfold::construct

#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "runfold/input.hpp"

namespace runfold::input {

/// Passes on a message that needs no attention.
inline void give_note(const InputOptions& options, std::string_view message) {
  if (const auto& hear = options.on_note ? options.on_note : options.on_message) hear(message);
}

/// Passes on the first warning about each topic, however many files and records give cause for it.
class Warnings {
 public:
  enum class Topic : uint8_t {
    kEncoding,
    kPacked,
    kUnreadFormat,
    kUnpacked,
    kGaps,
    kDigits,
    kNoSequence,
    kBareSequence,
    kLength,
    kLooseSegments,
    kWikiDump,
    kHiddenText,
    kCount,
  };

  /// The options must outlive this object.
  explicit Warnings(const InputOptions& options) : options_(options) {}

  /// Whether a warning about `topic` would still be passed on.
  [[nodiscard]] bool wants(Topic topic) const noexcept {
    return options_.on_message && !given_[static_cast<size_t>(topic)];
  }

  void give(Topic topic, std::string_view message) {
    if (wants(topic)) options_.on_message(message);
    given_.set(static_cast<size_t>(topic));
  }

 private:
  const InputOptions& options_;
  std::bitset<static_cast<size_t>(Topic::kCount)> given_;
};

}  // namespace runfold::input

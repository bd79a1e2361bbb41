#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "store/buffer.hpp"
#include "store/scratch_file.hpp"

namespace runfold::construct {

/// The text position of the suffix at one end of a run.
struct Sample {
  uint64_t position;
  uint64_t run;
};

/// Samples in the order of the text, in 4 to 6 bytes each, in memory or in a scratch file.
class SampleList {
 public:
  /// With a `folder`, the list lies in a file there.
  SampleList(uint64_t run_count, const std::optional<std::filesystem::path>& folder);

  /// Takes ascending samples between which no others lie. Such pieces may come in any order, and
  /// from several threads at once.
  void add(std::span<const Sample> piece);

  /// Call it once, after the last `add`.
  void seal();

  [[nodiscard]] uint64_t size() const noexcept { return size_; }

  /// Gives all samples in order, a piece at a time.
  void for_each(const std::function<void(std::span<const Sample>)>& visit) const;

 private:
  struct CodedPiece {
    uint64_t position;  // of its first sample
    uint64_t offset;
    uint32_t bytes;
    uint32_t samples;
  };

  uint64_t run_bytes_;
  std::optional<store::ScratchFile> file_;
  store::Buffer<uint8_t> codes_;  // for each sample, its run and a varint of its distance

  std::mutex mutex_;
  std::vector<CodedPiece> pieces_;
  uint64_t bytes_ = 0;
  uint64_t size_ = 0;
};

}  // namespace runfold::construct

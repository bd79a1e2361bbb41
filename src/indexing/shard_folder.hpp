#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "store/descriptor.hpp"

namespace runfold::indexing {

/// Where the finished shards of a build wait until it ends. They outlive a build that fails, and
/// are named by what they hold, so the same build run again finds them.
class ShardFolder {
 public:
  /// Creates the folder, in `tmp_dir` or else beside `output`, and locks it. While another build to
  /// the same path holds it, this one takes a folder of its own. Throws IoError.
  ShardFolder(const std::string& output, const std::filesystem::path& tmp_dir);

  [[nodiscard]] const std::filesystem::path& path() const noexcept { return path_; }
  [[nodiscard]] std::string file_for(uint64_t fingerprint) const;

  /// Whether a whole, undamaged index is there. Anything else is removed.
  [[nodiscard]] static bool holds_index(const std::string& file);

  /// Removes all shards, and the folder.
  void clear() const noexcept;

  /// The same for what an earlier build has left, unless a running one holds it.
  static void clear_if_left(const std::string& output,
                            const std::filesystem::path& tmp_dir) noexcept;

 private:
  std::filesystem::path path_;
  store::Descriptor lock_;
};

}  // namespace runfold::indexing

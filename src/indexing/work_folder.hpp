#pragma once

#include <cstdint>
#include <filesystem>
#include <set>
#include <string>

#include "merge/part.hpp"
#include "store/descriptor.hpp"

namespace runfold::indexing {

/// Where the finished batches, merges and shards of a build wait until it ends. They outlive a
/// build that fails, and are named by what they hold, so the same build run again finds them.
///
/// The folder lies in `tmp_dir`, or else beside `output`. It is created and locked when it is first
/// needed. While another build to the same path holds it, this one takes a folder of its own.
class WorkFolder {
 public:
  WorkFolder(const std::string& output, const std::filesystem::path& tmp_dir);

  /// Throws IoError, as do the calls that write.
  [[nodiscard]] const std::filesystem::path& path();

  /// Where files that end with the process can go, without creating the folder.
  [[nodiscard]] std::filesystem::path parent() const { return first_choice_.parent_path(); }

  [[nodiscard]] std::string shard_file(uint64_t fingerprint);

  /// Whether a whole, undamaged file is there. Anything else is removed.
  [[nodiscard]] static bool is_whole(const std::string& file);

  /// For a file that is there.
  [[nodiscard]] bool is_from_earlier_build(uint64_t fingerprint) const {
    return !written_.contains(fingerprint);
  }
  void note_written(uint64_t fingerprint) { written_.insert(fingerprint); }

  [[nodiscard]] bool has_part(uint64_t fingerprint);
  [[nodiscard]] merge::Part load_part(uint64_t fingerprint);
  void save_part(uint64_t fingerprint, const merge::Part& part);
  void remove_part(uint64_t fingerprint);

  /// Removes the folder with its files, also one that an earlier build has left, unless a running
  /// build holds that.
  void clear() noexcept;

 private:
  [[nodiscard]] bool exists() const;
  [[nodiscard]] std::string part_file(uint64_t fingerprint);

  std::filesystem::path first_choice_;
  std::filesystem::path path_;
  store::Descriptor lock_;
  std::set<uint64_t> written_;
};

}  // namespace runfold::indexing

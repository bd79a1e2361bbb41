#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <vector>

#include "runfold/stats.hpp"
#include "store/reader.hpp"
#include "store/writer.hpp"

/// A *set* is an index file that ties others together. Each member is a whole index file, either
/// inside the set or linked by its path and its checksum.
namespace runfold::index {

struct ShardFile {
  std::shared_ptr<const store::Reader> reader;
  std::filesystem::path link{};  ///< Where its own file is; empty if it lies inside the set.
};

[[nodiscard]] bool is_set(const store::Reader& reader);

/// A file that is no set is its own only member. Throws FormatError if a linked file has changed,
/// and IoError if it is missing.
[[nodiscard]] std::vector<ShardFile> shard_files_of(
    const std::shared_ptr<const store::Reader>& reader);

/// `path` is where the set will be.
void write_set(std::span<const ShardFile> files, Alphabet alphabet, const std::string& path,
               store::Writer& out);

}  // namespace runfold::index

#include "index/shard_files.hpp"

#include <fmt/core.h>

#include "runfold/limits.hpp"

namespace runfold::index {
namespace {

namespace fs = std::filesystem;

/// Links are relative to where the set really is, whatever symbolic links lead there.
fs::path folder_of(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) throw IoError(fmt::format("{}: cannot find its folder: {}", path, error.message()));
  return real.parent_path();
}

ShardFile linked_shard_file(const store::Reader& set, const std::string& name) {
  const auto relative = set.load<store::Array<char>>(name);
  ShardFile file{nullptr, folder_of(set.path()) / std::string(relative.begin(), relative.end())};
  try {
    file.reader = std::make_shared<store::Reader>(file.link.string(), set.access());
  } catch (const IoError& error) {
    throw IoError(fmt::format("{}: a shard is missing: {}", set.path(), error.what()),
                  error.code());
  }
  if (file.reader->header().checksum != set.load<uint64_t>(name + ".checksum")) {
    throw FormatError(fmt::format(
        "{}: the shard {} is not the file that was linked; restore it, or link the shards again",
        set.path(), file.link.string()));
  }
  return file;
}

}  // namespace

bool is_set(const store::Reader& reader) { return reader.has("set.members"); }

std::vector<ShardFile> shard_files_of(const std::shared_ptr<const store::Reader>& reader) {
  if (!is_set(*reader)) return {{reader}};
  const auto count = reader->load<uint64_t>("set.members");
  reader->blaming("set", [&] {
    store::require(count >= 1 && count <= limits::kShards, "the members are within the limit");
  });
  std::vector<ShardFile> files;
  for (uint64_t i = 0; i < count; ++i) {
    const std::string link = fmt::format("link.{}", i);
    if (reader->has(link)) {
      files.push_back(linked_shard_file(*reader, link));
    } else {
      files.push_back({std::make_shared<store::Reader>(*reader, fmt::format("shard.{}", i))});
    }
  }
  return files;
}

void write_set(std::span<const ShardFile> files, Alphabet alphabet, const std::string& path,
               store::Writer& out) {
  out.write("set.members", static_cast<uint64_t>(files.size()));
  out.write("set.alphabet", static_cast<uint64_t>(alphabet));
  for (size_t i = 0; i < files.size(); ++i) {
    const auto& [reader, link] = files[i];
    if (link.empty()) {
      out.write_file(fmt::format("shard.{}", i), *reader);
      continue;
    }
    store::Buffer<char> relative;
    relative.append((folder_of(link.parent_path() / "x") / link.filename())
                        .lexically_relative(folder_of(path))
                        .string());
    out.write(fmt::format("link.{}", i), store::Array(std::move(relative)));
    out.write(fmt::format("link.{}.checksum", i), reader->header().checksum);
  }
}

}  // namespace runfold::index

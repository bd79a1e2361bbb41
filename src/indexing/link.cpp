#include <algorithm>

#include "index/shard_set.hpp"
#include "runfold/builder.hpp"

namespace runfold {

void link_shards(const std::filesystem::path& path, std::span<const std::filesystem::path> shards) {
  if (shards.empty()) throw ArgumentError("there are no shards to link");
  std::vector<index::ShardFile> files;
  for (const std::filesystem::path& shard : shards) {
    files.push_back({std::make_shared<store::Reader>(shard.string(), store::Access::kCopy),
                     std::filesystem::absolute(shard)});
  }
  const index::ShardSet whole(path.string(), files);
  if (whole.uses_file(path)) {
    throw ArgumentError(path.string() +
                        ": the manifest would replace one of its shards; choose another path");
  }
  store::Writer out(path.string());
  index::write_set(files, whole.alphabet(), path.string(), out);
  out.commit();
}

}  // namespace runfold

#include <algorithm>

#include "index/contents.hpp"
#include "runfold/builder.hpp"

namespace runfold {

void link_shards(const std::filesystem::path& path, std::span<const std::filesystem::path> shards) {
  if (shards.empty()) throw ArgumentError("there are no shards to link");
  std::vector<index::Member> members;
  for (const std::filesystem::path& shard : shards) {
    members.push_back({std::make_shared<store::Reader>(shard.string(), store::Access::kCopy),
                       std::filesystem::absolute(shard)});
  }
  const index::Contents whole(path.string(), members);
  if (whole.uses_file(path)) {
    throw ArgumentError(path.string() +
                        ": the manifest would replace one of its shards; choose another path");
  }
  store::Writer out(path.string());
  index::write_set(members, whole.alphabet(), path.string(), out);
  out.commit();
}

}  // namespace runfold

#include <fmt/core.h>

#include "index/shard_set.hpp"
#include "runfold/arrays.hpp"

namespace runfold {
namespace {

const tree::Arrays& arrays_of(const index::ShardSet& shard_set) {
  if (shard_set.shard_count() > 1) {
    throw ArgumentError(
        fmt::format("{}: the index has {} shards, and a tree spans only one; merge them: runfold "
                    "merge --with tree -o OUT INDEX",
                    shard_set.path(), shard_set.shard_count()));
  }
  return shard_set.shard(0).arrays();
}

}  // namespace

Arrays::Arrays(const Index& index)
    : shard_set_(index.shard_set_), arrays_(&arrays_of(*shard_set_)) {}

}  // namespace runfold

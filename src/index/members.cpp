#include "index/members.hpp"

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

Member linked_member(const store::Reader& set, const std::string& name) {
  const auto relative = set.load<store::Array<char>>(name);
  Member member{nullptr, folder_of(set.path()) / std::string(relative.begin(), relative.end())};
  try {
    member.reader = std::make_shared<store::Reader>(member.link.string(), set.access());
  } catch (const IoError& error) {
    throw IoError(fmt::format("{}: a shard is missing: {}", set.path(), error.what()),
                  error.code());
  }
  if (member.reader->header().checksum != set.load<uint64_t>(name + ".checksum")) {
    throw FormatError(fmt::format(
        "{}: the shard {} is not the file that was linked; restore it, or link the shards again",
        set.path(), member.link.string()));
  }
  return member;
}

}  // namespace

bool is_set(const store::Reader& reader) { return reader.has("set.members"); }

std::vector<Member> members_of(const std::shared_ptr<const store::Reader>& reader) {
  if (!is_set(*reader)) return {{reader}};
  const auto count = reader->load<uint64_t>("set.members");
  reader->blaming("set", [&] {
    store::require(count >= 1 && count <= limits::kShards, "the members are within the limit");
  });
  std::vector<Member> members;
  for (uint64_t i = 0; i < count; ++i) {
    const std::string link = fmt::format("link.{}", i);
    if (reader->has(link)) {
      members.push_back(linked_member(*reader, link));
    } else {
      members.push_back({std::make_shared<store::Reader>(*reader, fmt::format("shard.{}", i))});
    }
  }
  return members;
}

void write_set(std::span<const Member> members, Alphabet alphabet, const std::string& path,
               store::Writer& out) {
  out.write("set.members", static_cast<uint64_t>(members.size()));
  out.write("set.alphabet", static_cast<uint64_t>(alphabet));
  for (size_t i = 0; i < members.size(); ++i) {
    const auto& [reader, link] = members[i];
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

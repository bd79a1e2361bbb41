#include "input/git_repository.hpp"

#include <fmt/core.h>
#include <git2.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

#include "input/file.hpp"
#include "input/shared_library.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

struct Libgit2 {
  SharedLibrary library{RUNFOLD_LIBGIT2_SONAME, RUNFOLD_LIBGIT2_DIR, "reading a git repository"};
  RUNFOLD_IMPORT(git_blob_free);
  RUNFOLD_IMPORT(git_blob_lookup);
  RUNFOLD_IMPORT(git_blob_rawcontent);
  RUNFOLD_IMPORT(git_blob_rawsize);
  RUNFOLD_IMPORT(git_commit_free);
  RUNFOLD_IMPORT(git_commit_lookup);
  RUNFOLD_IMPORT(git_commit_parent_id);
  RUNFOLD_IMPORT(git_commit_parentcount);
  RUNFOLD_IMPORT(git_commit_tree_id);
  RUNFOLD_IMPORT(git_error_last);
  RUNFOLD_IMPORT(git_libgit2_init);
  RUNFOLD_IMPORT(git_merge_bases);
  RUNFOLD_IMPORT(git_object_free);
  RUNFOLD_IMPORT(git_object_id);
  RUNFOLD_IMPORT(git_oidarray_dispose);
  RUNFOLD_IMPORT(git_repository_free);
  RUNFOLD_IMPORT(git_repository_is_shallow);
  RUNFOLD_IMPORT(git_repository_open);
  RUNFOLD_IMPORT(git_revparse_single);
  RUNFOLD_IMPORT(git_revwalk_free);
  RUNFOLD_IMPORT(git_revwalk_hide);
  RUNFOLD_IMPORT(git_revwalk_new);
  RUNFOLD_IMPORT(git_revwalk_next);
  RUNFOLD_IMPORT(git_revwalk_push);
  RUNFOLD_IMPORT(git_revwalk_sorting);
  RUNFOLD_IMPORT(git_tree_entry_byindex);
  RUNFOLD_IMPORT(git_tree_entry_filemode);
  RUNFOLD_IMPORT(git_tree_entry_id);
  RUNFOLD_IMPORT(git_tree_entry_name);
  RUNFOLD_IMPORT(git_tree_entrycount);
  RUNFOLD_IMPORT(git_tree_free);
  RUNFOLD_IMPORT(git_tree_lookup);

  Libgit2() { git_libgit2_init(); }
};

const Libgit2& libgit2() {
  static const Libgit2 kFunctions;
  return kFunctions;
}

template <class Object>
using GitHandle = std::unique_ptr<Object, void (*)(Object*)>;

GitId from_oid(const git_oid* oid) {
  GitId id;
  std::memcpy(id.data(), oid->id, id.size());
  return id;
}

git_oid to_oid(const GitId& id) {
  git_oid oid{};
  std::memcpy(oid.id, id.data(), id.size());
  return oid;
}

GitEntry::Kind kind_of_mode(git_filemode_t mode) {
  if (mode == GIT_FILEMODE_TREE) return GitEntry::Kind::kFolder;
  if (mode == GIT_FILEMODE_LINK) return GitEntry::Kind::kLink;
  return mode == GIT_FILEMODE_COMMIT ? GitEntry::Kind::kSubmodule : GitEntry::Kind::kFile;
}

}  // namespace

std::string to_hex(const GitId& id) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string hex;
  for (const unsigned char byte : id) hex += {kDigits[byte >> 4], kDigits[byte & 15]};
  return hex;
}

GitRepository::GitRepository(std::string path) : path_(std::move(path)) {
  if (::access(path_.c_str(), R_OK) != 0) throw_unreadable(path_, errno);
  check(libgit2().git_repository_open(&handle_, path_.c_str()),
        "name the top folder of a git repository that you own");
}

GitRepository::~GitRepository() { libgit2().git_repository_free(handle_); }

std::vector<GitId> GitRepository::commits(const std::string& revisions) const {
  const Libgit2& api = libgit2();
  const auto resolve = [&](const std::string& revision) {
    git_object* found = nullptr;
    const std::string peeled = (revision.empty() ? "HEAD" : revision) + "^{commit}";
    check(api.git_revparse_single(&found, handle_, peeled.c_str()),
          fmt::format("check that '{}' names commits of this repository", revisions));
    const GitHandle<git_object> object(found, api.git_object_free);
    return *api.git_object_id(found);
  };
  git_revwalk* walk = nullptr;
  check(api.git_revwalk_new(&walk, handle_));
  const GitHandle<git_revwalk> owner(walk, api.git_revwalk_free);
  check(api.git_revwalk_sorting(walk, GIT_SORT_TOPOLOGICAL | GIT_SORT_TIME | GIT_SORT_REVERSE));

  const size_t dots = revisions.find("..");
  const git_oid left = resolve(revisions.substr(0, dots));
  const bool symmetric = revisions.find("...") != std::string::npos;
  if (dots == std::string::npos || symmetric) {
    check(api.git_revwalk_push(walk, &left));
  } else {
    check(api.git_revwalk_hide(walk, &left));
  }
  if (dots != std::string::npos) {
    const git_oid right = resolve(revisions.substr(dots + (symmetric ? 3 : 2)));
    check(api.git_revwalk_push(walk, &right));
    git_oidarray bases{};
    const GitHandle<git_oidarray> disposer(&bases, api.git_oidarray_dispose);
    const int found = symmetric ? api.git_merge_bases(&bases, handle_, &left, &right) : 0;
    if (found != GIT_ENOTFOUND) check(found);
    for (size_t i = 0; i < bases.count; ++i) check(api.git_revwalk_hide(walk, &bases.ids[i]));
  }

  std::vector<GitId> ids;
  git_oid next{};
  for (int result = 0; (result = api.git_revwalk_next(&next, walk)) != GIT_ITEROVER;) {
    check(result);
    ids.push_back(from_oid(&next));
  }
  return ids;
}

GitCommit GitRepository::commit(const GitId& id) const {
  const Libgit2& api = libgit2();
  const git_oid oid = to_oid(id);
  git_commit* found = nullptr;
  check(api.git_commit_lookup(&found, handle_, &oid));
  const GitHandle<git_commit> owner(found, api.git_commit_free);
  GitCommit commit{from_oid(api.git_commit_tree_id(found)), {}};
  for (unsigned i = 0; i < api.git_commit_parentcount(found); ++i) {
    commit.parents.push_back(from_oid(api.git_commit_parent_id(found, i)));
  }
  return commit;
}

std::vector<GitEntry> GitRepository::tree(const GitId& id) const {
  const Libgit2& api = libgit2();
  const git_oid oid = to_oid(id);
  git_tree* found = nullptr;
  check(api.git_tree_lookup(&found, handle_, &oid));
  const GitHandle<git_tree> owner(found, api.git_tree_free);
  std::vector<GitEntry> entries(api.git_tree_entrycount(found));
  for (size_t i = 0; i < entries.size(); ++i) {
    const git_tree_entry* entry = api.git_tree_entry_byindex(found, i);
    entries[i] = {api.git_tree_entry_name(entry), kind_of_mode(api.git_tree_entry_filemode(entry)),
                  from_oid(api.git_tree_entry_id(entry))};
  }
  return entries;
}

void GitRepository::with_file(const GitId& id,
                              const std::function<void(std::string_view)>& use) const {
  const Libgit2& api = libgit2();
  const git_oid oid = to_oid(id);
  git_blob* found = nullptr;
  check(api.git_blob_lookup(&found, handle_, &oid));
  const GitHandle<git_blob> owner(found, api.git_blob_free);
  use({static_cast<const char*>(api.git_blob_rawcontent(found)), api.git_blob_rawsize(found)});
}

void GitRepository::check(int result, std::string_view advice) const {
  if (result >= 0) return;
  const git_error* error = libgit2().git_error_last();
  const std::string cause = error != nullptr ? error->message : "git data cannot be read";
  if (advice.empty()) {
    advice = libgit2().git_repository_is_shallow(handle_) == 1
                 ? "the clone is shallow, so run 'git fetch --unshallow'"
                 : "run 'git fsck', or make a full clone";
  }
  throw InputError(fmt::format("{}: {}; {}", path_, cause, advice));
}

}  // namespace runfold::input

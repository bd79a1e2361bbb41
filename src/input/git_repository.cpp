#include "input/git_repository.hpp"

#include <fmt/core.h>
#include <git2.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

#include "input/file.hpp"
#include "input/shared_library.hpp"
#include "runfold/error.hpp"
#include "runfold/input.hpp"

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
  RUNFOLD_IMPORT(git_commit_time);
  RUNFOLD_IMPORT(git_commit_tree_id);
  RUNFOLD_IMPORT(git_error_last);
  RUNFOLD_IMPORT(git_libgit2_init);
  RUNFOLD_IMPORT(git_object_free);
  RUNFOLD_IMPORT(git_object_id);
  RUNFOLD_IMPORT(git_repository_commondir);
  RUNFOLD_IMPORT(git_repository_free);
  RUNFOLD_IMPORT(git_repository_is_shallow);
  RUNFOLD_IMPORT(git_repository_open);
  RUNFOLD_IMPORT(git_revparse_single);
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

GitRepository::GitRepository(std::string path)
    : path_(std::move(path)), handle_(nullptr, libgit2().git_repository_free) {
  const Libgit2& api = libgit2();
  if (::access(path_.c_str(), R_OK) != 0) throw_unreadable(path_, errno);
  git_repository* opened = nullptr;
  check(api.git_repository_open(&opened, path_.c_str()),
        "name the top folder of a git repository that you own");
  handle_.reset(opened);
  if (api.git_repository_is_shallow(opened) == 1) {
    shallow_ = read_path_list(std::string(api.git_repository_commondir(opened)) + "shallow");
    std::sort(shallow_.begin(), shallow_.end());
  }
}

GitId GitRepository::resolve(const std::string& revision) const {
  const Libgit2& api = libgit2();
  git_object* found = nullptr;
  check(api.git_revparse_single(&found, handle_.get(), (revision + "^{commit}").c_str()),
        fmt::format("check that '{}' names a commit of this repository", revision));
  const GitHandle<git_object> owner(found, api.git_object_free);
  return from_oid(api.git_object_id(found));
}

GitCommit GitRepository::commit(const GitId& id) const {
  const Libgit2& api = libgit2();
  const git_oid oid = to_oid(id);
  git_commit* found = nullptr;
  check(api.git_commit_lookup(&found, handle_.get(), &oid));
  const GitHandle<git_commit> owner(found, api.git_commit_free);
  GitCommit commit{from_oid(api.git_commit_tree_id(found)), {}, api.git_commit_time(found)};
  if (std::binary_search(shallow_.begin(), shallow_.end(), to_hex(id))) return commit;
  for (unsigned i = 0; i < api.git_commit_parentcount(found); ++i) {
    commit.parents.push_back(from_oid(api.git_commit_parent_id(found, i)));
  }
  return commit;
}

std::vector<GitEntry> GitRepository::tree(const GitId& id) const {
  const Libgit2& api = libgit2();
  const git_oid oid = to_oid(id);
  git_tree* found = nullptr;
  check(api.git_tree_lookup(&found, handle_.get(), &oid));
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
  check(api.git_blob_lookup(&found, handle_.get(), &oid));
  const GitHandle<git_blob> owner(found, api.git_blob_free);
  use({static_cast<const char*>(api.git_blob_rawcontent(found)), api.git_blob_rawsize(found)});
}

void GitRepository::check(int result, std::string_view advice) const {
  if (result >= 0) return;
  const git_error* error = libgit2().git_error_last();
  const std::string cause = error != nullptr ? error->message : "git data cannot be read";
  throw InputError(fmt::format("{}: {}; {}", path_, cause, advice));
}

}  // namespace runfold::input

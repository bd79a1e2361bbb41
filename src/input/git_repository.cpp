#include "input/git_repository.hpp"

#include <fmt/core.h>
#include <git2.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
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
  RUNFOLD_IMPORT(git_commit_author);
  RUNFOLD_IMPORT(git_commit_free);
  RUNFOLD_IMPORT(git_commit_lookup);
  RUNFOLD_IMPORT(git_commit_parent_id);
  RUNFOLD_IMPORT(git_commit_parentcount);
  RUNFOLD_IMPORT(git_commit_raw_header);
  RUNFOLD_IMPORT(git_commit_summary);
  RUNFOLD_IMPORT(git_commit_time);
  RUNFOLD_IMPORT(git_commit_tree_id);
  RUNFOLD_IMPORT(git_error_last);
  RUNFOLD_IMPORT(git_libgit2_init);
  RUNFOLD_IMPORT(git_libgit2_opts);
  RUNFOLD_IMPORT(git_object_free);
  RUNFOLD_IMPORT(git_object_id);
  RUNFOLD_IMPORT(git_object_lookup);
  RUNFOLD_IMPORT(git_object_peel);
  RUNFOLD_IMPORT(git_odb_exists);
  RUNFOLD_IMPORT(git_odb_free);
  RUNFOLD_IMPORT(git_reference_free);
  RUNFOLD_IMPORT(git_reference_iterator_free);
  RUNFOLD_IMPORT(git_reference_iterator_new);
  RUNFOLD_IMPORT(git_reference_name);
  RUNFOLD_IMPORT(git_reference_name_to_id);
  RUNFOLD_IMPORT(git_reference_next);
  RUNFOLD_IMPORT(git_reference_target);
  RUNFOLD_IMPORT(git_reflog_entry_byindex);
  RUNFOLD_IMPORT(git_reflog_entry_id_new);
  RUNFOLD_IMPORT(git_reflog_entrycount);
  RUNFOLD_IMPORT(git_reflog_free);
  RUNFOLD_IMPORT(git_reflog_read);
  RUNFOLD_IMPORT(git_repository_commondir);
  RUNFOLD_IMPORT(git_repository_free);
  RUNFOLD_IMPORT(git_repository_odb);
  RUNFOLD_IMPORT(git_repository_open_ext);
  RUNFOLD_IMPORT(git_repository_workdir);
  RUNFOLD_IMPORT(git_revparse_single);
  RUNFOLD_IMPORT(git_tree_entry_byindex);
  RUNFOLD_IMPORT(git_tree_entry_filemode);
  RUNFOLD_IMPORT(git_tree_entry_id);
  RUNFOLD_IMPORT(git_tree_entry_name);
  RUNFOLD_IMPORT(git_tree_entrycount);
  RUNFOLD_IMPORT(git_tree_free);
  RUNFOLD_IMPORT(git_tree_lookup);

  Libgit2() {
    git_libgit2_init();
#if LIBGIT2_VER_MAJOR > 1 || LIBGIT2_VER_MINOR >= 3
    // None of these changes how objects and references are read.
    const char* harmless[] = {"partialclone", "preciousobjects", "worktreeconfig",
                              "relativeworktrees"};
    git_libgit2_opts(GIT_OPT_SET_EXTENSIONS, harmless, std::size(harmless));
#endif
  }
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

std::string last_git_error() {
  const git_error* error = libgit2().git_error_last();
  return error != nullptr ? error->message : "git data cannot be read";
}

std::string reason_not_to_open(int result) {
  const std::string cause = last_git_error();
  const auto names = [&](std::string_view word) { return cause.find(word) != std::string::npos; };
  if (names("objectformat") || names("object format")) {
    return "the repository names its objects by SHA-256, and only SHA-1 can be read; copy its "
           "history into a repository of SHA-1 with `git fast-export` and `git fast-import`";
  }
  if (names("refstorage")) {
    return "the repository keeps its references in a reftable, which cannot be read; index a copy "
           "made with `git clone --mirror --ref-format=files`";
  }
  if (names("not owned") || names("safe.directory")) {
    return "the repository belongs to another user; if you trust it, run `git config --global "
           "--add safe.directory PATH` with its full path";
  }
  if (names("extension")) return cause + "; index a copy made with `git clone --mirror`";
  return result == GIT_ENOTFOUND
             ? "is not in a git repository; name a repository or a folder of one"
             : cause;
}

std::string way_down(const char* work_tree, const std::string& folder) {
  if (work_tree == nullptr) return {};
  std::error_code failure;
  const std::string way = std::filesystem::relative(folder, work_tree, failure).string() + '/';
  const bool is_below = !failure && way != "./" && !way.starts_with("../");
  return is_below && !way.starts_with(".git/") ? way : "";
}

}  // namespace

GitRepository::GitRepository(std::string path)
    : path_(std::move(path)), handle_(nullptr, libgit2().git_repository_free) {
  const Libgit2& api = libgit2();
  if (::access(path_.c_str(), R_OK) != 0) throw_unreadable(path_, errno);
  git_repository* opened = nullptr;
  if (const int result = api.git_repository_open_ext(&opened, path_.c_str(), 0, nullptr);
      result < 0)
    throw InputError(fmt::format("{}: {}", path_, reason_not_to_open(result)));
  handle_.reset(opened);
  prefix_ = way_down(api.git_repository_workdir(opened), path_);
  git_folder_ = api.git_repository_commondir(opened);
  // libgit2 does not look here from a linked work tree.
  if (const std::string list = git_folder_ + "shallow"; ::access(list.c_str(), F_OK) == 0) {
    shallow_ = read_path_list(list);
    std::sort(shallow_.begin(), shallow_.end());
  }
}

std::vector<GitReference> GitRepository::references() const {
  const Libgit2& api = libgit2();
  std::vector<GitReference> all;
  const auto add_by_name = [&](const char* name) {
    git_oid oid{};
    if (api.git_reference_name_to_id(&oid, handle_.get(), name) == 0)
      all.push_back({name, from_oid(&oid)});
  };
  add_by_name("HEAD");

  git_reference_iterator* iterator = nullptr;
  check(api.git_reference_iterator_new(&iterator, handle_.get()));
  const GitHandle<git_reference_iterator> owner(iterator, api.git_reference_iterator_free);
  git_reference* next = nullptr;
  for (int result = 0; (result = api.git_reference_next(&next, iterator)) != GIT_ITEROVER;) {
    check(result);
    const GitHandle<git_reference> reference(next, api.git_reference_free);
    if (const git_oid* target = api.git_reference_target(next)) {
      all.push_back({api.git_reference_name(next), from_oid(target)});
    } else {
      add_by_name(api.git_reference_name(next));
    }
  }

  // Asked for a log that is not there, libgit2 would create it.
  if (::access((git_folder_ + "logs/refs/stash").c_str(), R_OK) != 0) return all;
  git_reflog* stash = nullptr;
  check(api.git_reflog_read(&stash, handle_.get(), "refs/stash"));
  const GitHandle<git_reflog> log(stash, api.git_reflog_free);
  for (size_t i = 0; i < api.git_reflog_entrycount(stash); ++i) {
    all.push_back({fmt::format("stash@{{{}}}", i),
                   from_oid(api.git_reflog_entry_id_new(api.git_reflog_entry_byindex(stash, i)))});
  }
  return all;
}

std::optional<GitId> GitRepository::peel(const GitId& id) const {
  const Libgit2& api = libgit2();
  const git_oid oid = to_oid(id);
  git_object* found = nullptr;
  if (api.git_object_lookup(&found, handle_.get(), &oid, GIT_OBJECT_ANY) < 0) return std::nullopt;
  const GitHandle<git_object> object(found, api.git_object_free);
  if (api.git_object_peel(&found, object.get(), GIT_OBJECT_COMMIT) < 0) return std::nullopt;
  const GitHandle<git_object> commit(found, api.git_object_free);
  return from_oid(api.git_object_id(found));
}

bool GitRepository::has_object(const GitId& id) const {
  const Libgit2& api = libgit2();
  const git_oid oid = to_oid(id);
  git_odb* objects = nullptr;
  check(api.git_repository_odb(&objects, handle_.get()));
  const GitHandle<git_odb> owner(objects, api.git_odb_free);
  return api.git_odb_exists(objects, &oid) == 1;
}

GitId GitRepository::resolve(const std::string& revision) const {
  const Libgit2& api = libgit2();
  git_object* found = nullptr;
  check(api.git_revparse_single(&found, handle_.get(), revision.c_str()),
        revision == "HEAD"
            ? "the current branch has no commit yet; make one, or give --rev or --all"
            : fmt::format("check that '{}' names a commit of this repository", revision));
  const GitHandle<git_object> owner(found, api.git_object_free);
  if (const std::optional<GitId> commit = peel(from_oid(api.git_object_id(found)))) return *commit;
  throw InputError(fmt::format("{}: '{}' names a file or a folder, not a commit", path_, revision));
}

GitCommit GitRepository::commit(const GitId& id) const {
  const Libgit2& api = libgit2();
  const git_oid oid = to_oid(id);
  git_commit* found = nullptr;
  check(api.git_commit_lookup(&found, handle_.get(), &oid));
  const GitHandle<git_commit> owner(found, api.git_commit_free);
  const git_signature* author = api.git_commit_author(found);
  const char* subject = api.git_commit_summary(found);
  // From version 1.7 on, libgit2 counts no parents at the cut, but the header still names them.
  const bool is_cut = std::ranges::binary_search(shallow_, history::to_hex(id)) &&
                      std::strstr(api.git_commit_raw_header(found), "\nparent ") != nullptr;
  GitCommit commit{from_oid(api.git_commit_tree_id(found)),
                   {},
                   is_cut,
                   api.git_commit_time(found),
                   author->when.time,
                   author->when.offset,
                   fmt::format("{} <{}>", author->name, author->email),
                   subject != nullptr ? subject : ""};
  for (unsigned i = 0; !is_cut && i < api.git_commit_parentcount(found); ++i) {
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

bool GitRepository::is_partial_clone() const {
  std::error_code failure;
  return std::ranges::any_of(
      std::filesystem::directory_iterator(git_folder_ + "objects/pack", failure),
      [](const auto& file) { return file.path().extension() == ".promisor"; });
}

void GitRepository::check(int result) const {
  if (result >= 0) return;
  check(result, result == GIT_ENOTFOUND && is_partial_clone()
                    ? "this partial clone has not fetched it; choose paths and revisions that it "
                      "has, or clone without --filter"
                    : "run 'git fsck', or make a full clone");
}

void GitRepository::check(int result, std::string_view advice) const {
  if (result < 0) throw InputError(fmt::format("{}: {}; {}", path_, last_git_error(), advice));
}

}  // namespace runfold::input

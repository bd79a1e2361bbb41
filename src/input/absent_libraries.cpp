// What takes the place of a reader whose library was absent when runfold was built.

#include <fmt/core.h>

#include "input/archive_reader.hpp"
#include "input/git_repository.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

[[noreturn, maybe_unused]] void refuse_without(std::string_view library, std::string_view input,
                                               std::string_view advice) {
  throw InputError(fmt::format("{}: reading it needs {}, and this runfold was built without; {}",
                               input, library, advice));
}

}  // namespace

#if !defined(RUNFOLD_LIBARCHIVE_SONAME)
ArchiveReader::ArchiveReader(Stream in, ArchiveKind kind)
    : in_(std::move(in)), kind_(kind), handle_(nullptr, nullptr) {
  fail(in_.name());
}

void ArchiveReader::fail(std::string_view name, const char* /*detail*/) const {
  refuse_without("libarchive", name, "unpack the archive first");
}

std::optional<ArchiveReader::Entry> ArchiveReader::next() { fail(in_.name()); }
Stream ArchiveReader::open() { fail(in_.name()); }
#endif

#if !defined(RUNFOLD_LIBGIT2_SONAME)
namespace {

[[noreturn]] void refuse_git(std::string_view path) {
  refuse_without("libgit2", path, "install libgit2 and build runfold again, or use a package");
}

}  // namespace

GitRepository::GitRepository(std::string path) : path_(std::move(path)), handle_(nullptr, nullptr) {
  refuse_git(path_);
}

std::vector<GitReference> GitRepository::references() const { refuse_git(path_); }
std::optional<GitId> GitRepository::peel(const GitId&) const { refuse_git(path_); }
bool GitRepository::has_object(const GitId&) const { refuse_git(path_); }
GitId GitRepository::resolve(const std::string&) const { refuse_git(path_); }
GitCommit GitRepository::commit(const GitId&) const { refuse_git(path_); }
std::vector<GitEntry> GitRepository::tree(const GitId&) const { refuse_git(path_); }
void GitRepository::with_file(const GitId&, const std::function<void(std::string_view)>&) const {
  refuse_git(path_);
}
#endif

}  // namespace runfold::input

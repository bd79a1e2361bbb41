#include "input/archive_reader.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <new>
#include <utility>

#include "input/file.hpp"
#include "input/scan.hpp"
#include "input/shared_library.hpp"
#include "input/zip_end.hpp"
#include "runfold/error.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

struct Libarchive {
  SharedLibrary library{RUNFOLD_LIBARCHIVE_SONAME, RUNFOLD_LIBARCHIVE_DIR, "reading an archive"};
  RUNFOLD_IMPORT(archive_entry_filetype);
  RUNFOLD_IMPORT(archive_entry_hardlink);
  RUNFOLD_IMPORT(archive_entry_is_encrypted);
  RUNFOLD_IMPORT(archive_entry_pathname);
  RUNFOLD_IMPORT(archive_entry_size);
  RUNFOLD_IMPORT(archive_error_string);
  RUNFOLD_IMPORT(archive_filter_bytes);
  RUNFOLD_IMPORT(archive_read_data);
  RUNFOLD_IMPORT(archive_read_free);
  RUNFOLD_IMPORT(archive_read_header_position);
  RUNFOLD_IMPORT(archive_read_new);
  RUNFOLD_IMPORT(archive_read_next_header);
  RUNFOLD_IMPORT(archive_read_open);
  RUNFOLD_IMPORT(archive_read_set_options);
  RUNFOLD_IMPORT(archive_read_set_seek_callback);
  RUNFOLD_IMPORT(archive_read_support_format_tar);
  RUNFOLD_IMPORT(archive_read_support_format_zip_seekable);
  RUNFOLD_IMPORT(archive_read_support_format_zip_streamable);
};

const Libarchive& libarchive() {
  static const Libarchive kFunctions;
  return kFunctions;
}

/// libarchive converts names to the thread's locale, and in "C" it loses those that are not ASCII.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t kUtf8 = [] {
      const locale_t plain = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", locale_t{});  // not in CentOS 7
      return plain != locale_t{} ? plain : ::newlocale(LC_CTYPE_MASK, "en_US.UTF-8", locale_t{});
    }();
    previous_ = ::uselocale(kUtf8);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { ::uselocale(previous_); }

 private:
  locale_t previous_;
};

std::string special_kind_of(archive_entry* entry) {
  if (const char* target = libarchive().archive_entry_hardlink(entry)) {
    return fmt::format("a hard link to {}", target);
  }
  const auto type = libarchive().archive_entry_filetype(entry);
  return type == AE_IFREG ? "" : type == AE_IFLNK ? "a symbolic link" : "a pipe, socket or device";
}

}  // namespace

struct ArchiveReader::Callbacks {
  template <class Action>
  static la_int64_t guarded(void* reader, Action action) noexcept {
    auto& self = *static_cast<ArchiveReader*>(reader);
    try {
      return action(self.in_);
    } catch (...) {
      self.fault_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  static la_ssize_t read(archive* /*handle*/, void* reader, const void** bytes) noexcept {
    return guarded(reader, [&](Stream& in) {
      const std::string_view chunk = in.chunk();
      in.consume(chunk.size());
      *bytes = chunk.data();
      return static_cast<la_int64_t>(chunk.size());
    });
  }

  static la_int64_t seek(archive* /*handle*/, void* reader, la_int64_t offset, int from) noexcept {
    return guarded(reader, [&](Stream& in) -> la_int64_t {
      const uint64_t size = static_cast<ArchiveReader*>(reader)->end_;
      const uint64_t target = offset + (from == SEEK_END   ? size
                                        : from == SEEK_CUR ? in.position()
                                                           : 0);
      if (target > size) return ARCHIVE_FATAL;
      in.seek(target);
      return static_cast<la_int64_t>(target);
    });
  }
};

class ArchiveReader::EntrySource final : public Source {
 public:
  explicit EntrySource(ArchiveReader& reader) : reader_(reader) {}

  size_t read(std::span<char> out) override {
    const la_ssize_t count =
        has_ended_ ? 0
                   : libarchive().archive_read_data(reader_.handle_.get(), out.data(), out.size());
    if (count < 0) reader_.fail(reader_.entry_path_);
    has_ended_ = count == 0;
    const size_t filled = has_ended_ ? fill_last_hole(out) : count;
    given_ += filled;
    return filled;
  }

 private:
  // libarchive ends a sparse file early if a read starts at its last hole.
  [[nodiscard]] size_t fill_last_hole(std::span<char> out) const {
    if (reader_.kind_ != ArchiveKind::kTar || given_ >= reader_.entry_size_) return 0;
    const size_t count = std::min<uint64_t>(out.size(), reader_.entry_size_ - given_);
    std::fill_n(out.data(), count, '\0');
    return count;
  }

  ArchiveReader& reader_;
  uint64_t given_ = 0;
  bool has_ended_ = false;  // as far as libarchive is concerned
};

ArchiveReader::ArchiveReader(Stream in, ArchiveKind kind)
    : in_(std::move(in)),
      kind_(kind),
      handle_(libarchive().archive_read_new(), libarchive().archive_read_free) {
  if (!handle_) throw std::bad_alloc();
  const Libarchive& api = libarchive();
  if (kind == ArchiveKind::kTar) {
    api.archive_read_support_format_tar(handle_.get());
    // Without this option, libarchive silently drops whatever follows the first end mark.
    api.archive_read_set_options(handle_.get(), "tar:read_concatenated_archives");
  } else if (in_.size() && !in_.peek(4).starts_with("PK\5\6")) {
    // Only the central directory at the end of a zip file says which entries are links. An empty
    // archive has no entries to look up there.
    end_ = find_zip_end(in_);
    api.archive_read_support_format_zip_seekable(handle_.get());
    api.archive_read_set_seek_callback(handle_.get(), Callbacks::seek);
  } else {
    api.archive_read_support_format_zip_streamable(handle_.get());
  }
  if (api.archive_read_open(handle_.get(), this, nullptr, Callbacks::read, nullptr) != ARCHIVE_OK) {
    fail(in_.name());
  }
}

std::optional<ArchiveReader::Entry> ArchiveReader::next() {
  const Libarchive& api = libarchive();
  const Utf8Locale locale;
  archive_entry* entry = nullptr;
  for (int status = 0;
       (status = api.archive_read_next_header(handle_.get(), &entry)) != ARCHIVE_EOF;) {
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail(in_.name());
    if (api.archive_entry_filetype(entry) == AE_IFDIR) continue;
    const char* const stored = api.archive_entry_pathname(entry);
    if (stored == nullptr) fail(in_.name());
    std::string_view path = stored;
    while (path.starts_with('/') || path.starts_with("./")) path.remove_prefix(1);
    entry_path_ = fmt::format("{}/{}", in_.name(), path);
    if (entry_path_.size() > limits::kNameLength) {
      throw InputError(fmt::format("{}: a member's name is longer than {} bytes; rename it",
                                   display_path(in_.name()), limits::kNameLength));
    }
    entry_is_encrypted_ = api.archive_entry_is_encrypted(entry) != 0;
    entry_size_ = std::max<la_int64_t>(api.archive_entry_size(entry), 0);
    return Entry{entry_path_, special_kind_of(entry), entry_size_};
  }
  if (fault_) fail(in_.name());
  // libarchive reports no error for a tar file that is cut off between two entries.
  if (kind_ == ArchiveKind::kTar && api.archive_filter_bytes(handle_.get(), 0) ==
                                        api.archive_read_header_position(handle_.get())) {
    fail(in_.name(), "its end mark is missing");
  }
  // The checksum of any compression around the archive comes after its last entry.
  for (std::string_view rest = in_.chunk(); !in_.size() && !rest.empty(); rest = in_.chunk()) {
    in_.consume(rest.size());
  }
  return std::nullopt;
}

Stream ArchiveReader::open() {
  if (entry_is_encrypted_) {
    throw InputError(fmt::format("{}: is encrypted; unpack the archive first", entry_path_));
  }
  return {entry_path_, std::make_unique<EntrySource>(*this)};
}

void ArchiveReader::fail(std::string_view name, const char* detail) const {
  if (fault_) std::rethrow_exception(fault_);
  in_.throw_pending_fault();
  if (detail == nullptr) detail = libarchive().archive_error_string(handle_.get());
  const std::string_view text = detail != nullptr ? detail : "it ends early";
  if (text.starts_with("Unsupported ZIP compression method")) {
    const std::string_view method = text.substr(std::min(text.find('('), text.size()));
    throw InputError(fmt::format(
        "{}: is compressed by a method that libarchive cannot read {}; unpack the archive first",
        display_path(name), method.find("64") == std::string_view::npos ? method : "(Deflate64)"));
  }
  throw InputError(fmt::format("{}: the {} archive is cut off or damaged ({}); fetch it again",
                               display_path(name), kind_ == ArchiveKind::kTar ? "tar" : "zip",
                               text.substr(0, find_line_end(text))));
}

}  // namespace runfold::input

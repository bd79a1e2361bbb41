#include "input/archive_kind.hpp"

#include <algorithm>
#include <charconv>

#include "input/file_name.hpp"
#include "input/scan.hpp"
#include "input/zip_end.hpp"

namespace runfold::input {
namespace {

constexpr size_t kTarBlock = 512;

bool has_tar_checksum(std::string_view block) {
  constexpr size_t kStart = 148;
  constexpr size_t kSize = 8;
  const std::string_view field = trim_front(block.substr(kStart, kSize));
  unsigned stored = 0;
  std::from_chars(field.data(), field.data() + field.size(), stored, 8);
  unsigned sum = 0;
  for (size_t i = 0; i < kTarBlock; ++i) {
    sum += i >= kStart && i < kStart + kSize ? ' ' : static_cast<uint8_t>(block[i]);
  }
  return sum == stored;
}

bool starts_tar(std::string_view head, bool named) {
  using namespace std::string_view_literals;
  constexpr size_t kMagicStart = 257;
  if (head.size() < kMagicStart + 8) return false;
  const std::string_view magic = head.substr(kMagicStart, 8);
  const bool marked = magic == "ustar\00000"sv || magic == "ustar  \0"sv;
  if (marked && named) return true;  // Let the reader say if the first header is damaged.
  if (head.size() < kTarBlock) return false;
  const bool is_empty_archive = head.size() < Stream::kWindow && head.size() % kTarBlock == 0 &&
                                head.find_first_not_of('\0') == std::string_view::npos;
  return (named && is_empty_archive) || ((marked || named) && has_tar_checksum(head));
}

bool starts_zip(std::string_view head, bool named) {
  constexpr size_t kEmptyArchive = 22;
  constexpr size_t kLocalHeader = 30;
  if (head.starts_with("PK\5\6")) {
    constexpr size_t kCommentLength = 20;
    return head.size() >= kEmptyArchive && head.find_first_not_of('\0', 4) >= kCommentLength &&
           head.size() ==
               std::min(kEmptyArchive + zip_field(head, kCommentLength), Stream::kWindow);
  }
  if (!head.starts_with("PK\3\4")) return false;
  if (named) return true;
  if (head.size() < kLocalHeader) return false;
  const int version = zip_field(head, 4) & 0xff;
  const int method = zip_field(head, 8);
  const int name_length = zip_field(head, 26);
  return version >= 10 && version <= 63 && method <= 99 && name_length > 0 && name_length < 4096;
}

}  // namespace

std::optional<ArchiveKind> detect_archive(Stream& in) {
  const std::string_view head = in.peek(Stream::kWindow);
  const bool named = has_archive_suffix(in.name());
  if (starts_tar(head, named)) return ArchiveKind::kTar;
  if (starts_zip(head, named)) return ArchiveKind::kZip;
  return std::nullopt;
}

}  // namespace runfold::input

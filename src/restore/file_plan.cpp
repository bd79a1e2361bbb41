#include "restore/file_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "runfold/error.hpp"
#include "runfold/output.hpp"

namespace runfold::restore {
namespace {

constexpr size_t kLongestPart = 255;

struct LineName {
  std::string_view path;
  uint64_t number = 0;
};

/// Reads PATH:LINE. Every document in a collection of lines has such a name, unless it stands for
/// an empty file.
std::optional<LineName> line_name(const Index& index, uint64_t document) {
  if (index.content() != Content::kLines) return std::nullopt;
  const std::string_view name = index.original_name(document);
  const size_t colon = name.rfind(':');
  if (colon == std::string_view::npos) return std::nullopt;
  LineName line{name.substr(0, colon)};
  const char* const end = name.data() + name.size();
  const auto [stop, error] = std::from_chars(name.data() + colon + 1, end, line.number);
  return error == std::errc{} && stop == end ? std::optional(line) : std::nullopt;
}

/// The documents of each file, with the name that they give it.
std::vector<PlannedFile> group_documents(const Index& index) {
  std::vector<PlannedFile> files;
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    const std::optional<LineName> line = line_name(index, document);
    if (line && line->number > 1 && !files.empty() && files.back().path == line->path) {
      ++files.back().end;
    } else {
      files.push_back(
          {std::string(line ? line->path : index.name(document)), document, document + 1});
    }
  }
  return files;
}

std::string relative_path(std::string_view name, bool drop_parents) {
  std::string path;
  for (std::string_view rest = name; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find('/'));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    const bool climbs = part == ".." && !drop_parents;
    if (climbs || part.find('\0') != std::string_view::npos) {
      throw Error(fmt::format(
          "the document '{}' has {} in its name, which could lead outside the folder, so nothing "
          "was written; {}",
          escape_name(name.substr(0, name.find('\0'))), climbs ? "'..'" : "a NUL byte",
          climbs ? "give --drop-parents to leave such parts out" : "extract it by name"));
    }
    if (part.empty() || part == "." || part == "..") continue;
    path.append(path.empty() ? "" : "/").append(part.substr(0, kLongestPart));
  }
  return path.empty() ? "unnamed" : path;
}

/// Shortens the last part of `path` if the suffix would make it too long for a file system.
std::string with_suffix(const std::string& path, std::string_view suffix) {
  const size_t last_part = path.rfind('/') + 1;
  return path.substr(0, last_part + kLongestPart - suffix.size()).append(suffix);
}

}  // namespace

bool is_line(const Index& index, uint64_t document) {
  return line_name(index, document).has_value();
}

std::vector<PlannedFile> plan_files(
    const Index& index, bool drop_parents,
    const std::function<void(std::string_view message)>& on_message) {
  const std::string_view extension = index.content() == Content::kSequences ? ".fa" : "";
  std::vector<PlannedFile> files = group_documents(index);
  std::unordered_set<std::string> taken;
  for (PlannedFile& file : files) {
    file.path = relative_path(file.path, drop_parents);
    for (size_t slash = file.path.rfind('/'); slash != std::string::npos;
         slash = file.path.rfind('/', slash - 1)) {
      if (!taken.insert(file.path.substr(0, slash)).second) break;
    }
  }

  // Every file that can have its own name gets it before any other is renamed.
  std::vector<PlannedFile*> colliding;
  for (PlannedFile& file : files) {
    std::string path = with_suffix(file.path, extension);
    if (taken.insert(path).second) {
      file.path = std::move(path);
    } else {
      colliding.push_back(&file);
    }
  }
  std::unordered_map<std::string, uint64_t> repeats;
  for (PlannedFile* file : colliding) {
    uint64_t& repeat = repeats[with_suffix(file->path, extension)];
    std::string path;
    do {
      path = with_suffix(file->path, fmt::format("#{}{}", ++repeat + 1, extension));
    } while (!taken.insert(path).second);
    on_message(fmt::format("'{}' goes to '{}', since its own path is taken",
                           escape_name(index.name(file->begin)), escape_name(path)));
    file->path = std::move(path);
  }
  return files;
}

}  // namespace runfold::restore

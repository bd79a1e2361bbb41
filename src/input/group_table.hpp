#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace runfold::input {

/// A user's table of two columns: a file or a record, and its group. The first row tells if
/// they stand the other way round. A header needs no other treatment, as it names no file.
class GroupTable {
 public:
  /// Throws IoError or InputError.
  explicit GroupTable(const std::string& path);

  /// These give the group, or null. A row may have any end of a file's path in whole parts, with
  /// or without the suffixes, and the longest wins.
  [[nodiscard]] const std::string* of_record(std::string_view name) const;
  [[nodiscard]] const std::string* of_file(std::string_view path) const;

  /// If two groups' names look like one name that was typed in two ways.
  [[nodiscard]] std::optional<std::string> warning() const;

 private:
  std::map<std::string, std::string, std::less<>> groups_;
};

/// Without `.`, `..` and repeated or final slashes, as far as that needs no look at the disk.
[[nodiscard]] std::string normal_path(std::string_view path);

}  // namespace runfold::input

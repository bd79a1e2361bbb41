#include "input/user_table.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/archive_kind.hpp"
#include "input/decompress.hpp"
#include "input/encoding.hpp"
#include "input/file.hpp"
#include "runfold/error.hpp"

namespace runfold::input {

Stream open_user_table(const std::string& path, std::string_view expected) {
  unsigned depth = 0;
  Stream in = decompress(open_file(path), depth);
  if (detect_archive(in)) {
    throw InputError(
        fmt::format("{}: is an archive or a spreadsheet, not {}; unpack it, or save it as text",
                    display_path(path), expected));
  }
  return as_utf8(std::move(in));
}

}  // namespace runfold::input

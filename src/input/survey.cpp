#include "input/survey.hpp"

#include <exception>
#include <utility>

#include "input/file.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

struct SeenEnough : std::exception {};

}  // namespace

FileOrigin origin_of(const ListedFile& file) {
  return {file.relative_start, file.size.value_or(0)};
}

bool can_be_read_twice(const ListedFile& file) { return file.size && file.path != kStdinPath; }

void Survey::look_at(std::span<const ListedFile> files) {
  for (const ListedFile& file : files) {
    if (can_be_read_twice(file) && !show(file, /*may_stop=*/true)) unfinished_.push_back(file);
  }
}

void Survey::prepare_for(Stream& in, const FileOrigin& origin) {
  if (unfinished_.empty() || !chooser_.depends_on_later_files(in, origin)) return;
  for (const ListedFile& file : std::exchange(unfinished_, {})) show(file, /*may_stop=*/false);
}

bool Survey::show(const ListedFile& file, bool may_stop) {
  const auto on_read = [&](uint64_t /*bytes*/) {
    if (options_.on_progress) options_.on_progress(0, total_);  // which may end the build
  };
  return show(open_file(file.path, on_read), origin_of(file), may_stop);
}

bool Survey::show(Stream in, const FileOrigin& origin, bool may_stop) {
  InputOptions silent = options_;
  silent.on_message = nullptr;
  PathFilter filter(silent);
  const std::string outermost = in.name();
  const auto on_file = [&](Stream file, const FileOrigin& its_origin) {
    const bool is_member = file.name() != outermost;
    chooser_.survey(std::move(file), its_origin);
    if (may_stop && is_member && chooser_.knows_enough()) throw SeenEnough();
  };
  try {
    Unpacker(silent, filter, {on_file}).add(std::move(in), origin);
  } catch (const SeenEnough&) {
    return false;
  } catch (const InputError&) {
    return true;
  }
  return true;
}

}  // namespace runfold::input

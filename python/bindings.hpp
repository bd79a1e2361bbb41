#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "runfold/runfold.hpp"

/// `runfold._core`: thin bindings of the public C++ API. Users call the Python package around it.
namespace runfold::python {

namespace nb = nanobind;

void bind_aligning(nb::module_& module);
void bind_building(nb::module_& module);
void bind_cursors(nb::module_& module);
void bind_groups(nb::module_& module);
void bind_lines(nb::module_& module);
void bind_measuring(nb::module_& module);
void bind_searching(nb::module_& module);
void bind_tree(nb::module_& module);
void bind_writing(nb::module_& module);

[[nodiscard]] inline Strands strands_of(bool both_strands) noexcept {
  return both_strands ? Strands::kBoth : Strands::kForward;
}

[[nodiscard]] inline nb::bytes to_bytes(std::string_view text) {
  return nb::bytes(text.data(), text.size());
}

/// Issues a UserWarning for the caller of the package's function. Requires the GIL.
void warn(std::string_view message);

/// These write to the logger "runfold", at the levels INFO and WARNING, and take the GIL
/// themselves.
void log_note(std::string_view message);
void log_warning(std::string_view message);

/// The bytes of each str or bytes-like object in a tuple. The views can be read without the GIL,
/// for as long as this object and the tuple live.
class Texts {
 public:
  explicit Texts(const nb::tuple& items);

  [[nodiscard]] Index::Patterns views() const noexcept { return views_; }

 private:
  std::vector<nb::object> encoded_;
  std::vector<std::string_view> views_;
};

/// Releases the GIL while it lives.
class Unlocked {
 public:
  /// Now and then lets Python handle signals, and throws what a handler raises. Returns whether it
  /// did.
  bool poll();

  /// Polls, and as often tells `watcher`, a function or None, how far the work has got.
  void report(nb::handle watcher, std::string_view stage, uint64_t done, uint64_t total);

  /// Calls `use(first, some)` for the patterns in batches, and polls between them.
  template <class Use>
  void in_batches(Index::Patterns patterns, Use use) {
    // The first batches are small, so that Ctrl-C is seen soon even if each pattern is slow.
    for (size_t first = 0, size = 0; first < patterns.size(); first += size) {
      size = std::min({patterns.size() - first, first + 16, size_t{1024}});
      use(first, patterns.subspan(first, size));
      poll();
    }
  }

 private:
  nb::gil_scoped_release release_;
  std::chrono::steady_clock::time_point polled_ = std::chrono::steady_clock::now();
};

/// A progress callback that lets Python handle signals. The library may call it on any thread, but
/// only the one that released the GIL may poll.
[[nodiscard]] inline auto polling(Unlocked& unlocked) {
  return [&unlocked, caller = std::this_thread::get_id()](uint64_t /*done*/, uint64_t /*total*/) {
    if (std::this_thread::get_id() == caller) unlocked.poll();
  };
}

/// Calls `work(output)` without the GIL, and then issues the warnings that the output has got.
template <class Work>
void with_output(const ByteSink& sink, unsigned threads, Work work) {
  std::vector<std::string> warnings;
  {
    Unlocked unlocked;
    work(Output{sink, threads, polling(unlocked),
                [&](std::string_view message) { warnings.emplace_back(message); }});
  }
  for (const std::string& message : warnings) warn(message);
}

/// Borrows `write`.
[[nodiscard]] inline ByteSink sink_into(const nb::callable& write) {
  return [&write](std::string_view bytes) {
    const nb::gil_scoped_acquire lock;
    if (!bytes.empty()) write(to_bytes(bytes));
  };
}

[[nodiscard]] PatternBatch named_patterns(const nb::tuple& names, const nb::tuple& patterns);

using Numbers = nb::ndarray<nb::numpy, uint64_t, nb::ndim<1>>;

/// Hands the numbers to NumPy without a copy.
[[nodiscard]] Numbers to_numpy(std::vector<uint64_t> numbers);

/// 1 or -1, once Python reads the table as int64.
[[nodiscard]] inline uint64_t sign_of(Strand strand) noexcept {
  return strand == Strand::kForward ? 1 : UINT64_MAX;
}

inline void add_row(std::vector<uint64_t>& table, std::initializer_list<uint64_t> row) {
  table.insert(table.end(), row);
}

}  // namespace runfold::python

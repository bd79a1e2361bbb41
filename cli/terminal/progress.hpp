#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

namespace runfold::cli {

/// A progress line on stderr, if that is a terminal. It appears once the work has taken half a
/// second, and is erased at the end. Any thread may call it.
class Progress {
 public:
  explicit Progress(bool wanted);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Shows a bar; or with `total` 0, `done` followed by `unit`, if there is a unit.
  void update(std::string_view stage, uint64_t done, uint64_t total, std::string_view unit = {});

  /// As `update`, for the stage of reading. Until that is complete, its bar stays, and other stages
  /// are named beside it as its parts.
  void update_reading(uint64_t done, uint64_t total, std::string_view unit);

  /// Writes a message on a line of its own, on a terminal or not.
  void note(std::string_view message);

 private:
  struct StageStart {
    std::chrono::steady_clock::time_point time;
    uint64_t done;
    uint64_t latest;  // what is done by now
  };
  void draw_until_finished();
  [[nodiscard]] std::string line() const;
  [[nodiscard]] std::string bar(const std::string& stage, uint64_t total) const;
  void erase();

  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable finishing_;
  std::map<std::string, StageStart> stage_starts_;
  std::string stage_;
  std::string unit_;
  uint64_t done_ = 0;
  uint64_t total_ = 0;
  uint64_t unfinished_reading_ = 0;  // its total, or else 0
  bool drawn_ = false;
  bool finished_ = false;
  std::thread painter_;
};

/// Whether stdout is a file or a device other than a terminal. Results that go to a terminal, or
/// through a pipe that may lead to one, would run into a progress line.
[[nodiscard]] bool results_are_off_screen() noexcept;

}  // namespace runfold::cli

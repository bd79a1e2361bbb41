#include "terminal/progress.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

constexpr const char* kReading = "reading";

bool stderr_can_redraw() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::string clock_time(std::chrono::duration<double> time) {
  const auto seconds = static_cast<uint64_t>(time.count());
  return fmt::format("{}:{:02}", seconds / 60, seconds % 60);
}

size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Progress::Progress(bool wanted) {
  if (wanted && stderr_can_redraw()) painter_ = std::thread([this] { draw_until_finished(); });
}

Progress::~Progress() {
  if (!painter_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
  }
  finishing_.notify_one();
  painter_.join();
  erase();
}

void Progress::update(std::string_view stage, uint64_t done, uint64_t total,
                      std::string_view unit) {
  if (!painter_.joinable()) return;
  const std::lock_guard lock(mutex_);
  // A stage may come in several spells, as reading does between batches.
  const auto now = std::chrono::steady_clock::now();
  const auto found =
      stage_starts_.try_emplace(std::string(stage), StageStart{now, done, done}).first;
  if (done < found->second.latest) found->second = {now, done, done};
  found->second.latest = done;
  stage_ = stage;
  unit_ = unit;
  done_ = done;
  total_ = total;
}

void Progress::update_reading(uint64_t done, uint64_t total, std::string_view unit) {
  if (!painter_.joinable()) return;
  update(kReading, done, total, unit);
  const std::lock_guard lock(mutex_);
  unfinished_reading_ = done < total ? total : 0;
}

void Progress::note(std::string_view message) {
  const std::lock_guard lock(mutex_);
  erase();
  print_message(message);
}

void Progress::draw_until_finished() {
  using std::chrono::milliseconds;
  std::unique_lock lock(mutex_);
  for (milliseconds pause(500); !finishing_.wait_for(lock, pause, [this] { return finished_; });
       pause = milliseconds(100)) {
    try {
      write_stderr(fmt::format("\r{}\x1b[K", line().substr(0, terminal_columns() - 1)));
      drawn_ = true;
    } catch (const std::bad_alloc&) {
      return;  // Only the display stops. If the work runs out of memory too, it says so.
    }
  }
}

std::string Progress::line() const {
  const std::string time = clock_time(std::chrono::steady_clock::now() - start_);
  if (unfinished_reading_ > 0 && stage_ != kReading)
    return fmt::format("{} {} ({})", time, bar(kReading, unfinished_reading_), stage_);
  if (total_ > 0) return fmt::format("{} {}", time, bar(stage_, total_));
  if (unit_.empty()) return fmt::format("{} {}", time, stage_);
  return fmt::format("{} {}: {} {}", time, stage_, done_, unit_);
}

std::string Progress::bar(const std::string& stage, uint64_t total) const {
  constexpr size_t kWidth = 24;
  const StageStart& first = stage_starts_.at(stage);
  const uint64_t done = std::min(first.latest, total);
  const double share = static_cast<double>(done) / static_cast<double>(total);
  std::string drawn =
      fmt::format("{} [{:<{}}] {:3}%", stage, std::string(static_cast<size_t>(share * kWidth), '#'),
                  kWidth, static_cast<int>(share * 100));
  const auto spent = std::chrono::steady_clock::now() - first.time;
  if (done > first.done && done < total && spent >= std::chrono::seconds(1)) {
    const double more = static_cast<double>(total - done) / static_cast<double>(done - first.done);
    drawn += fmt::format(", {} left", clock_time(more * spent));
  }
  return drawn;
}

void Progress::erase() {
  if (std::exchange(drawn_, false)) write_stderr("\r\x1b[K");
}

bool results_are_off_screen() noexcept {
  struct stat status {};
  return fstat(STDOUT_FILENO, &status) == 0 && !S_ISFIFO(status.st_mode) &&
         !S_ISSOCK(status.st_mode) && isatty(STDOUT_FILENO) == 0;
}

}  // namespace runfold::cli

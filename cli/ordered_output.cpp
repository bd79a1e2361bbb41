#include "ordered_output.hpp"

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace runfold::cli {
namespace {

/// Pieces are taken earliest first, and a thread inside a job takes none of a later job. So
/// whatever a thread waits for is earlier in the output than all it holds, and waits form no cycle.
class Scheduler {
 public:
  Scheduler(unsigned threads, const std::function<Job()>& next_job)
      : window_(2 * size_t{threads}), next_job_(next_job) {}

  void work(unsigned thread) noexcept {
    Lock lock(mutex_);
    try {
      while (!failure_ && !(exhausted_ && tracks_.empty())) {
        if (!write_first(lock) && !format_next(lock, thread, nullptr) && !run_job(lock, thread)) {
          changed_.wait(lock);
        }
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      stop(std::current_exception());
    }
  }

  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  /// The pieces that a job may have waiting while an earlier job is unfinished.
  static constexpr size_t kPiecesAhead = 8;

  /// Unwinds a job or a piece once another has failed.
  struct Stopped {};

  struct Slot {
    Piece piece;
    Page page;
    std::exception_ptr error;
    bool formatted = false;
  };

  /// The unwritten pieces of one job. Threads have taken the first `taken` of them.
  struct Track {
    std::deque<Slot> slots;
    size_t taken = 0;
    std::exception_ptr error;
    bool ended = false;
  };

  template <class Action>
  static std::exception_ptr attempt_unlocked(Lock& lock, const Action& action) {
    std::exception_ptr error;
    lock.unlock();
    try {
      action();
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
    return error;
  }

  void stop(const std::exception_ptr& error) noexcept {
    if (!failure_) failure_ = error;
    changed_.notify_all();
  }

  // Each of the next three steps returns false, with the lock held throughout, if it has no work.

  bool write_first(Lock& lock) {
    if (writing_ || tracks_.empty()) return false;
    Track& track = tracks_.front();
    if (track.slots.empty()) {
      if (!track.ended) return false;
      if (track.error) stop(track.error);
      tracks_.pop_front();
    } else {
      Slot& slot = track.slots.front();
      if (!slot.formatted) return false;
      writing_ = true;
      if (!slot.error) {
        slot.error = attempt_unlocked(lock, [&] { slot.piece.write(slot.page.bytes()); });
      }
      writing_ = false;
      if (slot.error) stop(slot.error);
      spare_pages_.push_back(std::move(slot.page));
      track.slots.pop_front();
      --track.taken;
    }
    changed_.notify_all();
    return true;
  }

  bool format_next(Lock& lock, unsigned thread, const Track* last) {
    for (Track& track : tracks_) {
      if (track.taken < track.slots.size()) {
        format(lock, thread, track.slots[track.taken++]);
        return true;
      }
      if (&track == last) break;
    }
    return false;
  }

  bool run_job(Lock& lock, unsigned thread) {
    if (exhausted_ || reading_ || tracks_.size() > window_) return false;
    Track& track = tracks_.emplace_back();
    Job job;
    reading_ = true;
    track.error = attempt_unlocked(lock, [&] { job = next_job_(); });
    reading_ = false;
    exhausted_ = !job;
    changed_.notify_all();
    if (job) {
      track.error = attempt_unlocked(lock, [&] {
        std::exchange(job, {})([&](Piece piece) { submit(thread, track, std::move(piece)); });
      });
    }
    track.ended = true;
    return true;
  }

  void format(Lock& lock, unsigned thread, Slot& slot) {
    if (!spare_pages_.empty()) {
      slot.page = std::move(spare_pages_.back());
      spare_pages_.pop_back();
    }
    slot.error = attempt_unlocked(lock, [&] {
      slot.page.start([&](std::string_view bytes) { write_early(slot, bytes); });
      std::exchange(slot.piece.format, {})(slot.page, thread);
    });
    slot.formatted = true;
    changed_.notify_all();
  }

  /// For a piece that outgrows its page: waits until all before it is written.
  void write_early(const Slot& slot, std::string_view bytes) {
    Lock lock(mutex_);
    while (!failure_ && (tracks_.front().slots.empty() || &tracks_.front().slots[0] != &slot)) {
      if (!write_first(lock)) changed_.wait(lock);
    }
    if (failure_) throw Stopped{};
    lock.unlock();
    slot.piece.write(bytes);
  }

  void submit(unsigned thread, Track& track, Piece piece) {
    Lock lock(mutex_);
    track.slots.emplace_back().piece = std::move(piece);
    changed_.notify_all();
    while (!failure_ &&
           track.slots.size() >= (&track == &tracks_.front() ? window_ : kPiecesAhead)) {
      if (!write_first(lock) && !format_next(lock, thread, &track)) changed_.wait(lock);
    }
    if (failure_) throw Stopped{};
  }

  const size_t window_;  // the jobs in flight, and the pieces of the first
  const std::function<Job()>& next_job_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Track> tracks_;
  std::vector<Page> spare_pages_;
  std::exception_ptr failure_;
  bool reading_ = false;
  bool writing_ = false;
  bool exhausted_ = false;
};

}  // namespace

void write_in_order(unsigned threads, const std::function<Job()>& next_job) {
  Scheduler scheduler(threads, next_job);
  std::vector<std::thread> helpers;
  for (unsigned thread = 1; thread < threads; ++thread) {
    try {
      helpers.emplace_back([&scheduler, thread] { scheduler.work(thread); });
    } catch (const std::exception&) {
      break;  // Fewer threads give the same output.
    }
  }
  scheduler.work(0);
  for (std::thread& helper : helpers) helper.join();
  scheduler.rethrow_failure();
}

void write_job_in_order(unsigned threads, Job job) {
  write_in_order(threads, [&job] { return std::exchange(job, {}); });
}

}  // namespace runfold::cli

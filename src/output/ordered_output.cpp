#include "output/ordered_output.hpp"

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "parallel/tasks.hpp"
#include "runfold/error.hpp"

namespace runfold::output {
namespace {

/// Gives each free thread its next step: to write a chunk, to format one, or to run a new job.
///
/// It cannot deadlock. Chunks are formatted earliest first, and a thread that is running a job
/// formats no chunk of a later job. So a thread only waits for output that comes before its own.
class Scheduler {
 public:
  Scheduler(unsigned threads, const std::function<Job()>& next_job)
      : most_pending_(2 * size_t{threads}), next_job_(next_job) {}

  void work(unsigned thread) noexcept {
    Lock lock(mutex_);
    try {
      while (!failure_ && !(exhausted_ && jobs_.empty())) {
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

  /// The chunks that a job may have waiting while an earlier job is unfinished.
  static constexpr size_t kChunksAhead = 8;

  /// Unwinds a job or a chunk once another has failed.
  struct Stopped {};

  struct PendingChunk {
    Chunk chunk;
    Buffer buffer;
    std::exception_ptr error;
    bool formatted = false;
  };

  /// The unwritten chunks of one job. Threads have taken the first `taken` of them.
  struct JobOutput {
    std::deque<PendingChunk> chunks;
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
    if (writing_ || jobs_.empty()) return false;
    JobOutput& owner = jobs_.front();
    if (owner.chunks.empty()) {
      if (!owner.ended) return false;
      if (owner.error) stop(owner.error);
      jobs_.pop_front();
    } else {
      PendingChunk& pending = owner.chunks.front();
      if (!pending.formatted) return false;
      writing_ = true;
      if (!pending.error) {
        pending.error =
            attempt_unlocked(lock, [&] { pending.chunk.write(pending.buffer.bytes()); });
      }
      writing_ = false;
      if (pending.error) stop(pending.error);
      spare_buffers_.push_back(std::move(pending.buffer));
      owner.chunks.pop_front();
      --owner.taken;
    }
    changed_.notify_all();
    return true;
  }

  /// Looks no further than the job `last`, if that is given.
  bool format_next(Lock& lock, unsigned thread, const JobOutput* last) {
    for (JobOutput& owner : jobs_) {
      if (owner.taken < owner.chunks.size()) {
        format(lock, thread, owner.chunks[owner.taken++]);
        return true;
      }
      if (&owner == last) break;
    }
    return false;
  }

  bool run_job(Lock& lock, unsigned thread) {
    if (exhausted_ || fetching_job_ || jobs_.size() > most_pending_) return false;
    JobOutput& owner = jobs_.emplace_back();
    Job job;
    fetching_job_ = true;
    owner.error = attempt_unlocked(lock, [&] { job = next_job_(); });
    fetching_job_ = false;
    exhausted_ = !job;
    changed_.notify_all();
    if (job) {
      owner.error = attempt_unlocked(lock, [&] {
        std::exchange(job, {})([&](Chunk chunk) { submit(thread, owner, std::move(chunk)); });
      });
    }
    owner.ended = true;
    return true;
  }

  void format(Lock& lock, unsigned thread, PendingChunk& pending) {
    if (!spare_buffers_.empty()) {
      pending.buffer = std::move(spare_buffers_.back());
      spare_buffers_.pop_back();
    }
    pending.error = attempt_unlocked(lock, [&] {
      pending.buffer.reset([&](std::string_view bytes) { write_early(pending, bytes); });
      std::exchange(pending.chunk.format, {})(pending.buffer, thread);
    });
    pending.formatted = true;
    changed_.notify_all();
  }

  /// For a chunk that outgrows its buffer: waits until all before it is written.
  void write_early(const PendingChunk& pending, std::string_view bytes) {
    Lock lock(mutex_);
    while (!failure_ && (jobs_.front().chunks.empty() || &jobs_.front().chunks[0] != &pending)) {
      if (!write_first(lock)) changed_.wait(lock);
    }
    if (failure_) throw Stopped{};
    lock.unlock();
    pending.chunk.write(bytes);
  }

  void submit(unsigned thread, JobOutput& owner, Chunk chunk) {
    Lock lock(mutex_);
    owner.chunks.emplace_back().chunk = std::move(chunk);
    changed_.notify_all();
    while (!failure_ &&
           owner.chunks.size() >= (&owner == &jobs_.front() ? most_pending_ : kChunksAhead)) {
      if (!write_first(lock) && !format_next(lock, thread, &owner)) changed_.wait(lock);
    }
    if (failure_) throw Stopped{};
  }

  const size_t most_pending_;  // bounds the jobs in flight, and the chunks of the first job
  const std::function<Job()>& next_job_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<JobOutput> jobs_;
  std::vector<Buffer> spare_buffers_;
  std::exception_ptr failure_;
  bool fetching_job_ = false;
  bool writing_ = false;
  bool exhausted_ = false;
};

}  // namespace

unsigned checked_threads(unsigned threads) {
  if (threads > Output::kMostThreads) {
    throw ArgumentError("threads must be at most " + std::to_string(Output::kMostThreads));
  }
  return threads == 0 ? parallel::available_threads() : threads;
}

unsigned checked_threads(const Output& output) {
  require_sink(output.sink);
  return checked_threads(output.threads);
}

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

}  // namespace runfold::output

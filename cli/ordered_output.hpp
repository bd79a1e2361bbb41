#pragma once

#include <functional>
#include <string_view>

#include "page.hpp"

/// Output that many threads produce, written as one thread would have, in bounded memory.
///
/// Work has two levels. A job finds results, such as the hits of a batch of patterns, and submits
/// them in pieces, which any thread may format. A job that is too far ahead of the output helps
/// with earlier pieces or waits, so even a single job keeps all threads busy.
namespace runfold::cli {

struct Piece {
  /// Runs on any thread, whose number is below the `threads` of write_in_order.
  std::function<void(Page& page, unsigned thread)> format;

  /// Takes the bytes, perhaps in several calls. Calls come one at a time and in order.
  std::function<void(std::string_view bytes)> write;
};

using Submit = std::function<void(Piece piece)>;
using Job = std::function<void(const Submit& submit)>;

/// Runs the jobs that `next_job` returns, until it returns an empty one; it is called by one thread
/// at a time. An exception from any of these functions is rethrown here, after all the output that
/// comes before it has been written.
void write_in_order(unsigned threads, const std::function<Job()>& next_job);

/// The same for a single job.
void write_job_in_order(unsigned threads, Job job);

}  // namespace runfold::cli

// The parent's side: starts workers, watches their time and memory, and says how each ended.
#include "bench/worker/worker.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <memory>

#include "bench/worker/interruption.hpp"
#include "bench/worker/worker_process.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

std::size_t resident_bytes(pid_t process) {
  std::size_t pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> pages >> pages;
  return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

void cannot_start_worker() {
  throw LimitError(fmt::format("cannot start a worker process: {}", std::strerror(errno)));
}

Messages split_messages(std::string_view bytes) {
  Messages messages;
  for (std::uint64_t size = 0; bytes.size() >= sizeof size; bytes.remove_prefix(size)) {
    size = from_message<std::uint64_t>(bytes);
    bytes.remove_prefix(sizeof size);
    if (size > bytes.size()) break;
    messages.emplace_back(bytes.substr(0, size));
  }
  return messages;
}

void Worker::Unmap::operator()(Mailbox* mailbox) const { munmap(mailbox, sizeof *mailbox); }

Worker::Worker(const Job& job, std::size_t memory_bytes)
    : memory_bytes_(memory_bytes), inherited_bytes_(resident_bytes(getpid())) {
  void* shared =
      mmap(nullptr, sizeof(Mailbox), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) cannot_start_worker();
  mailbox_.reset(new (shared) Mailbox());
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) cannot_start_worker();
  pipe_.emplace(ends[0]);
  const Descriptor writing(ends[1]);
  const pid_t parent = getpid();
  std::signal(SIGCHLD, SIG_DFL);  // if it were ignored, there would be no status to wait for
  std::fflush(nullptr);
  process_ = fork();
  if (process_ < 0) cannot_start_worker();
  if (process_ > 0) return;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_FAILURE);
  become_worker(job, *mailbox_, writing.number());
}

Worker::~Worker() {
  if (process_ <= 0) return;
  kill(process_, SIGKILL);
  reap();
}

bool Worker::receive() {
  char block[1 << 16];
  const ssize_t got = TEMP_FAILURE_RETRY(read(pipe(), block, sizeof block));
  if (got > 0) received_.append(block, static_cast<std::size_t>(got));
  return got > 0;
}

void Worker::watch() {
  const Clock::duration elapsed = Clock::now() - last_watch_;
  if (elapsed < kWatchInterval) return;
  last_watch_ += elapsed;
  const std::uint64_t limit_resets = mailbox_->limit_resets;
  // A long gap means that the whole program was suspended, which is not the worker's fault.
  waited_ += std::min<Clock::duration>(elapsed, 10 * kWatchInterval);
  if (limit_resets != limit_resets_) waited_ = {};
  limit_resets_ = limit_resets;
  const double seconds = mailbox_->seconds;
  if (limit_resets > 0 && waited_.count() > seconds) {
    stop(fmt::format("it took more than {:.3g} s (--timeout raises the limit)", seconds));
  } else if (resident_bytes(process_) > inherited_bytes_ + memory_bytes_) {
    stop(fmt::format("it took more than {} MiB of memory (--memory raises the limit)",
                     memory_bytes_ >> 20));
  }
}

WorkerResult Worker::result() {
  const int status = reap();
  const auto& block = mailbox_->block;
  const std::size_t at = received_.size() % block.size();
  if (mailbox_->sent > received_.size()) {
    received_.append(&block[at], std::min(mailbox_->sent - received_.size(), block.size() - at));
  }
  return {split_messages(received_), failure(status), mailbox_->end == Mailbox::End::bad_input};
}

void Worker::stop(std::string reason) {
  if (stopped_for_.empty()) stopped_for_ = std::move(reason);
  kill(process_, SIGKILL);
}

int Worker::reap() {
  int status = 0;
  TEMP_FAILURE_RETRY(waitpid(process_, &status, 0));
  process_ = 0;
  return status;
}

std::optional<Failure> Worker::failure(int status) const {
  const std::string reason = mailbox_->reason.data();
  switch (mailbox_->end) {
    case Mailbox::End::returned:
      return std::nullopt;
    case Mailbox::End::not_applicable:
      return Failure{Status::not_applicable, reason};
    case Mailbox::End::limit:
      return Failure{Status::limit, reason};
    case Mailbox::End::bad_input:
    case Mailbox::End::exception:
      return Failure{Status::crashed, reason};
    case Mailbox::End::call_stack_full:
      return Failure{Status::limit, fmt::format("it overflowed a call stack of {} MiB",
                                                reservable(kCallStackBytes) >> 20)};
    case Mailbox::End::buffer_full:
      return Failure{Status::limit, "it overflowed its parse stack or the output buffer"};
    case Mailbox::End::none:
      break;
  }
  if (!stopped_for_.empty()) return Failure{Status::limit, stopped_for_};
  if (WIFSIGNALED(status)) {
    return Failure{Status::crashed, fmt::format("it died of signal {} ({})", WTERMSIG(status),
                                                strsignal(WTERMSIG(status)))};
  }
  return Failure{Status::crashed, fmt::format("it exited with status {}", WEXITSTATUS(status))};
}

WorkerResult run_worker(const Job& job, std::size_t memory_bytes) {
  Worker worker(job, memory_bytes);
  for (bool is_running = true; is_running;) {
    pollfd pipe{worker.pipe(), POLLIN, 0};
    poll(&pipe, 1, kWatchInterval.count());
    stop_if_interrupted();
    is_running = pipe.revents == 0 || worker.receive();
    if (is_running) worker.watch();
  }
  WorkerResult result = worker.result();
  stop_if_interrupted();  // Ctrl-C kills the worker too, which must not count as a crash
  return result;
}

}  // namespace parsebench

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
#include <list>
#include <memory>

#include "bench/worker/interruption.hpp"
#include "bench/worker/mailbox.hpp"
#include "system/native/descriptor.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kWatchInterval{50};

[[noreturn]] void cannot_start() {
  throw LimitError(fmt::format("cannot start a worker process: {}", std::strerror(errno)));
}

std::size_t resident_bytes(pid_t process) {
  std::size_t pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> pages >> pages;
  return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

struct Unmap {
  void operator()(Mailbox* mailbox) const { munmap(mailbox, sizeof *mailbox); }
};

class Worker {
 public:
  Worker(std::size_t index, const Job& job, std::size_t memory_bytes)
      : index_(index), memory_bytes_(memory_bytes), inherited_bytes_(resident_bytes(getpid())) {
    void* shared =
        mmap(nullptr, sizeof(Mailbox), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) cannot_start();
    mailbox_.reset(new (shared) Mailbox());
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) cannot_start();
    pipe_.emplace(ends[0]);
    const Descriptor writing(ends[1]);
    const pid_t parent = getpid();
    std::signal(SIGCHLD, SIG_DFL);  // if it were ignored, there would be no status to wait for
    std::fflush(nullptr);
    process_ = fork();
    if (process_ < 0) cannot_start();
    if (process_ > 0) return;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(EXIT_FAILURE);
    become_worker(job, *mailbox_, writing.number());
  }
  ~Worker() {
    if (process_ <= 0) return;
    kill(process_, SIGKILL);
    reap();
  }

  std::size_t index() const { return index_; }
  int pipe() const { return pipe_.value().number(); }

  // Returns false at the end of the pipe.
  bool receive() {
    char block[1 << 16];
    const ssize_t got = TEMP_FAILURE_RETRY(read(pipe(), block, sizeof block));
    if (got > 0) received_.append(block, static_cast<std::size_t>(got));
    return got > 0;
  }

  void watch() {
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

  WorkerResult result() {
    const int status = reap();
    const auto& block = mailbox_->block;
    const std::size_t at = received_.size() % block.size();
    if (mailbox_->sent > received_.size()) {
      received_.append(&block[at], std::min(mailbox_->sent - received_.size(), block.size() - at));
    }
    WorkerResult result{{}, failure(status), mailbox_->end == Mailbox::End::bad_input};
    std::uint64_t size = 0;
    for (std::string_view rest = received_; rest.size() >= sizeof size; rest.remove_prefix(size)) {
      std::memcpy(&size, rest.data(), sizeof size);
      rest.remove_prefix(sizeof size);
      if (size > rest.size()) break;
      result.messages.emplace_back(rest.substr(0, size));
    }
    return result;
  }

 private:
  void stop(std::string reason) {
    if (stopped_for_.empty()) stopped_for_ = std::move(reason);
    kill(process_, SIGKILL);
  }

  int reap() {
    int status = 0;
    TEMP_FAILURE_RETRY(waitpid(process_, &status, 0));
    process_ = 0;
    return status;
  }

  std::optional<Failure> failure(int status) const {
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

  std::size_t index_;
  std::size_t memory_bytes_;
  std::size_t inherited_bytes_;
  std::unique_ptr<Mailbox, Unmap> mailbox_;
  std::optional<Descriptor> pipe_;
  pid_t process_ = 0;
  std::string received_;
  Clock::time_point last_watch_ = Clock::now();
  std::uint64_t limit_resets_ = 0;
  std::chrono::duration<double> waited_{};
  std::string stopped_for_;
};

}  // namespace

void run_workers(const std::vector<Job>& jobs, std::size_t at_once, std::size_t memory_bytes,
                 const std::function<Job(std::size_t, WorkerResult)>& finished) {
  std::list<Worker> workers;
  for (std::size_t next = 0; next < jobs.size() || !workers.empty();) {
    for (; next < jobs.size() && workers.size() < at_once; ++next) {
      workers.emplace_back(next, jobs[next], memory_bytes);
    }
    std::vector<pollfd> pipes;
    for (const Worker& worker : workers) pipes.push_back({worker.pipe(), POLLIN, 0});
    poll(pipes.data(), pipes.size(), kWatchInterval.count());
    stop_if_interrupted();
    auto following = workers.begin();
    for (const pollfd& pipe : pipes) {
      const auto worker = following++;
      if (pipe.revents == 0 || worker->receive()) {
        worker->watch();
        continue;
      }
      const std::size_t index = worker->index();
      WorkerResult result = worker->result();
      workers.erase(worker);
      stop_if_interrupted();  // Ctrl-C kills the workers too, which must not count as a crash
      if (const Job again = finished(index, std::move(result))) {
        workers.emplace_back(index, again, memory_bytes);
      }
    }
  }
}

WorkerResult run_worker(const Job& job, std::size_t memory_bytes) {
  WorkerResult only;
  run_workers({job}, 1, memory_bytes, [&](std::size_t, WorkerResult result) {
    only = std::move(result);
    return Job();
  });
  return only;
}

}  // namespace parsebench

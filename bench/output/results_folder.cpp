#include "bench/output/results_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <ctime>
#include <utility>

#include "bench/output/report_files.hpp"
#include "bench/output/results_json.hpp"
#include "bench/results/results_file.hpp"
#include "system/files.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

constexpr const char* kUsualParent = "parsebench-results";

std::string now(const char* format) {
  const std::time_t seconds = std::time(nullptr);
  char text[32];
  return {text, std::strftime(text, sizeof text, format, std::gmtime(&seconds))};
}

// Returns false if it was there already.
bool make_folder(const fs::path& path) {
  std::error_code error;
  const bool made = fs::create_directories(path, error);
  if (error)
    throw InputError(fmt::format("{}: cannot make the folder: {}", path.string(), error.message()));
  return made;
}

fs::path fresh_folder() {
  const std::string name = now("%Y-%m-%d-%H%M%S");
  for (unsigned twin = 1;; ++twin) {
    fs::path path = fs::path(kUsualParent) / (twin == 1 ? name : fmt::format("{}-{}", name, twin));
    if (make_folder(path)) return path;
  }
}

fs::path newest_folder() {
  fs::path newest;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(kUsualParent, absent)) {
    if (exists(entry.path() / "results.json", absent)) newest = std::max(newest, entry.path());
  }
  if (!newest.empty()) return newest;
  throw InputError(
      fmt::format("there is nothing to resume under {}; name the folder with --out", kUsualParent));
}

// Puts off Ctrl-C and its like, which would leave a draft file behind.
class Undisturbed {
 public:
  Undisturbed() {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&signals, signal);
    sigprocmask(SIG_BLOCK, &signals, &before_);
    // A cap on file size is to fail the write, as a full disk does.
    on_too_large_ = std::signal(SIGXFSZ, SIG_IGN);
  }
  ~Undisturbed() {
    std::signal(SIGXFSZ, on_too_large_);
    sigprocmask(SIG_SETMASK, &before_, nullptr);
  }
  Undisturbed(const Undisturbed&) = delete;
  Undisturbed& operator=(const Undisturbed&) = delete;

 private:
  sigset_t before_{};
  void (*on_too_large_)(int) = nullptr;
};

}  // namespace

ResultsFolder::ResultsFolder(const fs::path& path, IfExists if_exists) : path_(path) {
  if (path.empty()) path_ = if_exists == IfExists::resume ? newest_folder() : fresh_folder();
  made_ = make_folder(path_) || path.empty();
  lock_.emplace(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (lock_->number() < 0 || access(path_.c_str(), W_OK) != 0) {
    throw InputError(
        fmt::format("{}: cannot write there: {}", path_.string(), std::strerror(errno)));
  }
  // Some network file systems cannot lock a folder; the run goes on without.
  if (flock(lock_->number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(path_.string() + ": another run is writing there; choose another --out");
  }
  replaces_ = exists(results_file());
  if (!replaces_ || if_exists == IfExists::overwrite) return;
  if (if_exists == IfExists::refuse) {
    throw InputError(results_file().string() +
                     " exists; choose another --out, or give --overwrite to replace it or --resume "
                     "to go on with it");
  }
  earlier_ = read_results(results_file());
  log_.load(path_);
}

ResultsFolder::~ResultsFolder() {
  if (made_) rmdir(path_.c_str());
}

void ResultsFolder::save(const Results& results, const Summary& summary) {
  const std::string text = results_text(results, summary);
  const Undisturbed undisturbed;
  write_file_atomically(results_file(), text);
  if (std::exchange(replaces_, false)) {
    remove_report(path_);
    if (!earlier_) fs::remove(path_ / BenchmarkLog::kFileName);
  }
  log_.save(path_);
}

std::string time_stamp() { return now("%Y-%m-%dT%H:%M:%SZ"); }

}  // namespace parsebench

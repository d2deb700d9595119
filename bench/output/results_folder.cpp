#include "bench/output/results_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <ctime>
#include <set>
#include <utility>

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

// Returns false if the folder already exists.
bool make_folder(const fs::path& path) {
  std::error_code error;
  const bool made = fs::create_directories(path, error);
  if (error)
    throw InputError(fmt::format("{}: cannot make the folder: {}", path.string(), error.message()));
  return made;
}

fs::path fresh_folder() {
  const std::string name = now("%Y-%m-%d-%H%M%S");
  for (unsigned copy = 1;; ++copy) {
    fs::path path = fs::path(kUsualParent) / (copy == 1 ? name : fmt::format("{}-{}", name, copy));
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

// Blocks Ctrl-C and similar signals during a save, so that no temporary file is left behind.
class BlockedSignals {
 public:
  BlockedSignals() {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&signals, signal);
    sigprocmask(SIG_BLOCK, &signals, &before_);
    // With SIGXFSZ ignored, a limit on file size makes the write fail, as a full disk does.
    on_too_large_ = std::signal(SIGXFSZ, SIG_IGN);
  }
  ~BlockedSignals() {
    std::signal(SIGXFSZ, on_too_large_);
    sigprocmask(SIG_SETMASK, &before_, nullptr);
  }
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;

 private:
  sigset_t before_{};
  void (*on_too_large_)(int) = nullptr;
};

void remove_report_file(const fs::path& path) {
  std::error_code error;
  fs::remove(path, error);
  if (error)
    throw InputError(fmt::format("{}: cannot remove it: {}", path.string(), error.message()));
}

// A table or figure counts as the report's only if it exists in every format that a report writes.
// This keeps the user's own files.
void remove_whole_sets(const std::vector<fs::path>& folders,
                       const std::vector<std::string>& extensions) {
  std::error_code absent;
  std::set<std::string> names;
  for (const auto& entry : fs::directory_iterator(folders[0], absent))
    names.insert(entry.path().stem());
  for (const std::string& name : names) {
    std::vector<fs::path> files;
    for (const fs::path& folder : folders) {
      for (const std::string& extension : extensions) files.push_back(folder / (name + extension));
    }
    const auto is_there = [&](const fs::path& file) { return is_regular_file(file, absent); };
    if (std::all_of(files.begin(), files.end(), is_there))
      std::for_each(files.begin(), files.end(), remove_report_file);
  }
}

// Removes the files that a report has left in `folder`.
void remove_report(const fs::path& folder) {
  for (const char* name : {"report.html", "findings.md", "findings.json"})
    remove_report_file(folder / name);
  remove_whole_sets({folder / "tables"}, {".tex", ".md", ".csv"});
  remove_whole_sets({folder / "plots/paper", folder / "plots/slides"}, {".pdf", ".svg", ".png"});
  for (const char* name : {"tables", "plots/paper", "plots/slides", "plots"})
    rmdir((folder / name).c_str());  // only if it is empty
}

}  // namespace

ResultsFolder::ResultsFolder(const fs::path& path, IfExists if_exists) : path_(path) {
  if (path.empty()) path_ = if_exists == IfExists::resume ? newest_folder() : fresh_folder();
  made_ = make_folder(path_) || path.empty();
  lock_.emplace(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (lock_->number() < 0 || access(path_.c_str(), W_OK) != 0) {
    throw InputError(
        fmt::format("{}: cannot write there: {}", path_.string(), std::strerror(errno)));
  }
  // Some network file systems cannot lock a folder. The run then continues without the lock.
  if (flock(lock_->number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(path_.string() + ": another run is writing there; choose another --out");
  }
  replaces_ = exists(results_file());
  if (!replaces_ || if_exists == IfExists::overwrite) return;
  if (if_exists == IfExists::refuse) {
    throw InputError(results_file().string() +
                     " exists; choose another --out, or give --overwrite to replace it or --resume "
                     "to continue it");
  }
  earlier_ = read_results(results_file());
  log_.load(path_);
}

ResultsFolder::~ResultsFolder() {
  if (made_) rmdir(path_.c_str());
}

void ResultsFolder::save(const Results& results, const Summary& summary) {
  const std::string text = results_text(results, summary);
  const BlockedSignals blocked;
  write_file_atomically(results_file(), text);
  if (std::exchange(replaces_, false)) {
    remove_report(path_);
    if (!earlier_) fs::remove(path_ / BenchmarkLog::kFileName);
  }
  log_.save(path_);
}

std::string time_stamp() { return now("%Y-%m-%dT%H:%M:%SZ"); }

}  // namespace parsebench

#include "cli/input.h"

#include <algorithm>
#include <filesystem>

#include "cli/outcome.h"
#include "front/common/format.h"
#include "report/phrases.h"

namespace catabs::cli {
namespace {

std::vector<std::string> problem_files_in(const std::string& directory) {
  namespace fs = std::filesystem;
  std::vector<std::string> files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(directory, error), end; !error && entry != end;
       entry.increment(error)) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (format_of_extension(entry->path()) && !is_directory(entry->path().string())) {
      files.push_back(entry->path());
    }
  }
  if (error) throw UsageError("cannot read all of '" + printable(directory) + "': " + error.message());
  if (files.empty()) throw UsageError("'" + printable(directory) + "' holds no .pl, .smt2 or .json file");
  std::ranges::sort(files);
  return files;
}

}  // namespace

bool is_directory(const std::string& path) {
  std::error_code error;
  return path != "-" && std::filesystem::is_directory(path, error);
}

std::vector<std::string> expand_directories(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    if (is_directory(path)) {
      std::ranges::move(problem_files_in(path), std::back_inserter(files));
    } else {
      files.push_back(path);
    }
  }
  return files;
}

}  // namespace catabs::cli

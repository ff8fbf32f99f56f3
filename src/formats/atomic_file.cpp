#include "formats/atomic_file.hpp"

#include <algorithm>
#include <cerrno>
#include <random>
#include <system_error>

#include "support/reject.hpp"

namespace pitcut::formats {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view hidden_prefix = ".pitcut-";

/// A staged file is called by the name that it was to get.
[[noreturn]] void fail(fs::path path, std::error_code cause) {
  if (path.parent_path().filename().string().starts_with(hidden_prefix)) {
    path = path.parent_path().parent_path() / path.filename();
  }
  throw Error(fmt::format("cannot write {}: {}", path.string(), cause.message()));
}

std::error_code last_error() { return {errno, std::generic_category()}; }

std::string hidden_name() {
  std::random_device random;
  return fmt::format("{}{:08x}{:08x}", hidden_prefix, random(), random());
}

/// Compares files and not names, so that links and other spellings are seen through.
bool is_input(const fs::path& path, std::span<const fs::path> inputs) {
  return std::any_of(inputs.begin(), inputs.end(), [&](const fs::path& input) {
    std::error_code missing;
    return fs::equivalent(path, input, missing);
  });
}

void require_replaceable(const fs::path& path, std::span<const fs::path> inputs) {
  if (is_input(path, inputs)) {
    reject("{} is an input of this run, and will not be overwritten; choose another --out",
           path.string());
  }
  std::error_code missing;
  if (fs::is_directory(path, missing)) fail(path, make_error_code(std::errc::is_a_directory));
}

using Moves = std::vector<std::pair<fs::path, fs::path>>;

/// Makes every move, or undoes those that it made.
void move_all(const Moves& moves, const fs::path& folder) {
  for (std::size_t done = 0; done < moves.size(); ++done) {
    std::error_code error;
    fs::rename(moves[done].first, moves[done].second, error);
    if (!error) continue;
    const fs::path culprit = folder / moves[done].first.filename();
    std::error_code ignored;
    while (done-- > 0) fs::rename(moves[done].second, moves[done].first, ignored);
    fail(culprit, error);
  }
}

}  // namespace

AtomicFile::AtomicFile(std::filesystem::path target, std::span<const std::filesystem::path> inputs)
    : target_(std::move(target)) {
  require_replaceable(target_, inputs);
  std::error_code missing;
  if (!std::filesystem::is_other(target_, missing)) {
    if (is_symlink(target_, missing) && exists(target_, missing)) target_ = canonical(target_);
    draft_ = target_.parent_path() / hidden_name();
  }
  std::FILE* stream =
      draft_.empty() ? std::fopen(target_.c_str(), "wb") : std::fopen(draft_.c_str(), "wbx");
  if (stream == nullptr) fail(target_, last_error());
  stream_ = {stream, [](std::FILE* open) { return std::fclose(open); }};
}

AtomicFile::~AtomicFile() {
  std::error_code ignored;
  if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
}

void AtomicFile::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_.get()) != bytes.size()) {
    fail(target_, last_error());
  }
}

void AtomicFile::commit() {
  if (std::fclose(stream_.release()) != 0) fail(target_, last_error());
  if (draft_.empty()) return;
  std::error_code error;
  std::filesystem::rename(draft_, target_, error);
  if (error) fail(target_, error);
  draft_.clear();
}

ResultFolder::ResultFolder(std::filesystem::path folder, std::vector<std::filesystem::path> inputs)
    : folder_(std::move(folder)), inputs_(std::move(inputs)), drafts_(folder_ / hidden_name()) {
  std::error_code error;
  for (auto above = folder_; above.has_relative_path() && !exists(symlink_status(above, error));
       above = above.parent_path()) {
    created_.push_back(above);
  }
  std::filesystem::create_directories(drafts_ / "earlier", error);
  if (!error) return;
  remove_created();
  fail(folder_, error);
}

ResultFolder::~ResultFolder() { remove_created(); }

void ResultFolder::remove_created() noexcept {
  std::error_code ignored;
  std::filesystem::remove_all(drafts_, ignored);
  // `remove` spares a folder that holds anything.
  for (const auto& folder : created_) std::filesystem::remove(folder, ignored);
}

void ResultFolder::check(std::string_view name) const {
  require_replaceable(folder_ / name, inputs_);
}

std::filesystem::path ResultFolder::stage(std::string_view name) {
  check(name);
  staged_.emplace_back(name);
  return drafts_ / name;
}

void ResultFolder::retire(std::string_view name) {
  const std::filesystem::path file = folder_ / name;
  std::error_code missing;
  if (file.filename() == name && is_regular_file(file, missing) && !is_input(file, inputs_)) {
    retired_.emplace_back(name);
  }
}

void ResultFolder::commit() {
  std::vector<std::string> leaving(staged_.rbegin(), staged_.rend());
  for (const std::string& name : retired_) {
    if (std::find(leaving.begin(), leaving.end(), name) == leaving.end()) leaving.push_back(name);
  }
  Moves moves;
  for (const std::string& name : leaving) {
    std::error_code missing;
    if (!exists(symlink_status(folder_ / name, missing))) continue;
    moves.emplace_back(folder_ / name, drafts_ / "earlier" / name);
  }
  for (const std::string& name : staged_) moves.emplace_back(drafts_ / name, folder_ / name);
  move_all(moves, folder_);
  created_.clear();
  remove_created();
}

}  // namespace pitcut::formats

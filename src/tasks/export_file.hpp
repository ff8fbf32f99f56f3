#pragma once

#include <filesystem>
#include <pitcut/export.hpp>

#include "formats/atomic_file.hpp"
#include "output/export/programme.hpp"

namespace pitcut::tasks {

/// The file of an export. It is opened first, so that a fault in its name shows before any work.
class ExportFile {
 public:
  ExportFile(const Study& study, const std::filesystem::path& path, const ExportOptions& options,
             const Context& context);

  // Each of these writes the whole file, and puts it in place.
  void write_pit(const Mine& mine, const SolveOptions& solve);
  /// `advice` says how to shrink a file of gigabytes.
  void write_schedule(const ScheduleProblem& problem, const Message& advice);

 private:
  void announce_size(double bytes, const Message& advice) const;
  void write(output::Programme programme);

  formats::AtomicFile file_;
  ExportOptions options_;
  const Context& context_;
};

/// How to shrink the export of this mine. It continues a sentence, and may be empty.
[[nodiscard]] Message advice_on_size(const Mine& mine);

}  // namespace pitcut::tasks

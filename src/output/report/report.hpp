#pragma once

#include <pitcut/results.hpp>
#include <span>
#include <string_view>

#include "formats/atomic_file.hpp"
#include "output/details.hpp"
#include "output/table.hpp"

namespace pitcut::output {

/// The page in page/, with its style, scripts and libraries inlined by cmake/Report.cmake.
[[nodiscard]] std::string_view report_page();

/// Writes that page with the results in it. Requires `results.plan`.
void write_report(const Study& study, const LoadedStudy& loaded, const Results& results,
                  const ReportDetails& details, std::span<const Table> tables,
                  formats::AtomicFile& file, const Context& context);

}  // namespace pitcut::output

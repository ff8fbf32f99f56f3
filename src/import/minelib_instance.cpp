#include "import/minelib_instance.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <pitcut/block_schedule.hpp>
#include <set>
#include <string>

#include "formats/file_ending.hpp"
#include "formats/text/chunks.hpp"
#include "import/arc_files.hpp"
#include "import/number_line.hpp"
#include "support/reject.hpp"
#include "support/runtime.hpp"
#include "support/text.hpp"

namespace pitcut::importer {
namespace {

using formats::BadLine;

constexpr double infinity = std::numeric_limits<double>::infinity();
/// Marks an entry that no line has given yet.
constexpr double unread = std::numeric_limits<double>::quiet_NaN();

bool is_unread(double number) { return std::isnan(number); }

/// In capitals, with underscores for spaces.
std::string keyword_of(std::string_view text) {
  std::string keyword(trim(text));
  for (char& c : keyword) c = c == ' ' ? '_' : c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c;
  return keyword;
}

double number_or_infinity(NumberLine& line, std::string_view what) {
  if (line.has_field() && !line.starts_with_digits()) {
    const std::string word = keyword_of(NumberLine(line).word(what));
    const std::string_view bare =
        std::string_view(word).substr(word.find_first_of("+-") == 0 ? 1 : 0);
    if (bare == "INF" || bare == "INFINITY")
      return line.word(what)[0] == '-' ? -infinity : infinity;
  }
  return line.number(what);
}

class InstanceReader {
 public:
  explicit InstanceReader(const std::filesystem::path& file) : file_(file) {}

  void read_line(std::string_view text) {
    NumberLine line(separator_, text);
    const bool is_data = line.starts_with_digits();
    if (!is_data && (formats::is_comment(text) || trim(text).empty() || text == "\x1A")) return;
    if (given_.contains("EOF")) throw BadLine("the file goes on after EOF");
    if (!is_data) return read_keyword(text);
    if (read_data_ == nullptr) throw BadLine("these numbers are in no section");
    (this->*read_data_)(line);
    line.require_end();
  }

  ScheduleProblem finish() && {
    const std::string name = file_.string();
    if (problem_.values.empty()) reject("{} has no OBJECTIVE_FUNCTION; is it cut short?", name);
    if (const auto gap = std::ranges::find_if(problem_.values, is_unread);
        gap != problem_.values.end()) {
      reject("{} has no value for block {} of its {}; is it cut short?", name,
             static_cast<std::size_t>(gap - problem_.values.begin()) / problem_.destinations,
             problem_.blocks);
    }
    for (std::size_t number = 0; number < problem_.resources.size(); ++number) {
      Resource& resource = problem_.resources[number];
      if (const auto gap = std::ranges::find_if(resource.upper, is_unread);
          gap != resource.upper.end()) {
        reject("{} has no limit for resource {} in period {}; is it cut short?", name, number,
               gap - resource.upper.begin());
      }
      resource.use.resize(problem_.values.size());
      std::ranges::replace_if(resource.use, is_unread, 0.0);
      if (std::ranges::max(resource.lower) == -infinity) resource.lower.clear();
    }
    if (!problem_.resources.empty() && !given_.contains("RESOURCE_CONSTRAINT_COEFFICIENTS")) {
      reject("{} has no RESOURCE_CONSTRAINT_COEFFICIENTS; is it cut short?", name);
    }
    // Coefficients of 0 are left out, so nothing else would show that some are missing.
    if (!given_.contains("EOF"))
      reject("{} does not end in EOF, so it seems to be cut short", name);
    return std::move(problem_);
  }

 private:
  using ReadData = void (InstanceReader::*)(NumberLine&);

  void read_keyword(std::string_view text) {
    const std::size_t colon = std::min(text.find(':'), text.size());
    const std::string keyword = keyword_of(text.substr(0, colon));
    if (!given_.insert(keyword).second) throw BadLine(keyword + " is given twice");
    NumberLine rest(separator_, text.substr(colon));
    if (keyword == "OBJECTIVE_FUNCTION") {
      start_section(&InstanceReader::read_values);
    } else if (keyword == "RESOURCE_CONSTRAINT_LIMITS") {
      start_section(&InstanceReader::read_limit);
    } else if (keyword == "RESOURCE_CONSTRAINT_COEFFICIENTS") {
      start_section(&InstanceReader::read_coefficient);
    } else if (keyword == "GENERAL_CONSTRAINT_LIMITS" ||
               keyword == "GENERAL_CONSTRAINT_COEFFICIENTS") {
      start_section(&InstanceReader::refuse_general);
    } else if (keyword == "NAME") {
      return;
    } else if (keyword != "EOF") {
      read_header(keyword, rest);
    }
    rest.require_end();
  }

  void read_header(const std::string& keyword, NumberLine& rest) {
    const auto count = [&](std::size_t least, std::size_t most) {
      return rest.whole_number(keyword, least, most);
    };
    if (keyword == "TYPE") {
      const std::string type = keyword_of(rest.word("the type"));
      if (type != "CPIT" && type != "PCPSP") {
        throw BadLine("TYPE must be CPIT or PCPSP, not " + formats::in_quotes(type));
      }
      has_destinations_ = type == "PCPSP";
    } else if (keyword == "NBLOCKS") {
      problem_.blocks = count(1, Grid::max_cells);
    } else if (keyword == "NPERIODS") {
      problem_.periods = count(1, max_periods);
    } else if (keyword == "NDESTINATIONS") {
      problem_.destinations = count(1, max_destinations);
    } else if (keyword == "NRESOURCE_SIDE_CONSTRAINTS") {
      problem_.resources.resize(count(0, max_resources));
    } else if (keyword == "NGENERAL_SIDE_CONSTRAINTS") {
      if (rest.number(keyword) != 0) refuse_general(rest);
    } else if (keyword == "DISCOUNT_RATE") {
      problem_.discount_rate = rest.number(keyword);
      if (problem_.discount_rate < 0 || problem_.discount_rate > 1) {
        throw BadLine("DISCOUNT_RATE must be from 0 to 1, such as 0.1 for 10%");
      }
    } else {
      throw BadLine(formats::in_quotes(keyword) + " is no keyword of a .cpit or a .pcpsp file");
    }
    if (read_data_ != nullptr) throw BadLine(keyword + " must come before the sections");
  }

  void start_section(ReadData read_data) {
    if (std::exchange(read_data_, read_data) != nullptr) return;
    for (const std::string keyword :
         {"TYPE", "NBLOCKS", "NPERIODS", "NRESOURCE_SIDE_CONSTRAINTS", "DISCOUNT_RATE",
          has_destinations_ ? "NDESTINATIONS" : "TYPE"}) {
      if (!given_.contains(keyword)) throw BadLine("the header before this line lacks " + keyword);
    }
    if (!has_destinations_ && problem_.destinations > 1) {
      throw BadLine("a CPIT has one destination; for several, the TYPE is PCPSP");
    }
    require_room_for_schedule(problem_.blocks, problem_.periods, problem_.destinations,
                              problem_.resources.size());
    // A file that is too short for its blocks, even if packed, should claim no memory for them.
    constexpr std::size_t most_blocks_per_byte = 600;
    std::error_code is_a_pipe;
    if (problem_.blocks / most_blocks_per_byte > std::filesystem::file_size(file_, is_a_pipe)) {
      reject("{} is too short for its {} blocks; is it cut short?", file_.string(),
             problem_.blocks);
    }
    problem_.values.assign(problem_.blocks * problem_.destinations, unread);
    for (Resource& resource : problem_.resources) {
      resource.lower.assign(problem_.periods, -infinity);
      resource.upper.assign(problem_.periods, unread);
    }
  }

  void read_values(NumberLine& line) {
    const std::size_t block = line.place("the block", problem_.blocks);
    double* const values = &problem_.values[block * problem_.destinations];
    if (!is_unread(values[0])) throw BadLine(fmt::format("block {} is given twice", block));
    for (std::size_t destination = 0; destination < problem_.destinations; ++destination) {
      values[destination] = number_or_infinity(line, "the value at each destination");
      if (values[destination] == infinity) throw BadLine("a value cannot be plus infinity");
    }
  }

  void read_limit(NumberLine& line) {
    Resource& resource = problem_.resources[line.place("the resource", problem_.resources.size())];
    const std::size_t period = line.place("the period", problem_.periods);
    if (!is_unread(resource.upper[period])) throw BadLine("this limit is given twice");
    const std::string kind = keyword_of(line.word("L, G or I"));
    if (kind != "L" && kind != "G" && kind != "I") {
      throw BadLine("a limit's kind must be L, G or I, not " + formats::in_quotes(kind));
    }
    resource.lower[period] = kind == "L" ? -infinity : number_or_infinity(line, "the lower limit");
    resource.upper[period] = kind == "G" ? infinity : number_or_infinity(line, "the upper limit");
    if (resource.lower[period] > resource.upper[period]) {
      throw BadLine("the lower limit is above the upper");
    }
  }

  void read_coefficient(NumberLine& line) {
    std::size_t entry = line.place("the block", problem_.blocks) * problem_.destinations;
    if (has_destinations_) entry += line.place("the destination", problem_.destinations);
    std::vector<double>& use =
        problem_.resources[line.place("the resource", problem_.resources.size())].use;
    if (use.empty()) use.assign(problem_.values.size(), unread);
    if (!is_unread(use[entry])) throw BadLine("this coefficient is given twice");
    use[entry] = line.number("the amount");
  }

  // NOLINTNEXTLINE(readability-convert-member-functions-to-static): it is a `ReadData`
  void refuse_general(NumberLine& /*line*/) {
    throw BadLine(
        "general side constraints are not supported; state each as a resource, whose coefficients "
        "may have either sign");
  }

  const std::filesystem::path& file_;
  formats::Separator separator_{':'};
  ScheduleProblem problem_;
  bool has_destinations_ = false;
  std::set<std::string, std::less<>> given_;
  /// Reads a line of the current section. It is null in the header.
  ReadData read_data_ = nullptr;
};

}  // namespace

bool is_schedule_instance(const std::filesystem::path& file) {
  const std::string ending = formats::ending_of(file);
  return ending == ".cpit" || ending == ".pcpsp";
}

ModelSource numbered_blocks(std::size_t count, const std::filesystem::path& file) {
  ModelSource source;
  source.layout.file = file;
  source.rows.count = count;
  source.has_positions = source.has_block_size = false;
  source.grid = Grid({static_cast<int>(count), 1, 1});
  return source;
}

ScheduleProblem read_schedule_instance(const std::filesystem::path& file,
                                       const std::filesystem::path& precedence,
                                       const Context& context) {
  if (precedence.empty()) reject("{} needs --precedence, with its .prec file", file.string());
  return in_arena(context, [&] {
    InstanceReader reader(file);
    formats::TextFile text(file);
    formats::for_each_line(text, context, [&](std::string_view line) { reader.read_line(line); });
    ScheduleProblem problem = std::move(reader).finish();
    const Precedence arcs =
        read_precedence(precedence, numbered_blocks(problem.blocks, file), context);
    problem.precedence.assign(arcs.arcs.begin(), arcs.arcs.end());
    return problem;
  });
}

}  // namespace pitcut::importer

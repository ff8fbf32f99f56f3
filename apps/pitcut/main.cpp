#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <chrono>
#include <cstdlib>
#include <memory>
#include <pitcut/error.hpp>
#include <pitcut/options.hpp>
#include <pitcut/text.hpp>
#include <pitcut/version.hpp>
#include <sstream>
#include <thread>

#include "command.hpp"
#include "console.hpp"
#include "os/os.hpp"

namespace pitcut::cli {

namespace {

constexpr int failed = 1;
constexpr int bad_input = 2;

constexpr std::string_view general_examples = R"(Examples:
  pitcut inspect model.csv
  pitcut solve model.csv --value profit --slope 45 --factors 0.2:1:0.2 --out results
  pitcut solve --study study.toml --radius 60 --penalty 0.5 --compare

Run "pitcut COMMAND --help" for a command's options.
Exit status: 0 done, 2 bad usage or input, 1 anything else.)";

std::string dashed(std::string_view name) { return "--" + std::string(name); }

/// Shows the two forms of a switch as one.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_option_name(const CLI::Option* option, bool is_positional) const override {
    if (option->get_fnames().empty()) return Formatter::make_option_name(option, is_positional);
    return "--[no-]" + option->get_lnames().front();
  }
};

/// False for an option that is absent, and for a switch that was last turned off.
bool is_given(const CLI::Option& option) {
  return !option.empty() && (option.get_fnames().empty() || option.results().back() != "false");
}

/// The study options that `command` takes: those that no flag of its own hides.
std::vector<Option> options_of(const Command& command) {
  if (!command.task) return {};
  std::vector<Option> options(option_table().begin(), option_table().end());
  for (const Flag& flag : command.flags) {
    std::erase_if(options, [&](const Option& option) { return option.name == flag.name; });
  }
  return options;
}

CLI::Option* declare(CLI::App& parser, std::string_view name, std::string_view value_name,
                     std::string_view help) {
  const std::string description(help);
  if (value_name.empty()) {
    const std::string forms = dashed(name) + ",!--no-" + std::string(name);
    return parser.add_flag(forms, description)->take_last();
  }
  return parser.add_option(dashed(name), description)
      ->option_text(std::string(value_name))
      ->take_last();
}

void declare(CLI::App& parser, const Command& command) {
  parser.footer(std::string(command.examples));
  parser.allow_extras();
  for (const Flag& flag : command.flags) {
    CLI::Option* option = declare(parser, flag.name, flag.value_name, flag.help);
    if (flag.repeatable) option->take_all();
    option->required(flag.required);
  }
  declare(parser, "quiet", "", "no notes and no progress bar; warnings still show");
  if (!command.task) return;
  parser.add_option("MODEL", "a table, a MineLib .blocks or .upit, or one value a line; .gz too");
  declare(parser, "study", "FILE", "a TOML study file; a flag overrides it");
  for (const Option& option : options_of(command)) {
    // One that the task does not take is left out of the help, and answered with a warning.
    const std::string heading(option.tasks.contains(*command.task) ? option.group : "");
    declare(parser, option.name, option.value_name, option.help)->group(heading);
  }
}

void refuse_extras(const CLI::App& parser) {
  const std::vector<std::string> extras = parser.remaining();
  if (extras.empty()) return;
  std::vector<std::string> known;
  const bool is_option = extras.front().starts_with('-');
  if (is_option) {
    for (const CLI::Option* option : parser.get_options()) {
      for (const std::string& name : option->get_lnames()) known.push_back(dashed(name));
    }
  } else {
    for (const CLI::App* command : parser.get_subcommands({})) known.push_back(command->get_name());
  }
  const std::string word = extras.front().substr(0, extras.front().find('='));
  const std::string kind = is_option ? "option" : known.empty() ? "argument" : "command";
  throw InputError("unknown " + kind + " \"" + word + "\"" + did_you_mean(word, known));
}

Study study_of(const CLI::App& parser, const Command& command) {
  const CLI::Option& file = *parser.get_option("--study");
  Study study = file.empty() ? Study() : read_study(utf8_path(file.results().back()));
  std::vector<Override> overrides;
  for (const Option& option : options_of(command)) {
    const CLI::Option& given = *parser.get_option(dashed(option.name));
    if (!given.empty()) overrides.push_back({option.name, given.results().back()});
  }
  lay_over(study, overrides);
  const CLI::Option& model = *parser.get_option("MODEL");
  if (!model.empty()) study.model = utf8_path(model.results().back());
  if (study.model.empty()) throw InputError("name a MODEL, or a --study file that has one");
  return study;
}

/// Work that has not unwound within a second of Ctrl-C is cut short, which is safe because results
/// only ever appear by renaming.
std::stop_token stop_on_interrupt() {
  const std::stop_source source;
  os::on_interrupt(source, [] {
    std::this_thread::sleep_for(std::chrono::milliseconds(700));
    os::write(stderr, "pitcut: stopped on request\n");
    std::_Exit(failed);
  });
  return source.get_token();
}

int invoke(const CLI::App& parser, const Command& command) {
  Console console(is_given(*parser.get_option("--quiet")));
  Invocation invocation;
  invocation.context = console.context();
  invocation.context.stop = stop_on_interrupt();
  if (command.task) invocation.study = study_of(parser, command);
  for (const Flag& flag : command.flags) {
    const CLI::Option& given = *parser.get_option(dashed(flag.name));
    if (is_given(given)) invocation.flags.emplace(flag.name, given.results());
  }
  return command.run(invocation);
}

int parse_and_run(const std::vector<std::string>& arguments) {
  CLI::App parser("Nested open pits by minimum cut, with room to work at the bottom.", "pitcut");
  parser.set_version_flag("--version", "pitcut " + std::string(version()));
  parser.footer(std::string(general_examples));
  parser.allow_extras();
  parser.require_subcommand(0, 1);
  // On Windows, CLI11 would take a path that starts with / for an option.
  parser.allow_windows_style_options(false);
  parser.formatter(std::make_shared<HelpFormatter>());
  parser.get_formatter()->column_width(34);
  const std::vector<Command> commands{solve_command(),   inspect_command(), verify_command(),
                                      export_command(),  sweep_command(),   sensitivity_command(),
                                      generate_command()};
  for (const Command& command : commands) {
    CLI::App* child =
        parser.add_subcommand(std::string(command.name), std::string(command.summary));
    // Only the command that runs pays for declaring its options.
    if (arguments.size() > 1 && command.name == arguments[1]) declare(*child, command);
  }
  try {
    // The parser takes them last first, without the program's name.
    parser.parse(std::vector(arguments.rbegin(), arguments.rend() - (arguments.empty() ? 0 : 1)));
  } catch (const CLI::Success& request) {
    std::ostringstream answer;
    const int status = parser.exit(request, answer, answer);
    os::write(stdout, answer.view());
    return status;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()));
  }
  refuse_extras(parser);
  for (const Command& command : commands) {
    const CLI::App& child = *parser.get_subcommand(std::string(command.name));
    if (!child.parsed()) continue;
    refuse_extras(child);
    return invoke(child, command);
  }
  os::write(stderr, parser.help());
  return bad_input;
}

int fail(int status, std::string_view message) {
  os::write(stderr, "pitcut: " + printable(message) + '\n');
  return status;
}

int run(int argc, char** argv) {
  try {
    const int status = parse_and_run(os::start(argc, argv));
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      return fail(failed, "cannot write to standard output");
    }
    return status;
  } catch (const InputError& error) {
    return fail(bad_input, error.message().text(Spelling::flags));
  } catch (const Error& error) {
    return fail(failed, error.message().text(Spelling::flags));
  } catch (const std::bad_alloc&) {
    return fail(failed,
                "the system ran out of memory; close other programs, or use fewer --threads");
  } catch (const std::exception& error) {
    return fail(failed, error.what());
  }
}

}  // namespace
}  // namespace pitcut::cli

int main(int argc, char** argv) { return pitcut::cli::run(argc, argv); }

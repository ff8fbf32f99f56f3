#pragma once

// Strict readers of what we write as LP and MPS, and a solver that tries every pit.

#include <doctest/doctest.h>

#include <algorithm>
#include <limits>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace pitcut::test {

/// Maximise the objective, with every row at most 0.
struct LinearProgramme {
  using Terms = std::map<std::string, double>;

  Terms objective;
  std::map<std::string, Terms> rows;
  std::map<std::string, std::pair<double, double>> bounds;

  friend bool operator==(const LinearProgramme&, const LinearProgramme&) = default;
};

/// Calls `visit(section, words)` for each indented line, and returns the other lines but comments.
template <class Visit>
std::string visit_sections(const std::string& text, char comment, Visit visit) {
  std::istringstream lines(text);
  std::string section;
  std::string outline;
  for (std::string line; std::getline(lines, line);) {
    if (line.at(0) == ' ') {
      std::istringstream stream(line);
      std::vector<std::string> words;
      for (std::string word; stream >> word;) words.push_back(word);
      visit(section, words);
    } else if (line[0] != comment) {
      outline += (section = line) + ';';
    }
  }
  return outline;
}

inline LinearProgramme parse_lp(const std::string& text) {
  LinearProgramme lp;
  const auto outline = visit_sections(text, '\\', [&](const auto& section, const auto& words) {
    if (section == "Maximize" && words.size() == 3) {
      REQUIRE(lp.objective.emplace(words[2], std::stod(words[0] + words[1])).second);
    } else if (section == "Subject To") {
      auto& row = lp.rows[words[0].substr(0, words[0].find(':'))];
      row[words[1]] = 1;
      for (std::size_t at = 2; words.at(at) == "-"; at += 2) row[words[at + 1]] -= 1;
      REQUIRE(words.rbegin()[1] + words.back() == "<=0");
    } else if (section == "Bounds") {
      const double bound = std::stod(words.at(2));
      lp.bounds[words[0]] = {words[1] == "=" ? bound : 0, bound};
    }
  });
  REQUIRE(outline == "Maximize;Subject To;Bounds;End;");
  return lp;
}

inline LinearProgramme parse_mps(const std::string& text) {
  LinearProgramme lp;
  REQUIRE(text.find("\nOBJSENSE\n MAX\n") != std::string::npos);  // OR-Tools needs two lines
  std::string column;
  const auto outline = visit_sections(text, '*', [&](const auto& section, const auto& words) {
    if (section == "ROWS" && words[0] == "L") {
      lp.rows[words.at(1)];
    } else if (section == "COLUMNS") {
      // A column's entries must stand together.
      REQUIRE((words[0] == column || !lp.objective.contains(words[0])));
      column = words[0];
      for (std::size_t at = 1; at < words.size(); at += 2) {
        auto& terms = words[at] == "objective" ? lp.objective : lp.rows.at(words[at]);
        REQUIRE(terms.emplace(column, std::stod(words.at(at + 1))).second);
      }
    } else if (section == "BOUNDS") {
      const double bound = std::stod(words.at(3));
      lp.bounds[words[2]] = {words[0] == "FX" ? bound : 0, bound};
    }
  });
  REQUIRE(outline == "NAME pit;OBJSENSE;ROWS;COLUMNS;RHS;BOUNDS;ENDATA;");
  return lp;
}

/// Tries each x of 0s and 1s, with each y as small as its row allows.
inline double best_whole_solution(const LinearProgramme& lp, int cells) {
  constexpr double never = std::numeric_limits<double>::infinity();
  struct Charge {
    unsigned in = 0;
    unsigned out = 0;
    double cost = never;
  };
  std::vector<Charge> charges;
  for (const auto& [name, terms] : lp.rows) {
    Charge& charge = charges.emplace_back();
    for (const auto& [variable, coefficient] : terms) {
      if (variable[0] == 'y') {
        charge.cost = -lp.objective.at(variable);
      } else {
        (coefficient > 0 ? charge.in : charge.out) = 1U << std::stoi(variable.substr(1));
      }
    }
  }
  for (int cell = 0; cell < cells; ++cell) {
    const std::string x = 'x' + std::to_string(cell);
    charges.push_back({1U << cell, 0, lp.bounds.at(x).second == 0 ? never : -lp.objective.at(x)});
    if (lp.bounds.at(x).first == 1) charges.push_back({0, 1U << cell});
  }
  double best = -never;
  for (unsigned pit = 0; pit < 1U << cells; ++pit) {
    double objective = 0;
    for (const Charge& charge : charges) {
      if ((pit & (charge.in | charge.out)) == charge.in) objective -= charge.cost;
    }
    best = std::max(best, objective);
  }
  return best;
}

}  // namespace pitcut::test

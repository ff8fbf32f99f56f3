#include <cmath>

#include "bindings/c/boundary.hpp"

namespace c = pitcut::c;

pitcut_status pitcut_options_create(pitcut_context* context, pitcut_options** options) {
  return c::create(context, options, [] { return pitcut::SolveOptions{}; });
}

void pitcut_options_free(pitcut_options* options) { delete options; }

pitcut_status pitcut_options_set_factors(pitcut_context* context, pitcut_options* options,
                                         const double* factors, size_t count) {
  return c::guarded(context, [&] {
    if (count == 0 || count > pitcut::max_factors) {
      c::refuse("there are {} factors; there must be from 1 to {}", count, pitcut::max_factors);
    }
    const auto given = c::array(factors, count, "factors");
    c::required(options, "options").solve.factors =
        std::vector<pitcut::Factor>(given.begin(), given.end());
    options->has_factors = true;
  });
}

pitcut_status pitcut_options_set_every_pit(pitcut_context* context, pitcut_options* options,
                                           int every_pit) {
  return c::guarded(context,
                    [&] { c::required(options, "options").solve.every_pit = every_pit != 0; });
}

pitcut_status pitcut_options_set_min_width(pitcut_context* context, pitcut_options* options,
                                           double width) {
  return c::guarded(context, [&] {
    if (!std::isfinite(width) || width <= 0) {
      c::refuse("the minimum width is {}; it must be a positive length", width);
    }
    c::required(options, "options").solve.min_width = width;
  });
}

pitcut_status pitcut_options_set_ties(pitcut_context* context, pitcut_options* options, int ties) {
  return c::guarded(context, [&] {
    c::required(options, "options").solve.ties = c::choice(ties, pitcut::Ties::largest, "ties");
  });
}

pitcut_status pitcut_options_set_algorithm(pitcut_context* context, pitcut_options* options,
                                           int engine, int graph, int method) {
  return c::guarded(context, [&] {
    c::required(options, "options").solve.algorithm = {
        .engine = c::choice(engine, pitcut::Engine::boost, "engine"),
        .graph = c::choice(graph, pitcut::GraphForm::augmented, "graph"),
        .method = c::choice(method, pitcut::Method::iterative, "method")};
  });
}

pitcut_status pitcut_options_set_certify(pitcut_context* context, pitcut_options* options,
                                         int certify) {
  return c::guarded(context, [&] { c::required(options, "options").solve.certify = certify != 0; });
}

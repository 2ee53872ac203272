// The yardstick: LEMON's time for one matching of a graph that is already built. lemon.py compiles and calls it.
// Times are CPU seconds, so that a busy machine does not stretch the yardstick in our favour.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <cstdint>
#include <ctime>

#define EXPORTED extern "C" __attribute__((visibility("default")))

// `ends` holds two vertices for each edge.
static void fill(lemon::SmartGraph& graph, int vertices, int edges, const std::int32_t* ends) {
    graph.reserveNode(vertices);
    graph.reserveEdge(edges);
    for (int v = 0; v < vertices; ++v) graph.addNode();
    for (int e = 0; e < edges; ++e) graph.addEdge(graph.nodeFromId(ends[2 * e]), graph.nodeFromId(ends[2 * e + 1]));
}

static double since(std::clock_t start) { return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC; }

// Stores the size of a maximum matching in `size`.
EXPORTED double time_matching(int vertices, int edges, const std::int32_t* ends, int* size) {
    lemon::SmartGraph graph;
    fill(graph, vertices, edges, ends);

    const std::clock_t start = std::clock();
    lemon::MaxMatching<lemon::SmartGraph> matcher(graph);
    matcher.run();
    const double seconds = since(start);
    *size = matcher.matchingSize();
    return seconds;
}

// Stores the greatest weight of a perfect matching in `best`, if there is one.
EXPORTED double time_weighted(int vertices, int edges, const std::int32_t* ends, const std::int64_t* weights,
                              std::int64_t* best) {
    using Weights = lemon::SmartGraph::EdgeMap<long long>;
    lemon::SmartGraph graph;
    fill(graph, vertices, edges, ends);
    Weights weight(graph);
    for (int e = 0; e < edges; ++e) weight[graph.edgeFromId(e)] = weights[e];

    const std::clock_t start = std::clock();
    lemon::MaxWeightedPerfectMatching<lemon::SmartGraph, Weights> matcher(graph, weight);
    const bool found = matcher.run();
    const double seconds = since(start);
    if (found) *best = matcher.matchingWeight();
    return seconds;
}

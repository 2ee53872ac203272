// The yardstick: LEMON's time for one maximum matching of a graph that is already built. lemon.py compiles and calls it.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <cstdint>
#include <ctime>

// `ends` holds two vertices for each edge. Stores the matching's size in `size`.
// Returns CPU seconds, so that a busy machine does not stretch the yardstick in our favour.
extern "C" __attribute__((visibility("default")))
double time_matching(int vertices, int edges, const std::int32_t* ends, int* size) {
    lemon::SmartGraph graph;
    graph.reserveNode(vertices);
    graph.reserveEdge(edges);
    for (int v = 0; v < vertices; ++v) graph.addNode();
    for (int e = 0; e < edges; ++e) graph.addEdge(graph.nodeFromId(ends[2 * e]), graph.nodeFromId(ends[2 * e + 1]));

    const std::clock_t start = std::clock();
    lemon::MaxMatching<lemon::SmartGraph> matcher(graph);
    matcher.run();
    const std::clock_t end = std::clock();
    *size = matcher.matchingSize();
    return static_cast<double>(end - start) / CLOCKS_PER_SEC;
}

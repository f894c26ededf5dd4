// One training step on the processor's fastest target, without Node, so that an emulator can run it.
// Takes windows, steps, nodes and width. Reads and writes raw arrays, in the order below.
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "../../src-main/engines/kernels/core/engine.h"
#include "../../src-main/engines/kernels/core/processor.h"

template <class Item>
std::vector<Item> readArray(kits::Size count) {
  std::vector<Item> items(count);
  if (std::fread(items.data(), sizeof(Item), items.size(), stdin) != items.size()) std::exit(1);
  return items;
}

int main(int, char** words) {
  kits::Batch batch{};
  batch.windows = std::atoi(words[1]);
  batch.steps = std::atoi(words[2]);
  batch.nodes = std::atoi(words[3]);
  batch.width = std::atoi(words[4]);
  const kits::Size cells = batch.windows * batch.steps * batch.nodes;
  const auto parameters = readArray<float>(kits::parameterCount(batch.width));
  const auto graph = readArray<float>(batch.nodes * batch.nodes);
  const auto input = readArray<float>(cells);
  const auto mask = readArray<std::uint8_t>(cells);
  batch.parameters = parameters.data();
  batch.graph = graph.data();
  batch.input = input.data();
  batch.mask = mask.data();

  const kits::Target& target = kits::runnableTargets().front();
  kits::ThreadPool pool;
  std::vector<float> out(1 + 2 * cells + parameters.size());  // loss, both passes, gradients
  out[0] = kits::Engine(pool).differentiate({target.kernels, 2}, batch, {nullptr, nullptr, 1},
                                            {&out[1], &out[1 + cells], &out[1 + 2 * cells]});
  std::fwrite(out.data(), sizeof(float), out.size(), stdout);
  std::fputs(target.name, stderr);
}

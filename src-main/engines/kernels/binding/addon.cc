// The N-API face of the engine; library.ts gives its types. JavaScript owns every array.
#include "../core/adam.h"
#include "../core/engine.h"
#include "../core/mat-mul.h"
#include "../core/processor.h"
#include "arguments.h"

namespace kits {
namespace {

constexpr Size kMostThreads = 1024, kGreatestWidth = 1024;

Compute computeOf(const Fields& compute) {
  const std::string name = compute.text("target");
  for (const Target& target : runnableTargets()) {
    if (name == target.name) return {target.kernels, compute.count("threads", 1, kMostThreads)};
  }
  compute.refuse("target", "one that this processor can run");
}

template <class Item>
Item* cellsOf(const Fields& owner, const char* name, const Batch& batch) {
  return owner.array<Item>(name, {batch.windows, batch.steps, batch.nodes});
}

Batch batchOf(const Fields& call) {
  const Fields given = call.fields("batch"), graph = given.fields("graph");
  Batch batch;
  batch.width = call.count("width", kWidestVector, kGreatestWidth);
  if (batch.width % kWidestVector != 0) call.refuse("width", "a multiple of 16");
  batch.windows = given.count("windows", 1);
  batch.steps = given.count("steps", 1);
  batch.nodes = graph.count("nodes", 1);
  batch.passiveTargets = 0;
  batch.parameters = call.array<float>("parameters", {parameterCount(batch.width)});
  batch.graph = graph.array<float>("weights", {batch.nodes, batch.nodes});
  batch.input = cellsOf<float>(given, "input", batch);
  batch.mask = cellsOf<std::uint8_t>(given, "mask", batch);
  return batch;
}

Loss lossOf(const Fields& call, const Batch& batch) {
  const auto cycleWeight = static_cast<float>(call.number("cycleWeight"));
  if (!call.fields("batch").has("labels")) return {nullptr, nullptr, cycleWeight};
  const Fields labels = call.fields("batch").fields("labels");
  return {cellsOf<float>(labels, "values", batch), cellsOf<float>(labels, "weights", batch),
          cycleWeight};
}

Matrices matricesOf(const Fields& operand, Size batches, Size rows, Size columns) {
  const Size stored = operand.count("batches", 0);
  if (stored != 1 && stored != batches) operand.refuse("batches", "1 or the product's");
  const float* values = operand.array<float>("values", {stored, rows, columns});
  return stackOf(values, stored, rows, columns, operand.flag("isTransposed"));
}

class Addon : public Napi::Addon<Addon> {
 public:
  Addon(Napi::Env env, Napi::Object exports) {
    Napi::Array targets = Napi::Array::New(env);
    for (const Target& target : runnableTargets()) targets.Set(targets.Length(), target.name);
    DefineAddon(exports, {
                             InstanceValue("targets", targets),
                             InstanceMethod("forward", &Addon::forward),
                             InstanceMethod("differentiate", &Addon::differentiate),
                             InstanceMethod("adam", &Addon::adam),
                             InstanceMethod("matMul", &Addon::matMul),
                         });
  }

 private:
  void forward(const Napi::CallbackInfo& info) {
    const Fields call(info[1]);
    const Fields given = call.fields("batch");
    Batch batch = batchOf(call);
    if (given.has("passiveTargets")) batch.passiveTargets = given.count("passiveTargets", 0, batch.nodes - 1);
    engine_.forward(computeOf(Fields(info[0])), batch, cellsOf<float>(call, "firstPass", batch));
  }

  Napi::Value differentiate(const Napi::CallbackInfo& info) {
    const Fields call(info[1]);
    const Batch batch = batchOf(call);
    const Loss loss = lossOf(call, batch);
    const CycleOutputs outputs{
        cellsOf<float>(call, "firstPass", batch),
        loss.cycleWeight == 0 ? nullptr : cellsOf<float>(call, "secondPass", batch),
        call.array<float>("gradients", {parameterCount(batch.width)})};
    return Napi::Number::New(
        info.Env(), engine_.differentiate(computeOf(Fields(info[0])), batch, loss, outputs));
  }

  Napi::Value adam(const Napi::CallbackInfo& info) {
    const Fields call(info[1]);
    const Size count = call.count("count", 0);
    const AdamArrays arrays{
        count, call.array<float>("gradients", {count}), call.array<float>("parameters", {count}),
        call.array<float>("means", {count}), call.array<float>("squares", {count})};
    const AdamStep step{call.number("step"),  call.number("rate"),    call.number("beta1"),
                        call.number("beta2"), call.number("epsilon"), call.number("clipNorm")};
    return Napi::Number::New(info.Env(),
                             kits::adam(pool_, computeOf(Fields(info[0])), arrays, step));
  }

  void matMul(const Napi::CallbackInfo& info) {
    const Fields call(info[1]);
    MatMul job;
    job.batches = call.count("batches", 0);
    job.rows = call.count("rows", 0);
    job.columns = call.count("columns", 0);
    job.depth = call.count("depth", 0);
    job.left = matricesOf(call.fields("left"), job.batches, job.rows, job.depth);
    job.right = matricesOf(call.fields("right"), job.batches, job.depth, job.columns);
    job.out = call.array<float>("out", {job.batches, job.rows, job.columns});
    kits::matMul(pool_, computeOf(Fields(info[0])), job);
  }

  ThreadPool pool_;
  Engine engine_{pool_};
};

}  // namespace
}  // namespace kits

using KitsAddon = kits::Addon;
NODE_API_ADDON(KitsAddon)

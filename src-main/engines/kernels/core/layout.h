// The plain data that the engine hands to the kernels. Arrays are row-major.
//
//   B  windows in a batch      N  nodes           D  width, a multiple of 16
//   T  steps in a window       R  nodes in a block, at most kBlockNodes
//
// A cell is one node at one step. 2D is a cell's features under each of the two supports, or, in
// fusion, its own features and then its partner's.
#pragma once

#include <cstddef>
#include <cstdint>

namespace kits {

using Size = std::ptrdiff_t;

constexpr Size kWidestVector = 16;
constexpr Size kSupports = 2;
constexpr Size kTaps = 3;
// Winograd's F(4, 3): six products give four steps, where the taps themselves would take twelve.
constexpr Size kTileSteps = 4;
constexpr Size kTilePoints = 6;
// Keeps a block's operands and a layer's weights together in a level-2 cache.
constexpr Size kBlockNodes = 60;

// These are static so that no copy compiled for one instruction set can be linked into another's.
static constexpr Size lesser(Size a, Size b) { return a < b ? a : b; }
static constexpr Size partsOf(Size count, Size part) { return (count + part - 1) / part; }
static constexpr Size roundUp(Size count, Size unit) { return partsOf(count, unit) * unit; }
static constexpr Size tableSize(Size width) { return (width + 1) * kTaps * 2 * 2 * width; }

template <class Float>
struct Layer {
  Float* weight;
  Float* bias;
};

// Views of the flat array of parameters, or of their gradients, in the order of `kitsShapes`.
template <class Float>
struct Parameters {
  Layer<Float> embed;    // D
  Layer<Float> conv[3];  // tap × support × D × D
  Layer<Float> fuse;     // 2D × D
  Layer<Float> readout;  // D
};

// Both supports share one list of neighbours, so one load of a neighbour serves both.
struct Link {
  std::int32_t node;
  float weight[kSupports];
};

struct Links {
  const Size* starts;  // N + 1
  const Link* links;
};

// relu(weight · x + bias) is linear in x between the thresholds at which a channel turns on or off.
struct Pieces {
  float* thresholds;       // D, ascending; x lies in piece p when it exceeds p of them
  std::int32_t* channels;  // D: the channel that turns at each threshold
};

// A layer's weights as the right operand of `multiply`, in the engine's precision.
struct PackedWeights {
  float* forward;
  float* backward;
};

// What all windows of one call share.
struct Model {
  Size nodes;
  Size activeNodes;  // the first nodes, which alone can be neighbours and partners
  Size width;
  Parameters<const float> parameters;
  Links supports;
  Links transposedSupports;
  Pieces pieces;
  float* table;           // (D + 1) × tap × {slope, offset} × 2D: the embedding times conv.0
  PackedWeights conv[2];  // conv.1 and conv.2, each point × 2D × D
  PackedWeights fuse;     // 2D × D forward, D × 2D backward
};

// Each part is prepared by one task. The first pass alone needs those before kConv1Backward.
enum class ModelPart {
  kTable,
  kConv1Forward,
  kConv2Forward,
  kFuseForward,
  kConv1Backward,
  kConv2Backward,
  kFuseBackward,
  kCount,
};

struct Window {
  Size steps;
  const float* input;        // T × N
  const std::uint8_t* mask;  // T × N
};

struct Match {
  std::int32_t partner;  // kNoPartner where all nodes have the same mask
  float cosine;
  float norm;  // of the cell's own features
};
constexpr std::int32_t kNoPartner = -1;

// What a pass keeps for its backward pass, which overwrites each layer's output with the gradient
// before that layer's relu.
struct Activations {
  std::int32_t* pieces;  // T × N
  Match* matches;        // T × N
  float* conv[3];        // each T × N × D
  float* fused;          // T × N × D
};

// Fusion's search at one step. C is the size of the group that lies across, rounded up to vectors.
struct SearchScratch {
  std::int32_t* groups[3];  // each N, padded: the active nodes with each mask value, and the passive targets
  float* directions;        // N × D
  float* total;             // D
  float* offsets;           // N
  float* columns;           // D × C
  float* columnOffsets;     // C
  float* bestLikenesses;    // C
  float* bestRows;          // C
  float* dots;              // R × C
};

struct Scratch {
  float* wide;      // point × R × 2D
  float* narrow;    // point × R × D
  float* operands;  // R × 2D: rounded operands of one product
  float* twoSteps;  // 2 × N × 2D
  float* weights;   // (tap + 1) × 2D × D, while weights are packed
  SearchScratch search;
};

// One thread's memory. A first pass alone needs only `scratch`, `passes[0]` and `output`.
struct Workspace {
  Scratch scratch;
  Activations passes[2];
  float* output;             // T × N
  float* secondInput;        // T × N
  std::uint8_t* secondMask;  // T × N
  float* firstGradient;      // T × N
  float* secondGradient;     // T × N
  float* tableGradient;      // as Model::table
  float* convGradients[2];   // each point × D × 2D
};

// The supervised loss is Σ weights · |first pass − values|.
struct Labels {
  const float* values;
  const float* weights;  // null gives each reading `evenWeight`
  float evenWeight;
};

// Consecutive windows whose gradients one thread sums.
struct Share {
  Size windows;
  Window first;
  Labels labels;
  float cycleWeight;            // of one cell's error
  float* firstPass;             // windows × T × N
  float* secondPass;            // null skips the second pass
  Parameters<float> gradients;  // zero on entry
};

// out = left · right, or out += left · right. `columns` is a multiple of the vector length.
struct Product {
  Size rows, columns, depth;
  const float* left;  // rows × depth, with any strides
  Size leftRowStride, leftDepthStride;
  const float* right;  // depth × columns
  float* out;          // rows × columns
  bool accumulate;
};

struct AdamArrays {
  Size count;
  const float* gradients;
  float *parameters, *means, *squares;
};

struct AdamFactors {
  float clip, meanRate, squareRate, stepSize, epsilon;
};

}  // namespace kits

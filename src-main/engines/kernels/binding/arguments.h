// Reads JavaScript's arguments. Every array is held against the length that the kernels will use,
// so a wrong call throws instead of reaching outside its memory.
#pragma once

#include <napi.h>

#include <cmath>
#include <initializer_list>
#include <string>
#include <type_traits>

#include "../core/layout.h"

namespace kits {

class Fields {
 public:
  explicit Fields(Napi::Value object) : object_(object.As<Napi::Object>()) {}

  bool has(const char* name) const { return !object_.Get(name).IsUndefined(); }
  Fields fields(const char* name) const { return Fields(object_.Get(name)); }
  std::string text(const char* name) const { return object_.Get(name).As<Napi::String>(); }
  double number(const char* name) const { return object_.Get(name).As<Napi::Number>(); }
  bool flag(const char* name) const { return object_.Get(name).ToBoolean(); }

  Size count(const char* name, Size least, Size most = INT32_MAX) const {
    const double value = number(name);
    if (value >= least && value <= most && value == std::floor(value))
      return static_cast<Size>(value);
    refuse(name, "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }

  // The items of a Float32Array or Uint8Array with the given dimensions.
  template <class Item>
  Item* array(const char* name, std::initializer_list<Size> shape) const {
    constexpr bool kIsFloat = std::is_same_v<Item, float>;
    double length = 1;  // cannot overflow, as an integer could
    for (const Size dimension : shape) length *= static_cast<double>(dimension);
    const Napi::Value value = object_.Get(name);
    if (value.IsTypedArray()) {
      const auto items = value.As<Napi::TypedArray>();
      if (items.TypedArrayType() == (kIsFloat ? napi_float32_array : napi_uint8_array) &&
          static_cast<double>(items.ElementLength()) == length) {
        return value.As<Napi::TypedArrayOf<Item>>().Data();
      }
    }
    const std::string digits = std::to_string(length);
    refuse(name, std::string(kIsFloat ? "a Float32Array" : "a Uint8Array") + " of length " +
                     digits.substr(0, digits.find_first_not_of("0123456789")));
  }

  [[noreturn]] void refuse(const char* name, const std::string& wanted) const {
    throw Napi::RangeError::New(object_.Env(), std::string(name) + " must be " + wanted + ".");
  }

 private:
  Napi::Object object_;
};

}  // namespace kits

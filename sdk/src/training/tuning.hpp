#pragma once

#include <cmath>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace saunter::sdk {

/// The user's changes to a kind's recipe. A trainer reads each setting that it has, then calls finish().
/// A value that the user did not give is left as it is. Faults throw std::runtime_error.
class Tuning {
public:
    /// `settings` are NAME=VALUE.
    Tuning(std::string preset_name, double effort_scale, std::span<const std::string> settings);

    void read(const std::string& name, int& value, int low, int high);
    void read(const std::string& name, float& value, float low, float high);
    /// One or more, with commas between.
    void read(const std::string& name, std::vector<int>& values, int low, int high);
    /// Sets `value` to the position of the word that was given.
    template <class Choice>
    void read(const std::string& name, Choice& value, const std::vector<std::string>& words) {
        value = static_cast<Choice>(choose(name, static_cast<int>(value), words));
    }
    /// Any number of the words, with commas between, or "none". Bit i stands for word i.
    void read_set(const std::string& name, unsigned& bits, const std::vector<std::string>& words);
    /// Refuses whatever was given and not read, listing what was.
    void finish() const;

    /// A count of batches, scaled by the effort.
    int scaled(double batches) const { return static_cast<int>(std::ceil(std::fmin(batches * effort, 1e8))); }

    std::string preset;
    double effort;
    std::filesystem::path base;  // see TrainingPlan

private:
    const std::vector<std::string>* find(const std::string& name);
    int choose(const std::string& name, int otherwise, const std::vector<std::string>& words);

    std::map<std::string, std::vector<std::string>> given_;
    std::vector<std::string> known_;
};

}  // namespace saunter::sdk

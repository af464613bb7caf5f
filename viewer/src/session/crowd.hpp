#pragma once

#include <random>

#include "session/cast.hpp"
#include "session/ground.hpp"

namespace saunter::viewer {

/// Characters that walk in rings round a point, each with its own changing blend, updated in one batch.
class Crowd {
public:
    static constexpr int kMost = 10000;

    struct Member {
        Character character;
        Transform root;
        Vec3 colour{1};  // sRGB
        int style = 0;   // its ring's
        float radius = 0;
        float speed = 0;  // negative for clockwise
        float angle = 0;  // of its place in the ring
        float seconds_to_change = 0;
        bool strafes = false;
    };

    Crowd(std::shared_ptr<const Cast> cast, const Vec3& centre, const Ground& ground);
    Crowd(const Crowd&) = delete;  // the runtime holds a pointer to ground_
    Crowd& operator=(const Crowd&) = delete;

    void apply(const Gather& order);
    /// Those far from `watched` may step less often. A few newcomers join at each step, so that the demo never stalls.
    void step(float dt, const Vec3& watched);

    const Gather& order() const { return order_; }
    const Cast& cast() const { return *cast_; }
    const Ground& ground() const { return ground_; }
    const std::vector<Member>& members() const { return members_; }
    std::span<const saunter_transform> local_pose(size_t member) const;
    /// What the runtime took for the last step's update and poses.
    float milliseconds() const { return milliseconds_; }

private:
    void add_member();
    void change_blend(Member& member, const Vec3& watched);

    std::shared_ptr<const Cast> cast_;
    Vec3 centre_;
    Ground ground_;
    Gather order_;
    Batch batch_;
    std::vector<Member> members_;
    std::vector<saunter_character*> handles_;
    std::vector<saunter_transform> poses_;
    std::minstd_rand random_;
    float milliseconds_ = 0;
};

}  // namespace saunter::viewer

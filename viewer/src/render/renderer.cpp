#include "render/renderer.hpp"

#include <chrono>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "render/course_shapes.hpp"
#include "render/shaders.hpp"

namespace saunter::viewer {
namespace {

constexpr int kShadowSize = 1024;
constexpr int kShadowDepthUnit = 2;
constexpr int kShadowUnit = 3;
constexpr Vec3 kSun{-0.154F, 0.740F, 0.655F};
constexpr Vec3 kFloorColour{0.105F, 0.122F, 0.160F};
constexpr Vec3 kTerrainColour{0.150F, 0.168F, 0.200F};

/// In squares, because one huge triangle interpolates too coarsely near the camera.
std::vector<GroundPoint> floor_triangles() {
    constexpr int kSquares = 8;  // each way from the middle
    const auto edge = [](int k) { return static_cast<float>(k * k * k); };
    std::vector<GroundPoint> triangles;
    for (int x = -kSquares; x < kSquares; ++x) {
        for (int z = -kSquares; z < kSquares; ++z) {
            for (const int corner : {0, 1, 3, 0, 3, 2}) {
                triangles.push_back({{edge(x + corner / 2), 0, edge(z + corner % 2)}});
            }
        }
    }
    return triangles;
}

std::vector<glm::vec4> occluders_of(const std::vector<PosedFigure>& figures) {
    std::vector<glm::vec4> spheres;
    for (const auto& [figure, pose] : figures) {
        spheres.emplace_back(pose[figure->pelvis].translation, 0.22F * figure->height);
        for (const int joint : figure->foot_joints)
            spheres.emplace_back(pose[joint].translation, 0.045F * figure->height);
    }
    spheres.resize(std::min<size_t>(spheres.size(), shaders::kMostOccluders));
    return spheres;
}

}  // namespace

Renderer::Renderer(sdk::Log warn)
    : warn_(std::move(warn)),
      sky_program_(shaders::kShared, shaders::kSkyVertex, shaders::kSkyFragment),
      ground_program_(shaders::kShared, shaders::kGroundVertex, shaders::kGroundFragment),
      marking_program_(shaders::kShared, shaders::kMarkingVertex, shaders::kMarkingFragment),
      depth_program_(shaders::kShared, shaders::kSkinVertex, shaders::kDepthFragment),
      skin_program_(shaders::kShared, shaders::kSkinVertex, shaders::kSkinFragment),
      flat_shadow_program_(shaders::kShared, shaders::kSkinVertex, shaders::kFlatShadowFragment),
      floor_(upload_ground(floor_triangles())),
      terrain_tile_(upload_ground(terrain_triangles())) {
    glBindVertexArray(markings_.layout);
    glBindBuffer(GL_ARRAY_BUFFER, markings_.vertices);
    gl::set_attribute(0, 3, GL_FLOAT, sizeof(MarkingVertex), offsetof(MarkingVertex, position));
    gl::set_attribute(1, 4, GL_FLOAT, sizeof(MarkingVertex), offsetof(MarkingVertex, colour));

    glBindTexture(GL_TEXTURE_2D, shadow_map_);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, kShadowSize, kShadowSize, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 nullptr);
    gl::set_sampling(GL_NEAREST, GL_NEAREST, GL_CLAMP_TO_EDGE);
    glSamplerParameteri(shadow_comparison_, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glSamplerParameteri(shadow_comparison_, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glBindFramebuffer(GL_FRAMEBUFFER, shadow_target_);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, shadow_map_, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
}

Renderer::Batch Renderer::upload_ground(const std::vector<GroundPoint>& triangles) {
    Batch batch;
    glBindVertexArray(batch.layout);
    gl::upload(GL_ARRAY_BUFFER, batch.vertices, triangles, GL_STATIC_DRAW);
    gl::set_attribute(0, 3, GL_FLOAT, sizeof(GroundPoint), offsetof(GroundPoint, position));
    gl::set_attribute(1, 3, GL_FLOAT, sizeof(GroundPoint), offsetof(GroundPoint, normal));
    batch.count = static_cast<GLsizei>(triangles.size());
    return batch;
}

void Renderer::draw(const Stage& stage, const Overlays& overlays, const Canvas& canvas) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    pose_figures(stage.figures());
    const Camera& camera = stage.camera();
    const float aspect = static_cast<float>(canvas.width()) / static_cast<float>(canvas.height());
    const View view{camera, camera.view_projection(aspect), draw_shadow_map(camera),
                    stage.crowd() != nullptr ? 45.0F : 9.0F};

    canvas.begin_scene();
    for (const int unit : {kShadowDepthUnit, kShadowUnit}) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, shadow_map_);
    }
    glActiveTexture(GL_TEXTURE0);
    glBindSampler(kShadowUnit, shadow_comparison_);
    draw_ground(view, stage);
    draw_sky(view);
    draw_on_ground(view, draw_markings(stage, overlays));
    if (stage.crowd() != nullptr) draw_crowd(view, *stage.crowd());
    draw_figures(view, overlays.skeleton);
    canvas.end_scene();
}

void Renderer::begin(const gl::Program& program, const View& view) {
    program.use();
    program.set("u_view_projection", view.view_projection);
    program.set("u_to_shadow", view.to_shadow);
    program.set("u_eye", view.camera.eye());
    program.set("u_focus", view.camera.focus());
    program.set("u_size", view.camera.subject_height());
    program.set("u_sight", view.sight);
    program.set("u_sun", kSun);
    program.set("u_texture", kColourUnit);
    program.set("u_joints", kJointsUnit);
    program.set("u_shadow_depth", kShadowDepthUnit);
    program.set("u_shadow", kShadowUnit);
}

void Renderer::pose_figures(const std::vector<PosedFigure>& figures) {
    std::vector<FigureBuffers> kept;
    for (const PosedFigure& posed : figures) {
        const auto found = std::find_if(figures_.begin(), figures_.end(),
                                        [&](const FigureBuffers& buffers) { return buffers.figure() == posed.figure; });
        kept.push_back(found != figures_.end() ? std::move(*found) : FigureBuffers(posed.figure, warn_));
        kept.back().add_instance(posed.pose);
        kept.back().upload_instances();
    }
    figures_ = std::move(kept);
}

/// Returns the transform from the world to the map.
glm::mat4 Renderer::draw_shadow_map(const Camera& camera) {
    const float reach = 1.2F * camera.subject_height();
    const glm::mat4 from_sun = glm::ortho(-reach, reach, -reach, reach, -2 * reach, 2 * reach) *
                               glm::lookAt(camera.focus(), camera.focus() - kSun, kUp);
    glBindFramebuffer(GL_FRAMEBUFFER, shadow_target_);
    glViewport(0, 0, kShadowSize, kShadowSize);
    glClear(GL_DEPTH_BUFFER_BIT);
    begin(depth_program_, {camera, from_sun, from_sun});
    for (const FigureBuffers& figure : figures_) figure.draw_body(depth_program_, Pass::kShadow);
    return glm::scale(glm::translate(glm::mat4(1), Vec3(0.5F)), Vec3(0.5F)) * from_sun;
}

void Renderer::draw_ground(const View& view, const Stage& stage) {
    begin(ground_program_, view);
    const std::vector<glm::vec4> occluders = occluders_of(stage.figures());
    ground_program_.set("u_occluders", occluders);
    ground_program_.set("u_occluder_count", static_cast<int>(occluders.size()));

    const Vec3 tile{Ground::kTileWidth, 1, Ground::kTileLength};
    const Vec3 middle = glm::floor(core::on_ground(view.camera.focus()) / tile);
    if (stage.ground().scene == Scene::kTerrain) {
        constexpr int kTilesAcross = 8;  // each way; the haze hides the rest
        constexpr int kTilesAlong = 5;
        ground_program_.set("u_colour", kTerrainColour);
        glBindVertexArray(terrain_tile_.layout);
        for (int x = -kTilesAcross; x <= kTilesAcross; ++x) {
            for (int z = -kTilesAlong; z <= kTilesAlong; ++z) {
                ground_program_.set("u_offset", (middle + Vec3(x, 0, z)) * tile);
                glDrawArrays(GL_TRIANGLES, 0, terrain_tile_.count);
            }
        }
    }
    ground_program_.set("u_offset", Vec3(0));
    for (const CourseShape& shape : course_shapes(stage.ground())) {
        ground_program_.set("u_colour", shape.colour);
        ground_program_.set("u_plain", shape.moves ? 1.0F : 0.0F);
        const Batch batch = upload_ground(shape.triangles);
        glDrawArrays(GL_TRIANGLES, 0, batch.count);
    }
    ground_program_.set("u_plain", 0.0F);
    ground_program_.set("u_colour", kFloorColour);
    ground_program_.set("u_offset", core::on_ground(view.camera.focus()));
    glBindVertexArray(floor_.layout);
    glDrawArrays(GL_TRIANGLES, 0, floor_.count);
}

void Renderer::draw_sky(const View& view) {
    begin(sky_program_, view);
    // About the eye, so that the inverse stays exact far from the origin.
    sky_program_.set(
        "u_from_screen",
        glm::mat4(glm::inverse(glm::translate(glm::dmat4(view.view_projection), glm::dvec3(view.camera.eye())))));
    glBindVertexArray(no_vertices_);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void Renderer::draw_on_ground(const View& view, const std::vector<MarkingVertex>& markings) {
    begin(marking_program_, view);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glDepthMask(GL_FALSE);
    glBindVertexArray(markings_.layout);
    gl::upload(GL_ARRAY_BUFFER, markings_.vertices, markings, GL_STREAM_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(markings.size()));
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
}

void Renderer::draw_crowd(const View& view, const Crowd& crowd) {
    if (!crowd_ || crowd_->figure() != crowd.cast().figure()) crowd_.emplace(crowd.cast().figure(), warn_);
    glFinish();  // so that the time is the crowd's alone
    const auto start = std::chrono::steady_clock::now();
    crowd_->set_poses(crowd, view.camera, view.view_projection);
    if (crowd.ground().scene == Scene::kLevel) {
        // The shadow map is too small for a crowd. Keeping the darker colour lets flat shadows overlap.
        begin(flat_shadow_program_, view);
        flat_shadow_program_.set("u_flatten", 1.0F);
        flat_shadow_program_.set("u_floor", kFloorColour);
        glDisable(GL_DEPTH_TEST);
        glEnable(GL_BLEND);
        glBlendEquation(GL_MIN);
        crowd_->draw(flat_shadow_program_, Pass::kShadow);
        glBlendEquation(GL_FUNC_ADD);
        glDisable(GL_BLEND);
        glEnable(GL_DEPTH_TEST);
    }
    begin(skin_program_, view);
    for (const char* uniform : {"u_glow", "u_dim"}) skin_program_.set(uniform, 0.0F);
    for (const Pass pass : {Pass::kSolid, Pass::kTranslucent}) crowd_->draw(skin_program_, pass);
    glFinish();
    crowd_cost_ = {crowd_->drawn(),
                   std::chrono::duration<float, std::milli>(std::chrono::steady_clock::now() - start).count()};
}

void Renderer::draw_figures(const View& view, bool skeleton) {
    begin(skin_program_, view);
    skin_program_.set("u_glow", 0.0F);
    skin_program_.set("u_dim", skeleton ? 0.72F : 0.0F);
    for (const Pass pass : {Pass::kSolid, Pass::kTranslucent}) {
        for (const FigureBuffers& figure : figures_) figure.draw_body(skin_program_, pass);
    }
    if (!skeleton) return;
    glClear(GL_DEPTH_BUFFER_BIT);
    skin_program_.set("u_glow", 1.0F);
    for (const FigureBuffers& figure : figures_) figure.draw_bones(skin_program_);
}

}  // namespace saunter::viewer

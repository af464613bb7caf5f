// The functions of saunter.h, in its order.
using System;
using System.Runtime.InteropServices;

namespace Saunter
{
    static class Native
    {
        // Where Unity allows no shared library, it links the static one into the player. Its editor always loads one.
#if !UNITY_EDITOR && (SAUNTER_STATIC || UNITY_IOS || UNITY_TVOS || UNITY_VISIONOS)
        const string Library = "__Internal";
#else
        const string Library = "saunter";
#endif
        const CallingConvention Cdecl = CallingConvention.Cdecl;
        const UnmanagedType Utf8 = UnmanagedType.LPUTF8Str;

        [UnmanagedFunctionPointer(Cdecl)]
        public delegate int GroundFn(IntPtr user, Vec3 point, out float height, out Vec3 normal);
        [UnmanagedFunctionPointer(Cdecl)]
        public delegate void LogFn(IntPtr user, LogLevel level, IntPtr message);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_last_error();
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_version();
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_simd_name();

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_set_allocator(IntPtr allocate, IntPtr release, IntPtr user);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_set_log(LogFn log, IntPtr user);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_model_load_file([MarshalAs(Utf8)] string path, out ModelHandle model);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_model_load_memory(ref byte bytes, UIntPtr size, out ModelHandle model);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_model_destroy(IntPtr model);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_model_get_info(ModelHandle model, ref ModelInfo info);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_model_kind(ModelHandle model);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_model_descriptor(
            ModelHandle model, int descriptor, out float low, out float high);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_model_style_name(ModelHandle model, int style);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int saunter_model_find_style(ModelHandle model, [MarshalAs(Utf8)] string name);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_model_joint_name(ModelHandle model, int joint);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int saunter_model_joint_parent(ModelHandle model, int joint);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_model_rest_pose(ModelHandle model, ref JointTransform pose, int count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_retarget_create(
            ModelHandle model, ref RetargetDef def, out RetargetHandle retarget);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_retarget_destroy(IntPtr retarget);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_retarget_mapping(RetargetHandle retarget);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern IntPtr saunter_retarget_warnings(RetargetHandle retarget);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_create(
            ModelHandle model, ref CharacterDef def, out CharacterHandle character);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_character_destroy(IntPtr character);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_get_settings(
            CharacterHandle character, ref CharacterSettings settings);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_set_settings(
            CharacterHandle character, ref CharacterSettings settings);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_set_style_weights(
            CharacterHandle character, ref float weights, int count, float fadeSeconds);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_fade_to(CharacterHandle character, int style, float fadeSeconds);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_get_style_weights(
            CharacterHandle character, ref float weights, int count);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_set_descriptors(
            CharacterHandle character, ref float values, int count);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_clamp(
            CharacterHandle character, JointTransform[] pose, byte[] mask, int count);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_steer(CharacterHandle character, Vec3 velocity);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_move(CharacterHandle character, Vec3 velocity, float facing);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_drive(CharacterHandle character, float speed, float turnRate);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_walk_to(CharacterHandle character, Vec3 point, float speed);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_follow_body(CharacterHandle character, ref HostBody body);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_character_follow(CharacterHandle character, Vec3 position, float heading);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_look_at(CharacterHandle character, Vec3 point, float weight);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_character_carry(CharacterHandle character, Vec3 displacement, float turn);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_character_teleport(CharacterHandle character, Vec3 position, float heading);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_character_reset(CharacterHandle character);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_character_set_ground(CharacterHandle character, GroundFn ground, IntPtr user);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_character_update(CharacterHandle character, float dt);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_local_pose(
            CharacterHandle character, ref JointTransform pose, int count);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_world_pose(
            CharacterHandle character, ref JointTransform pose, int count);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_get_state(CharacterHandle character, ref CharacterState state);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int saunter_character_poll_footstep(CharacterHandle character, ref Footstep footstep);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int saunter_character_poll_event(CharacterHandle character, ref CharacterEvent next);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_hidden_activity(
            CharacterHandle character, ref float activity, int count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern UIntPtr saunter_character_saved_size(CharacterHandle character);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_save(CharacterHandle character, ref byte bytes, UIntPtr size);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_character_restore(CharacterHandle character, ref byte bytes, UIntPtr size);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_batch_create(ModelHandle model, out BatchHandle batch);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void saunter_batch_destroy(IntPtr batch);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_batch_update(
            BatchHandle batch, IntPtr[] characters, int count, float dt, ref JointTransform poses, int poseStride);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_batch_update_world(
            BatchHandle batch, IntPtr[] characters, int count, float dt, ref JointTransform poses, int poseStride);
        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern Status saunter_batch_update_skinning(
            BatchHandle batch, IntPtr[] characters, int count, float dt, ref SkinningMatrix matrices, int stride);
    }
}

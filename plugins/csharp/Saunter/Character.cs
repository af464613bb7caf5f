using System;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Saunter
{
    /// <summary>Gives the height and upward normal of the ground near a point, or false if there is none.</summary>
    public delegate bool GroundQuery(Vec3 point, out float height, out Vec3 normal);

    /// <summary>One generated character, for one thread at a time. saunter.h documents each call.</summary>
    public sealed class Character : IDisposable
    {
        /// <summary>As a speed, the style's own pace.</summary>
        public const float NaturalSpeed = -1;

        static readonly Native.GroundFn GroundCallback = QueryGround;

        internal readonly CharacterHandle Handle;
        internal readonly Handedness Host;
        GroundQuery ground;
        ExceptionDispatchInfo groundFailure;
        JointTransform[] clampedPose;
        byte[] clampMask;

        /// <summary>It starts at the origin, walking along +Z. With a retarget, its poses are the target's.</summary>
        public Character(Model model, int style = 0, ulong seed = 1, Retarget retarget = null)
        {
            Host = Interop.NotNull(model, nameof(model)).Handedness;
            JointCount = retarget?.JointCount ?? model.Info.JointCount;
            using (var pins = new Pins())
            {
                var def = new CharacterDef
                {
                    StructSize = SizeOf<CharacterDef>.Bytes,
                    Style = style,
                    Seed = seed,
                    Retarget = pins.Add(retarget?.Handle),
                };
                Native.saunter_character_create(model.Handle, ref def, out Handle).Check();
            }
            Handle.Owner = GCHandle.Alloc(this, GCHandleType.Weak);
        }

        /// <summary>The length of its poses.</summary>
        public int JointCount { get; }

        public CharacterSettings Settings
        {
            get
            {
                var settings = new CharacterSettings { structSize = SizeOf<CharacterSettings>.Bytes };
                Native.saunter_character_get_settings(Handle, ref settings).Check();
                return settings;
            }
            set
            {
                value.structSize = SizeOf<CharacterSettings>.Bytes;
                Native.saunter_character_set_settings(Handle, ref value).Check();
            }
        }

        public CharacterState State
        {
            get
            {
                var state = new CharacterState { structSize = SizeOf<CharacterState>.Bytes };
                Native.saunter_character_get_state(Handle, ref state).Check();
                return Host.Convert(state);
            }
        }

        /// <summary>Null is level ground. If it throws, the call that asked it finishes and then throws.</summary>
        public GroundQuery Ground
        {
            get => ground;
            set
            {
                IntPtr owner = GCHandle.ToIntPtr(Handle.Owner);
                Native.saunter_character_set_ground(Handle, value == null ? null : GroundCallback, owner);
                ground = value;
            }
        }

        /// <summary>One weight for each style. They are scaled to sum to 1.</summary>
        public void SetStyleWeights(ReadOnlySpan<float> weights, float fadeSeconds = 0) =>
            Native.saunter_character_set_style_weights(
                Handle, ref MemoryMarshal.GetReference(weights), weights.Length, fadeSeconds).Check();

        public void FadeTo(int style, float seconds) =>
            Native.saunter_character_fade_to(Handle, style, seconds).Check();

        /// <summary>The weights now, part of the way through any fade.</summary>
        public void GetStyleWeights(Span<float> weights) =>
            Native.saunter_character_get_style_weights(
                Handle, ref MemoryMarshal.GetReference(weights), weights.Length).Check();

        /// <summary>One value for each of the model's Descriptors. NaN is the styles' own.</summary>
        public void SetDescriptors(ReadOnlySpan<float> values) =>
            Native.saunter_character_set_descriptors(
                Handle, ref MemoryMarshal.GetReference(values), values.Length).Check();

        /// <summary>Each joint in the mask takes its local rotation from the pose, and the model moves the others to
        /// suit. Both are by the model's own joints, even with a retarget.</summary>
        public void Clamp(ReadOnlySpan<JointTransform> pose, ReadOnlySpan<bool> mask)
        {
            if (mask.Length != pose.Length) throw new ArgumentException("the pose and mask must be of one length");
            if (clampedPose?.Length != pose.Length)
            {
                clampedPose = new JointTransform[pose.Length];
                clampMask = new byte[pose.Length];
            }
            pose.CopyTo(clampedPose);
            Host.Convert(clampedPose);
            MemoryMarshal.AsBytes(mask).CopyTo(clampMask);
            Native.saunter_character_clamp(Handle, clampedPose, clampMask, pose.Length).Check();
        }

        /// <summary>Frees every joint.</summary>
        public void Unclamp() => Native.saunter_character_clamp(Handle, null, null, 0).Check();

        /// <summary>Turns to this world direction and moves at this speed; zero stops.</summary>
        public void Steer(Vec3 velocity) => Native.saunter_character_steer(Handle, Host.Convert(velocity)).Check();

        /// <summary>Moves at this world velocity while it faces this heading. Needs HasMoves.</summary>
        public void Move(Vec3 velocity, float facing) =>
            Native.saunter_character_move(Handle, Host.Convert(velocity), Host.ConvertAngle(facing)).Check();

        /// <summary>Metres and radians a second.</summary>
        public void Drive(float speed, float turnRate) =>
            Native.saunter_character_drive(Handle, speed, Host.ConvertAngle(turnRate)).Check();

        /// <summary>Walks to the point and stands there.</summary>
        public void WalkTo(Vec3 point, float speed = NaturalSpeed) =>
            Native.saunter_character_walk_to(Handle, Host.Convert(point), speed).Check();

        /// <summary>When the host's controller moves the character: before each update, the foot of its capsule, and
        /// its velocity over the ground that it stands on. Needs HasMoves.</summary>
        public void FollowBody(Vec3 position, Vec3 velocity, float facing, bool airborne = false)
        {
            var body = new HostBody
            {
                StructSize = SizeOf<HostBody>.Bytes,
                Position = Host.Convert(position),
                Velocity = Host.Convert(velocity),
                Facing = Host.ConvertAngle(facing),
                Airborne = airborne ? 1 : 0,
            };
            Native.saunter_character_follow_body(Handle, ref body).Check();
        }

        /// <summary>The same for any model: it stays on the ground, and faces the way it goes.</summary>
        public void Follow(Vec3 position, float heading) =>
            Native.saunter_character_follow(Handle, Host.Convert(position), Host.ConvertAngle(heading));

        /// <summary>Turns the spine and the head towards a point of the world, until the next call. A weight of 0 lets
        /// go.</summary>
        public void LookAt(Vec3 point, float weight = 1) =>
            Native.saunter_character_look_at(Handle, Host.Convert(point), weight).Check();

        /// <summary>For a lift or a ship: before an update, how far its ground has carried and turned it.</summary>
        public void Carry(Vec3 displacement, float turn = 0) =>
            Native.saunter_character_carry(Handle, Host.Convert(displacement), Host.ConvertAngle(turn));

        /// <summary>Moves it at once, in mid-stride, with no root motion.</summary>
        public void Teleport(Vec3 position, float heading)
        {
            Native.saunter_character_teleport(Handle, Host.Convert(position), Host.ConvertAngle(heading));
            TakeGroundFailure()?.Throw();
        }

        /// <summary>Back to how it was created, but keeping its styles, clamps, settings and ground.</summary>
        public void Reset()
        {
            Native.saunter_character_reset(Handle);
            TakeGroundFailure()?.Throw();
        }

        /// <summary>Advances by so many seconds, at any frame rate.</summary>
        public void Update(float seconds)
        {
            Native.saunter_character_update(Handle, seconds);
            TakeGroundFailure()?.Throw();
        }

        /// <summary>Each joint in its parent's frame, and joints with no parent in the frame of State.Root.</summary>
        public void GetLocalPose(Span<JointTransform> pose)
        {
            Native.saunter_character_local_pose(Handle, ref MemoryMarshal.GetReference(pose), pose.Length).Check();
            Host.Convert(pose);
        }

        public void GetWorldPose(Span<JointTransform> pose)
        {
            Native.saunter_character_world_pose(Handle, ref MemoryMarshal.GetReference(pose), pose.Length).Check();
            Host.Convert(pose);
        }

        /// <summary>Takes the oldest footstep not yet polled, if there is one.</summary>
        public bool PollFootstep(out Footstep footstep)
        {
            footstep = new Footstep { structSize = SizeOf<Footstep>.Bytes };
            bool found = Native.saunter_character_poll_footstep(Handle, ref footstep) != 0;
            footstep.Position = Host.Convert(footstep.Position);
            return found;
        }

        /// <summary>Takes the oldest take-off or landing not yet polled, if there is one.</summary>
        public bool PollEvent(out CharacterEvent next)
        {
            next = new CharacterEvent { structSize = SizeOf<CharacterEvent>.Bytes };
            bool found = Native.saunter_character_poll_event(Handle, ref next) != 0;
            next.Position = Host.Convert(next.Position);
            return found;
        }

        /// <summary>Each hidden unit's probability at the last step, for display.</summary>
        public void GetHiddenActivity(Span<float> activity) =>
            Native.saunter_character_hidden_activity(
                Handle, ref MemoryMarshal.GetReference(activity), activity.Length).Check();

        /// <summary>The bytes that Save needs: the same for all characters of a model.</summary>
        public int SavedSize => (int)Native.saunter_character_saved_size(Handle);

        /// <summary>Writes all that the character is, but for its Ground.</summary>
        public void Save(Span<byte> bytes) =>
            Native.saunter_character_save(Handle, ref MemoryMarshal.GetReference(bytes), (UIntPtr)bytes.Length).Check();

        /// <summary>It then goes on exactly as the saved character would.</summary>
        public void Restore(ReadOnlySpan<byte> bytes) =>
            Native.saunter_character_restore(
                Handle, ref MemoryMarshal.GetReference(bytes), (UIntPtr)bytes.Length).Check();

        public void Dispose() => Handle.Dispose();

        // Calling this after the native call also keeps the object alive for QueryGround.
        internal ExceptionDispatchInfo TakeGroundFailure()
        {
            ExceptionDispatchInfo failure = groundFailure;
            groundFailure = null;
            return failure;
        }

        [MonoPInvokeCallback(typeof(Native.GroundFn))]
        static int QueryGround(IntPtr user, Vec3 point, out float height, out Vec3 normal)
        {
            height = 0;
            normal = new Vec3(0, 1, 0);
            var self = (Character)GCHandle.FromIntPtr(user).Target;
            if (self?.ground == null || self.groundFailure != null) return 0;
            try
            {
                bool found = self.ground(self.Host.Convert(point), out height, out normal);
                normal = self.Host.Convert(normal);
                return found ? 1 : 0;
            }
            catch (Exception failure)  // it must not unwind through the runtime
            {
                self.groundFailure = ExceptionDispatchInfo.Capture(failure);
                return 0;
            }
        }
    }
}

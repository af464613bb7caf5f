using System;

namespace Saunter
{
    /// <summary>The host's space. Both are Y up and in metres, and a character at heading 0 faces +Z.</summary>
    public enum Handedness
    {
        /// <summary>As in Godot: the character's left is +X, and a positive turn is to the left.</summary>
        Right = 0,
        /// <summary>As in Unity: the character's right is +X, and a positive turn is to the right.</summary>
        Left = 1,
    }

    // Between the runtime's space and the host's. A reflection in X is its own inverse, so each goes both ways.
    static class Conversions
    {
        public static float ConvertAngle(this Handedness host, float aboutY) =>
            host == Handedness.Left ? -aboutY : aboutY;

        public static Vec3 Convert(this Handedness host, Vec3 v) =>
            host == Handedness.Left ? new Vec3(-v.X, v.Y, v.Z) : v;

        public static Quat Convert(this Handedness host, Quat q) =>
            host == Handedness.Left ? new Quat(q.X, -q.Y, -q.Z, q.W) : q;

        public static JointTransform Convert(this Handedness host, JointTransform t) =>
            new JointTransform(host.Convert(t.Translation), host.Convert(t.Rotation));

        public static void Convert(this Handedness host, Span<JointTransform> pose)
        {
            if (host == Handedness.Right) return;
            for (int joint = 0; joint < pose.Length; ++joint) pose[joint] = host.Convert(pose[joint]);
        }

        // Reflecting both sides of a matrix negates its first row and column, but for their corner.
        public static void ConvertMatrices(this Handedness host, Span<float> matrices)
        {
            if (host == Handedness.Right) return;
            for (int at = 0; at < matrices.Length; at += SkinningMatrix.Floats)
            {
                for (int other = 1; other < 4; ++other) matrices[at + 4 * other] *= -1;
                for (int other = 1; other < 3; ++other) matrices[at + other] *= -1;
            }
        }

        public static CharacterState Convert(this Handedness host, CharacterState state)
        {
            state.Root = host.Convert(state.Root);
            state.RootMotion = host.Convert(state.RootMotion);
            state.Heading = host.ConvertAngle(state.Heading);
            state.Velocity = host.Convert(state.Velocity);
            state.WantedVelocity = host.Convert(state.WantedVelocity);
            state.FootPosition.Left = host.Convert(state.FootPosition.Left);
            state.FootPosition.Right = host.Convert(state.FootPosition.Right);
            return state;
        }
    }
}

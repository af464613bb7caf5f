// The structs and enums of saunter.h, field for field.
using System;
using System.Runtime.InteropServices;

namespace Saunter
{
    public enum Status
    {
        Ok = 0,
        ErrorArgument = 1,
        ErrorFile = 2,
        ErrorCorrupt = 3,
        ErrorVersion = 4,
        ErrorMemory = 5,
        ErrorRig = 6,
        ErrorUnsupported = 7,
    }

    public enum LogLevel
    {
        Error = 0,
        Warning = 1,
    }

    public enum Sampling
    {
        MeanField = 0,
        Gibbs = 1,
    }

    public enum Foot
    {
        Left = 0,
        Right = 1,
    }

    /// <summary>A later runtime may add kinds: pass over any that you do not know.</summary>
    public enum EventKind
    {
        TakeOff = 0,
        Landing = 1,
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Vec3
    {
        public float X, Y, Z;

        public Vec3(float x, float y, float z) { X = x; Y = y; Z = z; }
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Quat
    {
        public float X, Y, Z, W;

        public Quat(float x, float y, float z, float w) { X = x; Y = y; Z = z; W = w; }
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct JointTransform
    {
        public Vec3 Translation;
        public Quat Rotation;

        public JointTransform(Vec3 translation, Quat rotation) { Translation = translation; Rotation = rotation; }
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct ModelInfo
    {
        internal uint structSize;
        public int StyleCount;
        public int JointCount;
        public int HiddenCount;
        public float FrameRate;
        int hasGait;
        int hasGaitLadder;
        int hasStyleBlending;
        int hasFilling;
        public int DescriptorCount;
        int hasMoves;

        public bool HasGait => hasGait != 0;
        public bool HasGaitLadder => hasGaitLadder != 0;
        public bool HasStyleBlending => hasStyleBlending != 0;
        public bool HasFilling => hasFilling != 0;
        public bool HasMoves => hasMoves != 0;
    }

    /// <summary>Get it from the character, change it, and set it.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct CharacterSettings
    {
        internal uint structSize;
        public float Variation;
        int footLock;
        int autoGait;
        public Sampling Sampling;
        public int Sweeps;
        public float HiddenNoise;
        public int StepInterval;
        public float Agility;

        public bool FootLock { get => footLock != 0; set => footLock = value ? 1 : 0; }
        public bool AutoGait { get => autoGait != 0; set => autoGait = value ? 1 : 0; }
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct FootContacts
    {
        public float Left, Right;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct FootPositions
    {
        public Vec3 Left, Right;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct CharacterState
    {
        internal uint structSize;
        public JointTransform Root;
        public JointTransform RootMotion;
        public float Heading;
        public Vec3 Velocity;
        public Vec3 WantedVelocity;
        public float NaturalSpeed;
        public float MaxSpeed;
        public float MaxTurnRate;
        public float GaitPhase;
        public FootContacts FootContact;
        public FootPositions FootPosition;
        int standing;
        int airborne;

        public bool Standing => standing != 0;
        public bool Airborne => airborne != 0;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Footstep
    {
        internal uint structSize;
        public Foot Foot;
        public Vec3 Position;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct CharacterEvent
    {
        internal uint structSize;
        public EventKind Kind;
        public Vec3 Position;
        public float Speed;
    }

    [StructLayout(LayoutKind.Sequential)]
    struct HostBody
    {
        public uint StructSize;
        public Vec3 Position;
        public Vec3 Velocity;
        public float Facing;
        public int Airborne;
    }

    [StructLayout(LayoutKind.Sequential)]
    struct SkinningMatrix
    {
        public const int Floats = 16;

        public Elements M;

        // An array in place would need unsafe code.
        [StructLayout(LayoutKind.Sequential, Size = Floats * sizeof(float))]
        public struct Elements
        {
            public float First;
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    struct RetargetDef
    {
        public uint StructSize;
        public int JointCount;
        public IntPtr JointNames;
        public IntPtr JointParents;
        public IntPtr RestPose;
        public IntPtr Mapping;
    }

    [StructLayout(LayoutKind.Sequential)]
    struct CharacterDef
    {
        public uint StructSize;
        public int Style;
        public ulong Seed;
        public IntPtr Retarget;
    }
}

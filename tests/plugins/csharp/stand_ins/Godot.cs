// As much of Godot 4's API as the example in docs/csharp.md uses.
using System;
using System.Collections.Generic;
using System.IO;

namespace Godot
{
    public sealed class ExportAttribute : Attribute { }

    public struct Vector3
    {
        public float X, Y, Z;

        public Vector3(float x, float y, float z) { X = x; Y = y; Z = z; }
    }

    public struct Quaternion
    {
        public float X, Y, Z, W;

        public Quaternion(float x, float y, float z, float w) { X = x; Y = y; Z = z; W = w; }
    }

    public struct Basis
    {
        public Quaternion Rotation;

        public Quaternion GetRotationQuaternion() => Rotation;
    }

    public struct Transform3D
    {
        public Basis Basis;
        public Vector3 Origin;
    }

    public class Node3D
    {
        public Vector3 Position { get; set; }
        public Quaternion Quaternion { get; set; }

        public virtual void _EnterTree() { }
        public virtual void _Process(double delta) { }
        public virtual void _ExitTree() { }
    }

    public class Skeleton3D
    {
        public Saunter.Model Source;
        public readonly HashSet<int> Posed = new HashSet<int>();

        public int GetBoneCount() => Source.Info.JointCount;
        public string GetBoneName(int bone) => Source.JointNames[bone];
        public int GetBoneParent(int bone) => Source.JointParents[bone];
        public void SetBonePosePosition(int bone, Vector3 position) { }
        public void SetBonePoseRotation(int bone, Quaternion rotation) => Posed.Add(bone);

        public Transform3D GetBoneRest(int bone)
        {
            Saunter.Vec3 v = Source.RestPose()[bone].Translation;
            Saunter.Quat q = Source.RestPose()[bone].Rotation;
            var basis = new Basis { Rotation = new Quaternion(q.X, q.Y, q.Z, q.W) };
            return new Transform3D { Basis = basis, Origin = new Vector3(v.X, v.Y, v.Z) };
        }
    }

    public static class FileAccess
    {
        public static byte[] GetFileAsBytes(string path) => File.ReadAllBytes(path.Replace("res://", ""));
    }
}
